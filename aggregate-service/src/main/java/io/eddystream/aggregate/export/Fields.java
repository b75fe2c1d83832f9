package io.eddystream.aggregate.export;

import io.eddystream.aggregate.export.NetcdfHeader.Attributes;
import io.eddystream.aggregate.export.NetcdfHeader.ValueType;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.Warning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The variables that a file has for each time and height. */
final class Fields {
    /** netCDF's own fill values. */
    private static final float NO_FLOAT = 9.96921e36f;

    private static final int NO_INT = -2147483647;
    private static final int NO_FLOAT_BITS = Float.floatToRawIntBits(NO_FLOAT);

    /** By bit, from the lowest. */
    private static final List<String> WARNINGS = Stream.concat(
                    Stream.of("other"), Arrays.stream(Warning.values()).map(Warning::label))
            .toList();

    /** @param cells the 32 bits of each level of a result */
    record Field(String name, ValueType type, Consumer<Attributes> description, Function<Profile, int[]> cells) {
        /** The bits of a cell that has no value. */
        int fill() {
            return type == ValueType.FLOAT ? NO_FLOAT_BITS : NO_INT;
        }

        void describe(Attributes attributes) {
            description.accept(attributes);
            if (type == ValueType.FLOAT) {
                attributes.number("_FillValue", NO_FLOAT);
            } else {
                attributes.integers("_FillValue", NO_INT);
            }
        }
    }

    private Fields() {}

    /** @param scans the kinds of scan that the results name */
    static List<Field> of(List<String> scans) {
        List<Field> fields = new ArrayList<>(List.of(
                number(
                        "epsilon",
                        about("Dissipation rate of turbulent kinetic energy", "m2 s-3")
                                .andThen(a -> a.text("cell_methods", "time: mean")
                                        .text(
                                                "ancillary_variables",
                                                "epsilon_low epsilon_high excluded warnings samples"
                                                        + " epsilon_upper_limit"))),
                number("epsilon_low", about("Lower end of the 90 % interval of epsilon", "m2 s-3")),
                number("epsilon_high", about("Upper end of the 90 % interval of epsilon", "m2 s-3")),
                new Field(
                        "excluded", ValueType.INT, masks("Why epsilon has no value", Reasons.LABELS), Profile::reasons),
                new Field(
                        "warnings",
                        ValueType.INT,
                        masks("Doubts about a value that is kept", WARNINGS),
                        coded("warnings", joined -> Reasons.mask(joined, WARNINGS))),
                new Field("samples", ValueType.INT, about("Number of good samples", "1"), column("samples")),
                number("wind_speed", about("Wind speed", "m s-1").andThen(a -> a.text("standard_name", "wind_speed"))),
                number(
                        "wind_direction",
                        about("Direction that the wind comes from", "degree")
                                .andThen(a -> a.text("standard_name", "wind_from_direction"))),
                number("sample_length", about("Length of the sample", "s")),
                number("integral_scale", about("Integral length scale", "m")),
                number("noise_variance", about("Variance of the instrument's noise", "m2 s-2")),
                number("sigma", about("Standard deviation of the velocity", "m s-1"))));
        if (!scans.isEmpty()) {
            Consumer<Attributes> description = a -> a.text("long_name", "Kind of scan")
                    .integers("flag_values", IntStream.range(0, scans.size()).toArray())
                    .text("flag_meanings", meanings(scans));
            fields.add(new Field(
                    "scan",
                    ValueType.INT,
                    description,
                    coded("scan", scan -> scans.contains(scan) ? scans.indexOf(scan) : NO_INT)));
        }
        fields.add(number("anisotropy", about("Shear parameter of Mann's spectral tensor", "1")));
        fields.add(number(
                "epsilon_upper_limit",
                about("Value that epsilon is below with 95 % probability, where excluded as noise", "m2 s-3")));
        return fields;
    }

    private static Consumer<Attributes> about(String name, String units) {
        return attributes -> attributes.text("long_name", name).text("units", units);
    }

    private static Consumer<Attributes> masks(String name, List<String> labels) {
        return attributes -> attributes
                .text("long_name", name)
                .integers(
                        "flag_masks",
                        IntStream.range(0, labels.size()).map(bit -> 1 << bit).toArray())
                .text("flag_meanings", meanings(labels));
    }

    private static String meanings(List<String> labels) {
        return labels.stream().map(label -> label.replaceAll("\\W", "_")).collect(Collectors.joining(" "));
    }

    private static Function<Profile, int[]> column(String name) {
        int column = Table.EPSILON.column(name);
        return result -> result.cells()[column];
    }

    private static Field number(String name, Consumer<Attributes> description) {
        return new Field(name, ValueType.FLOAT, description, column(name).andThen(Fields::withFills));
    }

    private static int[] withFills(int[] floats) {
        int[] cells = new int[floats.length];
        for (int level = 0; level < cells.length; level++) {
            cells[level] = Float.isNaN(Float.intBitsToFloat(floats[level])) ? NO_FLOAT_BITS : floats[level];
        }
        return cells;
    }

    /** A column of text, with each of a result's few texts turned into a number once. */
    private static Function<Profile, int[]> coded(String name, ToIntFunction<String> code) {
        Function<Profile, int[]> column = column(name);
        return result -> {
            int[] codes = result.texts().stream().mapToInt(code).toArray();
            int[] cells = column.apply(result).clone();
            Arrays.setAll(cells, level -> codes[cells[level]]);
            return cells;
        };
    }
}
