package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Writes a netCDF file for each series of the tables that declare netCDF files. CF requires coordinates that increase
 * and have no missing value. A series is therefore split into several files if windows of different lengths overlap, or
 * if only some of its results have a height.
 */
public final class NetcdfFiles {
    private final Archive archive;
    private final Filter filter;
    private final Destination destination;

    /** That of the latest site and instrument. It takes a read of all their files' records, so their series share it. */
    private final Map<List<String>, NetcdfProvenance> latest = new HashMap<>();

    private NetcdfFiles(Archive archive, Filter filter, Destination destination) {
        this.archive = archive;
        this.filter = filter;
        this.destination = destination;
    }

    public static void write(Archive archive, Filter filter, Destination destination) {
        List<Summary> chosen = Arrays.stream(Table.values())
                .filter(table -> table.netcdf().isPresent())
                .flatMap(table -> filter.series(archive, table).stream())
                .sorted(Comparator.comparing(
                                (Summary summary) -> summary.series().site())
                        .thenComparing(summary -> summary.series().instrument()))
                .toList();
        NetcdfFiles files = new NetcdfFiles(archive, filter, destination);
        for (Summary summary : chosen) {
            try (SeriesSnapshot snapshot = new SeriesSnapshot(summary.series())) {
                files.writeSeries(summary.series(), snapshot);
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "cannot copy the results of " + summary.series().path() + " to the temporary folder "
                                + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(),
                        e);
            }
        }
    }

    private void writeSeries(SeriesId series, SeriesSnapshot snapshot) throws IOException {
        NetcdfContents whole = new NetcdfContents(series.table(), filter);
        for (Profile result : archive.results(series, filter.period())) {
            if (Arrays.stream(result.heights()).anyMatch(filter::takes)) {
                snapshot.add(result);
                whole.add(result);
            }
        }
        int[] heights = whole.heights();
        boolean byHeight = heights.length > 1 && heights[0] == Heights.UNKNOWN;
        Function<Profile, String> suffix = result -> (whole.timeRises() ? "" : lengthSuffix(result))
                + (byHeight && result.heights()[0] == Heights.UNKNOWN ? "_no-height" : "");
        Map<String, NetcdfContents> parts = new TreeMap<>();
        if (byHeight || !whole.timeRises()) {
            snapshot.forEach(result -> parts.computeIfAbsent(
                            suffix.apply(result), part -> new NetcdfContents(series.table(), filter))
                    .add(result));
        } else if (whole.records() > 0) {
            parts.put("", whole);
        }
        parts.forEach((part, contents) -> destination.put(name(series, part), out -> {
            NetcdfSeriesWriter file = new NetcdfSeriesWriter(archive, series, contents, out);
            file.start(provenance(series));
            snapshot.forEach(result -> {
                if (suffix.apply(result).equals(part)) {
                    file.append(result);
                }
            });
        }));
    }

    private NetcdfProvenance provenance(SeriesId series) {
        List<String> instrument = List.of(series.site(), series.instrument());
        latest.keySet().retainAll(List.of(instrument));
        return latest.computeIfAbsent(
                instrument, key -> NetcdfProvenance.of(archive, series.site(), series.instrument(), filter.period()));
    }

    private static String lengthSuffix(Profile result) {
        return "_"
                + BigDecimal.valueOf(result.window().length(), 3)
                        .stripTrailingZeros()
                        .toPlainString() + "s";
    }

    /**
     * The path of a file. Ids may contain underscores, so without a folder for each site two files could have the same
     * name.
     */
    private static String name(SeriesId series, String suffix) {
        String kind = series.table().netcdf().orElseThrow().fileSuffix();
        return "netcdf/" + series.site() + "/" + series.path().replace('/', '_')
                + (kind.equals("_" + series.method()) ? "" : kind) + suffix + ".nc";
    }
}
