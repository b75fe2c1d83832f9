package io.eddystream.aggregate.store;

import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The time span, counts and heights of a series. It is updated together with the results, so it is always current.
 *
 * @param first the window that starts first
 * @param last the window that starts last
 * @param coverage kept for ε only
 * @param basis the {@link DigestMaker#basis} under which its digests were made
 */
public record Summary(
        SeriesId series, long windows, Period first, Period last, Counts counts, Coverage coverage, int basis) {
    private static final int VERSION = 1;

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
                basis);
    }

    private static boolean precedes(Period a, Period b) {
        return a.start() < b.start() || (a.start() == b.start() && a.end() < b.end());
    }

    public Summary spanning(Period firstWindow, Period lastWindow) {
        return new Summary(series, windows, firstWindow, lastWindow, counts, coverage, basis);
    }

    public Summary withBasis(int newBasis) {
        return new Summary(series, windows, first, last, counts, coverage, newBasis);
    }

    public byte[] encode() {
        Packer out = new Packer(VERSION, 128 + 8 * coverage.heights().length);
        out.number(windows).number(basis);
        out.number(first.start()).number(first.end()).number(last.start()).number(last.end());
        out.number(counts.estimates()).number(counts.excluded());
        out.number(counts.reasons().size());
        counts.reasons().forEach((reason, count) -> out.text(reason).number(count));
        return out.rising(coverage.heights())
                .numbers(coverage.rows())
                .numbers(coverage.estimates())
                .toBytes();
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
        SortedMap<String, Long> reasons = new TreeMap<>();
        for (int left = in.integer(); left > 0; left--) {
            reasons.put(in.text(), in.number());
        }
        Coverage coverage = new Coverage(in.rising(), in.numbers(), in.numbers());
        return new Summary(series, windows, first, last, new Counts(estimates, excluded, reasons), coverage, basis);
    }
}
