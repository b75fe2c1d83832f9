package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The length and spacing of a series' windows, estimated from its first two hours in a period.
 *
 * @param length the length of a window, in milliseconds
 * @param spacing the time from one window to the next if the windows overlap; otherwise the length
 */
record WindowTiming(long length, long spacing) {
    private static final long SHORTEST = 1000;

    static WindowTiming of(Archive archive, SeriesId series, Period period) {
        return of(archive, series, period, digest -> true);
    }

    /**
     * The timing at one height. A method can have windows of different lengths at different heights, from different
     * scans.
     */
    static WindowTiming of(Archive archive, Level level, Period period) {
        return of(archive, level.series(), period, digest -> digest.level(level.height()) >= 0);
    }

    private static WindowTiming of(Archive archive, SeriesId series, Period period, Predicate<Digest> counts) {
        Period first = archive.first(series, period).map(Profile::window).orElse(new Period(0, SHORTEST));
        NavigableMap<Long, Integer> lengths = new TreeMap<>();
        archive.digests(series, new Period(first.start(), first.start() + 2 * Period.HOUR), digest -> {
            for (int window = 0; window < digest.windows() && counts.test(digest); window++) {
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
