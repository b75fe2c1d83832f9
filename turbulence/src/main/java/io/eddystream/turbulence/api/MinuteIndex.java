package io.eddystream.turbulence.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;

/** Blocks of samples by the UTC minute that they lie in. */
final class MinuteIndex<B> {
    private static final long MICROS_PER_MINUTE = 1000 * TimeRange.MINUTE;

    private final NavigableMap<Long, List<B>> byMinute = new TreeMap<>();

    /** Makes the block of the samples from index {@code from} up to {@code to}. */
    interface Cutter<B> {
        B block(long minute, int[] micros, int from, int to);
    }

    MinuteIndex(List<B> blocks, ToLongFunction<B> minute) {
        blocks.forEach(block -> byMinute.computeIfAbsent(minute.applyAsLong(block), key -> new ArrayList<>())
                .add(block));
    }

    /** Cuts samples into blocks at each UTC minute, as ingest does. Times are rising microseconds since 1970. */
    static <B> List<B> cut(long[] times, Cutter<B> cutter) {
        List<B> blocks = new ArrayList<>();
        int from = 0;
        while (from < times.length) {
            long start = Math.floorDiv(times[from], MICROS_PER_MINUTE) * MICROS_PER_MINUTE;
            int to = from;
            while (to < times.length && times[to] < start + MICROS_PER_MINUTE) {
                to++;
            }
            int[] micros = Arrays.stream(times, from, to)
                    .mapToInt(time -> (int) (time - start))
                    .toArray();
            blocks.add(cutter.block(start / 1000, micros, from, to));
            from = to;
        }
        return blocks;
    }

    /** The blocks whose minutes overlap the range, in order of time. */
    List<B> within(TimeRange range) {
        return byMinute.subMap(range.start() - TimeRange.MINUTE, false, range.end(), false).values().stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The periods of one length, aligned with midnight UTC, that lie within a margin of any block. Milliseconds. */
    List<TimeRange> periods(long length, long margin) {
        return byMinute.keySet().stream()
                .flatMap(minute -> new TimeRange(minute, minute + TimeRange.MINUTE)
                        .widened(margin, margin).periods(length).stream())
                .distinct()
                .toList();
    }
}
