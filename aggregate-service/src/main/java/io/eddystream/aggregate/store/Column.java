package io.eddystream.aggregate.store;

import io.eddystream.turbulence.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a {@link Table}: its name, its meaning, and how to fill it from one level of an Avro record.
 *
 * @param <L> the Avro type of a level, which gives one row
 */
public record Column<L>(String name, Type type, Cell<L> cell, ColumnDescription description) {
    /** The name of the column that holds the reasons why a row has no value. */
    public static final String EXCLUDED = "excluded";

    /** The bits of a missing number. */
    static final int NO_NUMBER = Float.floatToIntBits(Float.NaN);

    private static final List<String> WARNINGS = Stream.concat(
                    Stream.of("other"), Arrays.stream(Warning.values()).map(Warning::label))
            .toList();

    /** What the 32 bits of a cell mean. */
    public enum Type {
        /** The bits of a float. */
        NUMBER,
        INTEGER,
        /** An index into {@link Profile#texts}. */
        TEXT,
        /** An index into {@link Profile#texts}, where the text is words joined by {@code |}. */
        WORDS,
        /** The bits are not used. The column shows the method of the series. */
        METHOD
    }

    /** Converts a level to the 32 bits of its cell in one column. */
    interface Cell<L> {
        int of(L level, ToIntFunction<String> texts);
    }

    /** A column without a unit or a meaning. */
    public Column(String name, Type type, Cell<L> cell) {
        this(name, type, cell, new ColumnDescription(ColumnUnit.NONE, ""));
    }

    /** @param value a getter of the level, or a function that computes the number from the level's fields */
    static <L> Column<L> number(String name, ColumnUnit unit, String meaning, Function<L, @Nullable Float> value) {
        Cell<L> cell = (level, texts) -> {
            Float number = value.apply(level);
            return number == null || !Float.isFinite(number) ? NO_NUMBER : Float.floatToRawIntBits(number);
        };
        return new Column<>(name, Type.NUMBER, cell, new ColumnDescription(unit, meaning));
    }

    static <L> Column<L> integer(String name, String meaning, ToIntFunction<L> value) {
        Cell<L> cell = (level, texts) -> value.applyAsInt(level);
        return new Column<>(name, Type.INTEGER, cell, new ColumnDescription(ColumnUnit.NONE, meaning));
    }

    /** A column with a few different texts, such as a class or a status. In netCDF each text becomes a code. */
    static <L> Column<L> text(String name, String meaning, Function<L, @Nullable String> value) {
        Cell<L> cell = (level, texts) -> {
            String text = value.apply(level);
            return text == null ? 0 : texts.applyAsInt(text);
        };
        return new Column<>(name, Type.TEXT, cell, new ColumnDescription(ColumnUnit.NONE, meaning));
    }

    /** A column with one of these texts. Their codes in netCDF are their places in the list, and so the same in every file. */
    static <L> Column<L> choice(
            String name, String meaning, List<String> choices, Function<L, @Nullable String> value) {
        return new Column<>(
                name,
                Type.TEXT,
                text(name, meaning, value).cell(),
                new ColumnDescription(ColumnUnit.NONE, meaning, choices));
    }

    static <L> Column<L> method() {
        return new Column<>(
                "method",
                Type.METHOD,
                (level, texts) -> 0,
                new ColumnDescription(ColumnUnit.NONE, "Name of the method"));
    }

    static <L> Column<L> samples(ToIntFunction<L> count) {
        return integer("samples", "Number of good samples", count);
    }

    /** @param quantity what an excluded row lacks, such as "epsilon" */
    static <L> Column<L> excluded(String quantity, Function<L, List<String>> reasons) {
        return words(EXCLUDED, "Why " + quantity + " has no value", Reasons.LABELS, reasons);
    }

    static <L> Column<L> warnings(Function<L, List<String>> warnings) {
        return words("warnings", "Doubts about a value that is kept", WARNINGS, warnings);
    }

    private static <L> Column<L> words(
            String name, String meaning, List<String> flags, Function<L, List<String>> value) {
        Cell<L> cell = (level, texts) -> {
            List<String> words = value.apply(level);
            return words.isEmpty() ? 0 : texts.applyAsInt(words.size() == 1 ? words.get(0) : String.join("|", words));
        };
        return new Column<>(name, Type.WORDS, cell, new ColumnDescription(ColumnUnit.NONE, meaning, flags));
    }

    /** This column with one more netCDF attribute. */
    Column<L> attribute(String attribute, String value) {
        return new Column<>(name, type, cell, description.with(new ColumnDescription.Attribute(attribute, value)));
    }

    /** This column with its name in the CF standard name table. */
    Column<L> standardName(String standardName) {
        return attribute("standard_name", standardName);
    }

    /** This number as the main value of its table. A row without it counts as excluded, even if no reason is given. */
    Column<L> mainValue() {
        return new Column<>(name, type, cell, description.asMainValue());
    }
}
