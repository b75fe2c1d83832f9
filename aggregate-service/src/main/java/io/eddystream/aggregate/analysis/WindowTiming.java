package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.MainQuantities;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The length and spacing of a series' windows, estimated from its first two hours in a period.
 *
 * @param length the length of a window, in milliseconds
 * @param spacing the time from one window to the next if the windows overlap; otherwise the length
 */
record WindowTiming(long length, long spacing) {
    private static final long SHORTEST = 1000;

    static WindowTiming of(Archive archive, SeriesId series, Period period) {
        Period first = firstWindow(archive, series, period);
        return of(first, firstDigests(archive, series, first).stream());
    }

    static WindowTiming of(Archive archive, Level level, Period period) {
        return byHeight(archive, level.series(), period).apply(level.height());
    }

    /**
     * The timing at each height. A method can have windows of different lengths at different heights, from different
     * scans.
     */
    static IntFunction<WindowTiming> byHeight(Archive archive, SeriesId series, Period period) {
        Period first = firstWindow(archive, series, period);
        List<Digest> digests = firstDigests(archive, series, first);
        return height -> of(first, digests.stream().filter(digest -> digest.level(height) >= 0));
    }

    private static Period firstWindow(Archive archive, SeriesId series, Period period) {
        return archive.first(series, period).map(Profile::window).orElse(new Period(0, SHORTEST));
    }

    /** The digests of all a series' quantities have the same windows, so any will do. A stored one is quickest. */
    private static List<Digest> firstDigests(Archive archive, SeriesId series, Period first) {
        List<Digest> digests = new ArrayList<>();
        Quantity any = Stream.concat(MainQuantities.digested(series.table()).stream(), Quantity.ALL.stream())
                .filter(quantity -> quantity.table() == series.table())
                .findFirst()
                .orElseThrow();
        archive.digests(series, any, new Period(first.start(), first.start() + 2 * Period.HOUR), digests::add);
        return digests;
    }

    private static WindowTiming of(Period first, Stream<Digest> digests) {
        NavigableMap<Long, Integer> lengths = new TreeMap<>();
        digests.forEach(digest -> {
            for (int window = 0; window < digest.windows(); window++) {
                lengths.merge(digest.start(window), digest.lengths()[window], Math::min);
            }
        });
        long length = Math.max(
                SHORTEST,
                lengths.values().stream().mapToLong(Long::valueOf).min().orElse(first.length()));
        long spacing = length;
        for (long start : lengths.keySet()) {
            Long next = lengths.higherKey(start);
            spacing = next == null ? spacing : Math.min(spacing, next - start);
        }
        return new WindowTiming(length, Math.max(SHORTEST, spacing));
    }
}
