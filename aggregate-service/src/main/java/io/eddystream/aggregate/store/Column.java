package io.eddystream.aggregate.store;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table, and how to fill it from one level of a record.
 *
 * @param <L> the level's type
 */
public record Column<L>(String name, Type type, Cell<L> cell) {
    /** Marks a missing number. */
    static final int NO_NUMBER = Float.floatToIntBits(Float.NaN);

    /** What the 32 bits of a cell mean. */
    public enum Type {
        /** The bits of a float. */
        NUMBER,
        INTEGER,
        /** An index into the profile's texts. */
        TEXT,
        /** The same, of words joined by {@code |}. */
        WORDS,
        /** Nothing: the value is the series' method. */
        METHOD
    }

    /** Packs one field of a level into 32 bits. */
    interface Cell<L> {
        int of(L level, ToIntFunction<String> texts);
    }

    static <L> Column<L> method() {
        return new Column<>("method", Type.METHOD, (level, texts) -> 0);
    }

    static <L> Column<L> number(String name, Function<L, @Nullable Float> field) {
        return new Column<>(name, Type.NUMBER, (level, texts) -> {
            Float value = field.apply(level);
            return value == null || !Float.isFinite(value) ? NO_NUMBER : Float.floatToRawIntBits(value);
        });
    }

    static <L> Column<L> integer(String name, ToIntFunction<L> field) {
        return new Column<>(name, Type.INTEGER, (level, texts) -> field.applyAsInt(level));
    }

    static <L> Column<L> text(String name, Function<L, @Nullable String> field) {
        return new Column<>(name, Type.TEXT, (level, texts) -> {
            String value = field.apply(level);
            return value == null ? 0 : texts.applyAsInt(value);
        });
    }

    static <L> Column<L> words(String name, Function<L, List<String>> field) {
        return new Column<>(name, Type.WORDS, (level, texts) -> {
            List<String> words = field.apply(level);
            return words.isEmpty() ? 0 : texts.applyAsInt(words.size() == 1 ? words.get(0) : String.join("|", words));
        });
    }
}
