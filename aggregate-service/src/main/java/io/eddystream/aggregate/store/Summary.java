package io.eddystream.aggregate.store;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The time span, counts and heights of a series. It is updated together with the results, so it is always current.
 *
 * @param first the window that starts first
 * @param last the window that starts last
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
        SortedMap<String, Long> versions,
        FilledColumns filled) {
    /** Version 1, of release 0.1.0, has no counts by version. Before version 3 there are no filled columns, and only ε has a coverage. */
    private static final int VERSION = 3;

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
                plus(new TreeMap<>(), Origin.FIRST_RELEASE.version(), windows),
                windows == 0 ? FilledColumns.NONE : FilledColumns.UNCOUNTED);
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
        Summary indexed = window.start() < filled.countedUpTo() ? indexing(result, reasons, sign) : this;
        Coverage covered =
                series.table() == Table.EPSILON ? coverage.plus(result.heights(), reasons, sign) : indexed.coverage;
        if (covered.heights().length > Math.max(Coverage.MAX_HEIGHTS, coverage.heights().length)) {
            throw new IllegalArgumentException(
                    "the series would have over " + Coverage.MAX_HEIGHTS + " different heights");
        }
        return new Summary(
                series,
                windows + sign,
                precedes(window, first) ? window : first,
                precedes(last, window) ? window : last,
                counts.plus(Counts.of(reasons), sign),
                covered,
                basis,
                plus(versions, result.origin().version(), sign),
                indexed.filled);
    }

    /** This summary with a result counted in what release 0.1.0 did not keep. */
    public Summary indexing(Profile result) {
        return indexing(result, result.reasons(), 1);
    }

    private Summary indexing(Profile result, int[] reasons, int sign) {
        Coverage covered = series.table() == Table.EPSILON ? coverage : coverage.plus(result.heights(), reasons, sign);
        return new Summary(series, windows, first, last, counts, covered, basis, versions, filled.plus(result, sign));
    }

    /** This summary, once all results that start before this time have gone through {@link #indexing(Profile)}. */
    public Summary indexedUpTo(long time) {
        return new Summary(
                series,
                windows,
                first,
                last,
                counts,
                coverage,
                basis,
                versions,
                new FilledColumns(filled.results(), time));
    }

    /** @throws NotIndexedException if this quantity of the series cannot be analysed yet */
    void requireIndexed(Quantity quantity) {
        if (!filled.isComplete() && !quantity.source().equals(Quantity.EPSILON)) {
            throw new NotIndexedException(series);
        }
    }

    /**
     * Whether some result has this quantity. ε, EDR and the mixing height always count, since their exclusions and bounds
     * are of interest too.
     */
    public boolean fills(Quantity quantity) {
        return quantity.table() == series.table()
                && (filled.has(quantity.column())
                        || quantity.hasBounds()
                        || quantity.source().equals(Quantity.EPSILON));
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
        return new Summary(series, windows, firstWindow, lastWindow, counts, coverage, basis, versions, filled);
    }

    public Summary withBasis(int newBasis) {
        return new Summary(series, windows, first, last, counts, coverage, newBasis, versions, filled);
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
                .numbers(filled.results())
                .number(filled.countedUpTo())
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
        FilledColumns filled =
                in.version() < 3 ? FilledColumns.UNCOUNTED : new FilledColumns(in.numbers(), in.number());
        return new Summary(
                series,
                windows,
                first,
                last,
                new Counts(estimates, excluded, reasons),
                coverage,
                basis,
                versions,
                filled);
    }
}
