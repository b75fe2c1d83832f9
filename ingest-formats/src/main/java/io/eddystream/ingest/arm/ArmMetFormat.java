package io.eddystream.ingest.arm;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.netcdf.CfTime;
import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Netcdf;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.netcdf.WholeRows;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads ARM's {@code met} datastream: netCDF with one value of each variable per minute, stamped in UTC at the minute's
 * end.
 */
public final class ArmMetFormat implements Format {
    /**
     * The variables that measure precipitation. The present-weather detector also sees snow and drizzle, which a
     * tipping bucket misses.
     */
    private static final List<String> GAUGES = List.of("tbrg_precip_total", "pwd_precip_rate_mean_1min");

    private static final String OPTICAL_GAUGE = "org_precip_rate_mean";
    private static final String PRESSURE = "atmos_pressure";
    private static final String TEMPERATURE = "temp_mean";
    private static final String WIND_SPEED = "wspd_arith_mean";
    private static final String WIND_DIRECTION = "wdir_vec_mean";

    @Override
    public String name() {
        return "arm-met";
    }

    @Override
    public boolean recognises(Source source) {
        if (!Netcdf.recognises(source.head())) {
            return false;
        }
        String head = new String(source.head(), StandardCharsets.ISO_8859_1);
        return Stream.concat(GAUGES.stream(), Stream.of(OPTICAL_GAUGE, PRESSURE))
                        .anyMatch(head::contains)
                && !head.contains("radial_velocity");
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        reading.instrumentOr(Model.MET_STATION);
        try (Netcdf file = Netcdf.open(source.file())) {
            Group root = file.root();
            reading.description().fact(Description.IDENTITY, root.attributes().text("datastream"));
            if (file.lostRecords() > 0) {
                reading.problems()
                        .damage(
                                Problem.WHOLE_FILE,
                                "the file is cut short, and " + file.lostRecords() + " rows are lost");
            }
            long[] times = WholeRows.times(root, CfTime.read(root, root), reading.problems(), used());
            List<Variable> series = new ArrayList<>();
            List<Column> columns = new ArrayList<>();
            for (String name : root.variableNames()) {
                Optional<Variable> found = series(root, name, times.length);
                if (found.isPresent() && !name.startsWith("qc_") && !name.startsWith("time")) {
                    series.add(found.get());
                    columns.add(new Column(name, found.get().attributes().text("units")));
                }
            }
            try (Table table = new Table(new TableHeader(columns, roles(columns), Settings.NONE), reading)) {
                table.noteUnusedClock();
                deliver(times, new SeriesCells(root, series), table, reading);
            }
        }
    }

    private static String[] used() {
        return Stream.concat(
                        GAUGES.stream(), Stream.of(OPTICAL_GAUGE, PRESSURE, TEMPERATURE, WIND_SPEED, WIND_DIRECTION))
                .toArray(String[]::new);
    }

    private static void deliver(long[] times, SeriesCells cells, Table table, Reading reading) throws IOException {
        for (int row = 0; row < times.length; row++) {
            if (times[row] == CfTime.MISSING) {
                reading.problems().damage("row " + (row + 1), "the time is missing");
            } else {
                table.utc(times[row], cells.at(row));
            }
        }
    }

    /** The variable of this name, if it has one value for each time. */
    static Optional<Variable> series(Group root, String name, int rows) throws IOException {
        return root.variable(name).filter(variable -> variable.shape().length == 1 && WholeRows.has(variable, rows));
    }

    private static Map<Quantity, List<Integer>> roles(List<Column> columns) {
        List<String> names = columns.stream().map(Column::name).toList();
        Map<Quantity, List<String>> wanted = Map.of(
                Quantity.RAIN,
                GAUGES.stream().anyMatch(names::contains) ? GAUGES : List.of(OPTICAL_GAUGE),
                Quantity.PRESSURE,
                List.of(PRESSURE),
                Quantity.TEMPERATURE,
                List.of(TEMPERATURE),
                Quantity.WIND_SPEED,
                List.of(WIND_SPEED),
                Quantity.WIND_DIRECTION,
                List.of(WIND_DIRECTION));
        Map<Quantity, List<Integer>> roles = new EnumMap<>(Quantity.class);
        wanted.forEach((quantity, choices) -> roles.put(
                quantity,
                choices.stream().filter(names::contains).map(names::indexOf).toList()));
        return roles;
    }
}
