package io.eddystream.aggregate.export;

import io.eddystream.aggregate.provenance.Sources;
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
    private NetcdfFiles() {}

    public static void write(Archive archive, Filter filter, Destination destination) {
        List<Summary> chosen = Arrays.stream(Table.values())
                .filter(table -> table.netcdf().isPresent())
                .flatMap(table -> filter.series(archive, table).stream())
                .toList();
        for (Summary summary : chosen) {
            try (SeriesSnapshot snapshot = new SeriesSnapshot(summary.series())) {
                write(archive, summary.series(), filter, snapshot, destination);
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "cannot copy the results of " + summary.series().path() + " to the temporary folder "
                                + System.getProperty("java.io.tmpdir") + ": " + e.getMessage(),
                        e);
            }
        }
    }

    private static void write(
            Archive archive, SeriesId series, Filter filter, SeriesSnapshot snapshot, Destination destination)
            throws IOException {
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
        NetcdfProvenance provenance =
                NetcdfProvenance.of(Sources.of(archive, series.site(), series.instrument(), filter.period()));
        parts.forEach((part, contents) -> destination.put(name(series, part), out -> {
            NetcdfSeriesWriter file = new NetcdfSeriesWriter(archive, series, contents, out);
            file.start(provenance);
            snapshot.forEach(result -> {
                if (suffix.apply(result).equals(part)) {
                    file.append(result);
                }
            });
        }));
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
        return "netcdf/" + series.site() + "/" + series.path().replace('/', '_')
                + series.table().netcdf().orElseThrow().fileSuffix() + suffix + ".nc";
    }
}
