package io.eddystream.aggregate.export;

import io.eddystream.aggregate.export.NetcdfHeader.Attributes;
import io.eddystream.aggregate.export.NetcdfHeader.ValueType;
import io.eddystream.aggregate.store.Column;
import io.eddystream.aggregate.store.ColumnDescription;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.Table;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of a table as a netCDF variable. Text becomes a code, and a list of words becomes a bit mask.
 *
 * @param position the position of the column in its table
 * @param texts for a column of text, the text that each code stands for
 */
record NetcdfVariable(Column<?> column, int position, List<String> texts) {
    /** The default fill values of netCDF. */
    private static final float NO_FLOAT = 9.96921e36f;

    private static final int NO_INT = -2147483647;
    private static final int NO_FLOAT_BITS = Float.floatToRawIntBits(NO_FLOAT);

    /**
     * The variables of a file, in order. The method is a global attribute, and a column of free text that is empty in the
     * whole file is left out.
     *
     * @param texts gives the different texts that the file has in the column at a position
     */
    static List<NetcdfVariable> of(Table table, IntFunction<List<String>> texts) {
        List<String> first = table.netcdf().orElseThrow().firstVariables();
        return Stream.concat(first.stream(), table.columns().stream().map(Column::name))
                .distinct()
                .map(table::column)
                .map(position -> of(table.columns().get(position), position, texts.apply(position)))
                .filter(variable -> variable.column.type() != Column.Type.METHOD)
                .filter(variable -> variable.column.type() != Column.Type.TEXT || !variable.texts.isEmpty())
                .toList();
    }

    private static NetcdfVariable of(Column<?> column, int position, List<String> found) {
        List<String> choices = column.description().flags();
        return new NetcdfVariable(
                column, position, column.type() == Column.Type.TEXT && !choices.isEmpty() ? choices : found);
    }

    ValueType type() {
        return column.type() == Column.Type.NUMBER ? ValueType.FLOAT : ValueType.INT;
    }

    /** The bits of a cell that has no value. */
    int fill() {
        return type() == ValueType.FLOAT ? NO_FLOAT_BITS : NO_INT;
    }

    void describe(Attributes attributes) {
        ColumnDescription description = column.description();
        attributes.text("long_name", description.meaning());
        switch (column.type()) {
            case TEXT ->
                attributes
                        .integers(
                                "flag_values", IntStream.range(0, texts.size()).toArray())
                        .text("flag_meanings", flagMeanings(texts));
            case WORDS ->
                attributes
                        .integers(
                                "flag_masks",
                                IntStream.range(0, description.flags().size())
                                        .map(bit -> 1 << bit)
                                        .toArray())
                        .text("flag_meanings", flagMeanings(description.flags()));
            default -> attributes.text("units", description.unit().udunits());
        }
        description.attributes().forEach(attribute -> attributes.text(attribute.name(), attribute.value()));
        if (type() == ValueType.FLOAT) {
            attributes.number("_FillValue", NO_FLOAT);
        } else {
            attributes.integers("_FillValue", NO_INT);
        }
    }

    private static String flagMeanings(List<String> labels) {
        return labels.stream().map(label -> label.replaceAll("\\W", "_")).collect(Collectors.joining(" "));
    }

    /** The 32 bits that the file holds for each level of a result. */
    int[] cells(Profile result) {
        return switch (column.type()) {
            case NUMBER -> withFillValues(result.cells()[position]);
            case INTEGER, METHOD -> result.cells()[position];
            case TEXT -> coded(result, text -> texts.contains(text) ? texts.indexOf(text) : NO_INT);
            case WORDS ->
                column.name().equals(Column.EXCLUDED)
                        ? result.reasons()
                        : coded(
                                result,
                                words ->
                                        Reasons.mask(words, column.description().flags()));
        };
    }

    private static int[] withFillValues(int[] floats) {
        int[] cells = new int[floats.length];
        for (int level = 0; level < cells.length; level++) {
            cells[level] = Float.isNaN(Float.intBitsToFloat(floats[level])) ? NO_FLOAT_BITS : floats[level];
        }
        return cells;
    }

    /** Replaces each text by its code. A result has few different texts, so each code is computed only once. */
    private int[] coded(Profile result, ToIntFunction<String> code) {
        int[] codes = result.texts().stream().mapToInt(code).toArray();
        int[] cells = result.cells()[position].clone();
        Arrays.setAll(cells, level -> codes[cells[level]]);
        return cells;
    }
}
