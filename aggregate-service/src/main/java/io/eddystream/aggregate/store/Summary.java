package io.eddystream.aggregate.store;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The time span, counts and heights of a series. It is updated together with the results, so it is always current.
 *
 * @param first the window that starts first
 * @param last the window that starts last
 * @param coverage kept for ε only
 * @param basis the {@link DigestMaker#basis} under which its digests were made
 * @param versions the number of results that each {@link Origin#version} made
 */
public record Summary(
        SeriesId series,
        long windows,
        Period first,
        Period last,
        Counts counts,
        Coverage coverage,
        int basis,
        SortedMap<String, Long> versions) {
    /** Version 1, of release 0.1.0, has no counts by version. */
    private static final int VERSION = 2;

    /** The summary of results that release 0.1.0 made. */
    public Summary(
            SeriesId series, long windows, Period first, Period last, Counts counts, Coverage coverage, int basis) {
        this(
                series,
                windows,
                first,
                last,
                counts,
                coverage,
                basis,
                plus(new TreeMap<>(), Origin.FIRST_RELEASE.version(), windows));
    }

    /** The summary of a series that is about to get its first result. */
    public static Summary empty(ResultKey key, int basis) {
        return new Summary(key.series(), 0, key.window(), key.window(), Counts.NONE, Coverage.NONE, basis);
    }

    /**
     * This summary with a result added or, with a negative sign, subtracted. Subtracting does not shorten the time
     * span.
     */
    public Summary plus(Profile result, int sign) {
        int[] reasons = result.reasons();
        Period window = result.window();
        return new Summary(
                series,
                windows + sign,
                precedes(window, first) ? window : first,
                precedes(last, window) ? window : last,
                counts.plus(Counts.of(reasons), sign),
                series.table() == Table.EPSILON ? coverage.plus(result.heights(), reasons, sign) : coverage,
                basis,
                plus(versions, result.origin().version(), sign));
    }

    private static SortedMap<String, Long> plus(SortedMap<String, Long> counts, String version, long more) {
        SortedMap<String, Long> sums = new TreeMap<>(counts);
        sums.merge(version, more, Long::sum);
        sums.remove(version, 0L);
        return sums;
    }

    private static boolean precedes(Period a, Period b) {
        return a.start() < b.start() || (a.start() == b.start() && a.end() < b.end());
    }

    public Summary spanning(Period firstWindow, Period lastWindow) {
        return new Summary(series, windows, firstWindow, lastWindow, counts, coverage, basis, versions);
    }

    public Summary withBasis(int newBasis) {
        return new Summary(series, windows, first, last, counts, coverage, newBasis, versions);
    }

    public byte[] encode() {
        Packer out = new Packer(VERSION, 128 + 8 * coverage.heights().length);
        out.number(windows).number(basis);
        out.number(first.start()).number(first.end()).number(last.start()).number(last.end());
        out.number(counts.estimates()).number(counts.excluded());
        pack(counts.reasons(), out);
        pack(versions, out);
        return out.rising(coverage.heights())
                .numbers(coverage.rows())
                .numbers(coverage.estimates())
                .toBytes();
    }

    private static void pack(SortedMap<String, Long> counts, Packer out) {
        out.number(counts.size());
        counts.forEach((name, count) -> out.text(name).number(count));
    }

    private static SortedMap<String, Long> unpack(Unpacker in) {
        SortedMap<String, Long> counts = new TreeMap<>();
        for (int left = in.integer(); left > 0; left--) {
            counts.put(in.text(), in.number());
        }
        return counts;
    }

    public static Summary decode(Page.Entry entry) {
        return decode(StoreKeys.series(entry.key()), entry.value());
    }

    public static Summary decode(SeriesId series, byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        long windows = in.number();
        int basis = in.integer();
        Period first = new Period(in.number(), in.number());
        Period last = new Period(in.number(), in.number());
        long estimates = in.number();
        long excluded = in.number();
        SortedMap<String, Long> reasons = unpack(in);
        SortedMap<String, Long> versions =
                in.version() == 1 ? new TreeMap<>(Map.of(Origin.FIRST_RELEASE.version(), windows)) : unpack(in);
        Coverage coverage = new Coverage(in.rising(), in.numbers(), in.numbers());
        return new Summary(
                series, windows, first, last, new Counts(estimates, excluded, reasons), coverage, basis, versions);
    }
}
