package io.eddystream.platform.network;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A setting of the network file, declared once with its name, type, limits and default. Keys are compared by identity,
 * so each is a constant.
 *
 * @param <T> the value's type. A method's results quote its options by {@code toString}, which must be stable.
 */
public final class Key<T> {
    private final String name;
    private final Function<Value, T> parser;
    private final @Nullable T fallback;

    private Key(String name, Function<Value, T> parser, @Nullable T fallback) {
        this.name = name;
        this.parser = parser;
        this.fallback = fallback;
    }

    /** A key whose parser refuses bad values with {@link Value#error}. */
    public static <T> Key<T> of(String name, Function<Value, T> parser) {
        return new Key<>(name, parser, null);
    }

    public static Key<Double> number(String name, double min, double max) {
        return of(name, value -> value.number(min, max));
    }

    public static Key<Integer> integer(String name, int min, int max) {
        return of(name, value -> value.integer(min, max));
    }

    public static Key<Boolean> flag(String name) {
        return of(name, Value::flag);
    }

    public static Key<String> choice(String name, String... choices) {
        return of(name, value -> value.oneOf(List.of(choices)));
    }

    /** Seconds that divide a day, so that windows of this length stay aligned to UTC. */
    public static Key<Integer> window(String name, int min, int max) {
        return of(name, value -> {
            int seconds = value.integer(min, max);
            if (86_400 % seconds != 0) {
                throw value.error(seconds + " s does not divide a day; windows are aligned to UTC");
            }
            return seconds;
        });
    }

    /** This key with a default. */
    public Key<T> orElse(T value) {
        return new Key<>(name, parser, value);
    }

    public String name() {
        return name;
    }

    Optional<T> fallback() {
        return Optional.ofNullable(fallback);
    }

    T parse(Value value) {
        return parser.apply(value);
    }
}
