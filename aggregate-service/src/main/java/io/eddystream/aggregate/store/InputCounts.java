package io.eddystream.aggregate.store;

import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.NamedCount;
import io.eddystream.schemas.Screening;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts of an instrument's input: of one file, of one block, or the sum over all of them.
 *
 * @param byName none is 0. The names are stored, and are read through this type's methods.
 */
public record InputCounts(SortedMap<String, Long> byName) {
    public static final InputCounts NONE = new InputCounts(Collections.emptySortedMap());

    private static final int VERSION = 1;
    private static final String DURATION = "duration";
    private static final String SAMPLES = "samples";
    private static final String ABSENT = "absent";
    private static final String DROPPED = "dropped.";
    private static final String FLAGGED = "flagged.";
    private static final String RAYS = "rays.";
    private static final String FILES = "files.";
    private static final String CONFLICTS = "conflicts";

    public static final InputCounts ONE_CONFLICT = new InputCounts(new TreeMap<>(Map.of(CONFLICTS, 1L)));

    public static InputCounts of(Screening block) {
        SortedMap<String, Long> counts = new TreeMap<>();
        counts.put(DURATION, block.getDuration());
        counts.put(SAMPLES, block.getSamples());
        counts.put(ABSENT, block.getAbsent());
        putAll(DROPPED, block.getDropped(), counts);
        putAll(FLAGGED, block.getFlagged(), counts);
        putAll(RAYS, block.getRays(), counts);
        return NONE.plus(new InputCounts(counts), 1);
    }

    public static InputCounts of(FileOutcome file) {
        SortedMap<String, Long> counts = new TreeMap<>();
        counts.put(FILES + file.getStatus(), 1L);
        return new InputCounts(counts);
    }

    private static void putAll(String prefix, List<NamedCount> counts, SortedMap<String, Long> into) {
        counts.forEach(count -> into.merge(prefix + count.getName(), count.getCount(), Long::sum));
    }

    /** These counts with others added or, with a negative sign, subtracted. */
    public InputCounts plus(InputCounts other, int sign) {
        SortedMap<String, Long> sums = new TreeMap<>(byName);
        other.byName.forEach((name, count) -> sums.merge(name, sign * count, Long::sum));
        sums.values().removeIf(count -> count == 0);
        return new InputCounts(sums);
    }

    /** Milliseconds that the blocks cover. */
    public long duration() {
        return byName.getOrDefault(DURATION, 0L);
    }

    /** The samples that reached quality control. */
    public long samples() {
        return byName.getOrDefault(SAMPLES, 0L);
    }

    /** The further samples that a sonic's rate would give within its blocks. */
    public long absent() {
        return byName.getOrDefault(ABSENT, 0L);
    }

    /** The samples that each test dropped. */
    public SortedMap<String, Long> dropped() {
        return group(DROPPED);
    }

    /** The samples that each test flagged and kept. */
    public SortedMap<String, Long> flagged() {
        return group(FLAGGED);
    }

    /** A lidar's rays, by how they point. */
    public SortedMap<String, Long> rays() {
        return group(RAYS);
    }

    /** The files that were read to their end, by status. */
    public SortedMap<String, Long> files() {
        return group(FILES);
    }

    /** The pairs of files that disagree about a minute. */
    public long conflicts() {
        return byName.getOrDefault(CONFLICTS, 0L);
    }

    private SortedMap<String, Long> group(String prefix) {
        SortedMap<String, Long> group = new TreeMap<>();
        byName.forEach((name, count) -> {
            if (name.startsWith(prefix)) {
                group.put(name.substring(prefix.length()), count);
            }
        });
        return group;
    }

    /** The stored form; null for no counts, which are not stored. */
    public byte @Nullable [] encode() {
        if (byName.isEmpty()) {
            return null;
        }
        Packer out = new Packer(VERSION, 24 * byName.size()).number(byName.size());
        byName.forEach((name, count) -> out.text(name).number(count));
        return out.toBytes();
    }

    public static InputCounts decode(byte @Nullable [] value) {
        if (value == null) {
            return NONE;
        }
        Unpacker in = new Unpacker(VERSION, value);
        SortedMap<String, Long> counts = new TreeMap<>();
        for (int left = in.integer(); left > 0; left--) {
            counts.put(in.text(), in.number());
        }
        return new InputCounts(counts);
    }
}
