package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Column;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Origin;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Table;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The facts about a file's results that its netCDF header needs: their number, heights, texts, constants and origins. */
final class NetcdfContents {

    private final Filter filter;
    private final Set<Integer> heights = new TreeSet<>();

    /** For the position of each column of text, the different texts in that column. */
    private final Map<Integer, Set<String>> texts = new HashMap<>();

    private final Map<String, Integer> constants = new LinkedHashMap<>();
    private final Map<Origin, Integer> origins = new LinkedHashMap<>();
    private int[] lastHeights = {};
    private long lastMiddle = Long.MIN_VALUE;
    private boolean rising = true;
    private int records;

    /** @param filter chooses the heights */
    NetcdfContents(Table table, Filter filter) {
        this.filter = filter;
        for (int column = 0; column < table.columns().size(); column++) {
            if (table.columns().get(column).type() == Column.Type.TEXT) {
                texts.put(column, new TreeSet<>());
            }
        }
    }

    void add(Profile result) {
        if (!Arrays.equals(result.heights(), lastHeights)) {
            lastHeights = result.heights();
            Arrays.stream(lastHeights).filter(filter::takes).forEach(heights::add);
        }
        texts.forEach((column, found) -> collectTexts(result, column, found));
        constants.putIfAbsent(result.constants(), constants.size());
        origins.putIfAbsent(result.origin(), origins.size());
        rising &= result.window().middle() > lastMiddle;
        lastMiddle = result.window().middle();
        records++;
    }

    private static void collectTexts(Profile result, int column, Set<String> found) {
        int previous = 0;
        for (int text : result.cells()[column]) {
            if (text != 0 && text != previous) {
                found.add(result.texts().get(text));
            }
            previous = text;
        }
    }

    int records() {
        return records;
    }

    /** Whether the middles of the windows increase strictly, as a coordinate must. */
    boolean timeRises() {
        return rising;
    }

    int[] heights() {
        return heights.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The different texts in the column at this position, sorted. Empty for other types of column. */
    List<String> texts(int column) {
        return List.copyOf(texts.getOrDefault(column, Set.of()));
    }

    /** Each set of the method's constants, in order of first use. */
    List<String> constants() {
        return List.copyOf(constants.keySet());
    }

    /** Each origin, in order of first use. */
    List<Origin> origins() {
        return List.copyOf(origins.keySet());
    }

    int originOf(Profile result) {
        return origins.getOrDefault(result.origin(), 0);
    }

    int constantsOf(Profile result) {
        return constants.getOrDefault(result.constants(), 0);
    }
}
