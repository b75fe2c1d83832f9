package io.eddystream.aggregate.store;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A selection of rows. An empty set of names selects all names.
 *
 * @param period the period in which a window must start
 * @param lowest the lowest selected height; see {@link Heights}
 * @param highest the highest selected height
 */
public record Filter(
        Set<String> sites, Set<String> instruments, Set<String> methods, Period period, int lowest, int highest) {
    public static final Filter ALL =
            new Filter(Set.of(), Set.of(), Set.of(), Period.ALWAYS, Heights.UNKNOWN, Integer.MAX_VALUE);

    /** Selects all rows of one series. */
    public static Filter of(SeriesId series) {
        return new Filter(
                Set.of(series.site()),
                Set.of(series.instrument()),
                Set.of(series.method()),
                ALL.period,
                ALL.lowest,
                ALL.highest);
    }

    public Filter during(Period time) {
        return new Filter(sites, instruments, methods, time, lowest, highest);
    }

    public boolean takes(int height) {
        return height >= lowest && height <= highest;
    }

    public boolean takes(SeriesId series) {
        return among(sites, series.site())
                && among(instruments, series.instrument())
                && among(methods, series.method());
    }

    private static boolean among(Set<String> names, String name) {
        return names.isEmpty() || names.contains(name);
    }

    /** The selected series of a table, sorted by site, instrument and method. */
    public List<Summary> series(Archive archive, Table table) {
        Stream<String> ids = sites.isEmpty() ? archive.sites().stream().map(SiteInfo::id) : sites.stream();
        return ids.sorted()
                .flatMap(site -> archive.summaries(site, table).stream())
                .filter(summary -> takes(summary.series()))
                .toList();
    }
}
