package io.eddystream.ingest.ghg;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The sonic's columns as the metadata describe them. Their numbers count from 1 after the row's label. */
final class GhgColumns {
    private static final Map<String, Quantity> VARIABLES = Map.of(
            "u", Quantity.U,
            "v", Quantity.V,
            "w", Quantity.W,
            "ts", Quantity.TEMPERATURE,
            "sos", Quantity.TEMPERATURE,
            "anemometer_diagnostic", Quantity.DIAGNOSTIC);

    private final Metadata metadata;
    private final List<Column> columns;
    private final Map<Quantity, List<Integer>> roles = new EnumMap<>(Quantity.class);
    private final double[] gains;
    private final double[] offsets;

    GhgColumns(Metadata metadata, List<Column> named) throws RefusedException {
        this.metadata = metadata;
        columns = new ArrayList<>(named);
        gains = new double[named.size()];
        offsets = new double[named.size()];
        Arrays.fill(gains, 1);
        for (int i = 1; i < named.size(); i++) {
            Quantity quantity = VARIABLES.get(metadata.text("col_" + i + "_variable"));
            if (quantity != null && roles.putIfAbsent(quantity, List.of(i)) == null) {
                columns.set(i, new Column(named.get(i).name(), unit(i)));
            }
        }
    }

    /** Sets the column's conversion, and returns the unit that it leads to. */
    private String unit(int column) throws RefusedException {
        String key = "col_" + column + "_";
        String conversion = metadata.text(key + "conversion");
        double a = metadata.number(key + "a_value");
        double b = metadata.number(key + "b_value");
        switch (conversion) {
            case "", "none" -> {
                return metadata.text(key + "unit_in");
            }
            case "gain_offset" -> {
                gains[column] = a;
                offsets[column] = b;
            }
            case "zero_fullscale" -> {
                double least = metadata.number(key + "min_value");
                gains[column] = (b - a) / (metadata.number(key + "max_value") - least);
                offsets[column] = a - gains[column] * least;
            }
            default -> gains[column] = Double.NaN;
        }
        if (gains[column] == 0 || !Double.isFinite(gains[column] + offsets[column])) {
            throw new RefusedException("in the metadata, " + key + "conversion is " + Problem.quote(conversion)
                    + ", which is unknown or lacks its values");
        }
        return metadata.text(key + "unit_out");
    }

    List<Column> columns() {
        return columns;
    }

    Map<Quantity, List<Integer>> roles() {
        return roles;
    }

    /** The prefix of the metadata keys that describe the sonic, such as {@code instr_1_}. */
    String sonic() {
        String model = metadata.text(
                "col_" + roles.getOrDefault(Quantity.U, List.of(0)).get(0) + "_instrument");
        for (int i = 1; i < 10 && !model.isEmpty(); i++) {
            if (metadata.text("instr_" + i + "_model").equals(model)) {
                return "instr_" + i + "_";
            }
        }
        return "instr_1_";
    }

    /** Converts a value to its physical unit. A missing value stays missing. */
    Cells converted(Cells logged) {
        return column -> {
            double value = logged.number(column);
            if (value == -9999) {
                return Double.NaN;
            }
            // Where the metadata describe no column of the sonic, a later header in the file may have more columns.
            return roles.isEmpty() ? value : value * gains[column] + offsets[column];
        };
    }
}
