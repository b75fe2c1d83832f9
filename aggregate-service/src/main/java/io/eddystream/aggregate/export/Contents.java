package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Table;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the header of a file must know about the results that go into it. */
final class Contents {
    private static final int SCAN = Table.EPSILON.column("scan");

    private final Filter filter;
    private final Set<Integer> heights = new TreeSet<>();
    private final Set<String> scans = new TreeSet<>();
    private final Map<String, Integer> constants = new LinkedHashMap<>();
    private int[] lastHeights = {};
    private long lastMiddle = Long.MIN_VALUE;
    private boolean rising = true;
    private int records;

    /** @param filter chooses the heights */
    Contents(Filter filter) {
        this.filter = filter;
    }

    void add(Profile result) {
        if (!Arrays.equals(result.heights(), lastHeights)) {
            lastHeights = result.heights();
            Arrays.stream(lastHeights).filter(filter::takes).forEach(heights::add);
        }
        int previous = 0;
        for (int scan : result.cells()[SCAN]) {
            if (scan != 0 && scan != previous) {
                scans.add(result.texts().get(scan));
            }
            previous = scan;
        }
        constants.putIfAbsent(result.constants(), constants.size());
        rising &= result.window().middle() > lastMiddle;
        lastMiddle = result.window().middle();
        records++;
    }

    int records() {
        return records;
    }

    /** Whether the windows' middles can be a coordinate. */
    boolean timeRises() {
        return rising;
    }

    int[] heights() {
        return heights.stream().mapToInt(Integer::intValue).toArray();
    }

    List<String> scans() {
        return List.copyOf(scans);
    }

    /** Each set of the method's constants, in order of first use. */
    List<String> constants() {
        return List.copyOf(constants.keySet());
    }

    int constantsOf(Profile result) {
        return constants.getOrDefault(result.constants(), 0);
    }
}
