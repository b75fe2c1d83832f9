package io.eddystream.aggregate.store;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a column means. The netCDF files carry this description, and the documentation is tested against it.
 *
 * @param meaning a short phrase, which is the {@code long_name} in netCDF
 * @param flags for a column of words, the word that each bit stands for in netCDF, from the lowest bit; for a column of text, its fixed choices if it has any
 * @param attributes further netCDF attributes, in the order in which they are written
 * @param mainValue whether this column decides if a row has a value
 */
public record ColumnDescription(
        ColumnUnit unit, String meaning, List<String> flags, List<Attribute> attributes, boolean mainValue) {
    /** A netCDF attribute whose value is text. */
    public record Attribute(String name, String value) {}

    ColumnDescription(ColumnUnit unit, String meaning, List<String> flags) {
        this(unit, meaning, flags, List.of(), false);
    }

    ColumnDescription(ColumnUnit unit, String meaning) {
        this(unit, meaning, List.of());
    }

    ColumnDescription with(Attribute attribute) {
        List<Attribute> all =
                Stream.concat(attributes.stream(), Stream.of(attribute)).toList();
        return new ColumnDescription(unit, meaning, flags, all, mainValue);
    }

    ColumnDescription asMainValue() {
        return new ColumnDescription(unit, meaning, flags, attributes, true);
    }
}
