package io.eddystream.platform.network;

import io.eddystream.turbulence.api.Edr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Typed values by {@link Key}. What the user gave comes first, then the model's default, then the key's own. */
public final class Settings {
    public static final Settings NONE = new Settings(Map.of(), Map.of());

    private final Map<Key<?>, Object> given;
    private final Map<Key<?>, Object> defaults;

    private Settings(Map<Key<?>, Object> given, Map<Key<?>, Object> defaults) {
        this.given = given;
        this.defaults = defaults;
    }

    /** Reads a map that may hold only these keys. */
    public static Settings parse(Value map, List<Key<?>> keys) {
        return parse(map, keys, List.of());
    }

    /** As above, where the caller reads some further names itself. */
    static Settings parse(Value map, List<Key<?>> keys, List<String> otherNames) {
        List<String> names = new ArrayList<>(otherNames);
        keys.forEach(key -> names.add(key.name()));
        Map<String, Value> entries = map.entries(names);
        Map<Key<?>, Object> given = new HashMap<>();
        for (Key<?> key : keys) {
            Value value = entries.get(key.name());
            if (value != null) {
                given.put(key, key.parse(value));
            }
        }
        return new Settings(given, Map.of());
    }

    /**
     * The value that the user gave. It takes precedence over a data file's value, which takes precedence over
     * {@link #get}.
     */
    public <T> Optional<T> given(Key<T> key) {
        return lookUp(given, key);
    }

    public <T> Optional<T> find(Key<T> key) {
        return given(key).or(() -> lookUp(defaults, key)).or(key::fallback);
    }

    /** The value of a key that always has a default. */
    public <T> T get(Key<T> key) {
        return find(key).orElseThrow(() -> new IllegalStateException(key.name() + " has no value"));
    }

    /** A copy in which the user gave this value. */
    public <T> Settings with(Key<T> key, T value) {
        return overriddenBy(new Settings(Map.of(key, value), Map.of()));
    }

    /** Settings with the values of {@code user}, and with this object's values as their defaults. */
    Settings asDefaultsOf(Settings user) {
        return new Settings(user.given, given);
    }

    /** A copy with the values that {@code later} gives. Nested settings are merged key by key. */
    Settings overriddenBy(Settings later) {
        Map<Key<?>, Object> merged = new HashMap<>(given);
        later.given.forEach((key, value) -> merged.merge(
                key, value, (a, b) -> a instanceof Settings x && b instanceof Settings y ? x.overriddenBy(y) : b));
        return new Settings(merged, defaults);
    }

    /** The values of these keys as {@code name=value}, parted by blanks. */
    public String describe(List<Key<?>> keys) {
        List<String> parts = new ArrayList<>();
        for (Key<?> key : keys) {
            find(key).ifPresent(v -> parts.add(key.name() + "=" + (v instanceof Double d ? Value.plain(d) : v)));
        }
        return String.join(" ", parts);
    }

    /** The values that the user gave, as text by name. Nested names are joined by dots, as in {@code qc.spikes}. */
    SortedMap<String, String> written() {
        SortedMap<String, String> written = new TreeMap<>();
        given.forEach((key, value) -> {
            if (value instanceof Settings nested) {
                nested.written().forEach((name, text) -> written.put(key.name() + '.' + name, text));
            } else if (value instanceof Map<?, ?> entries) {
                entries.forEach((name, entry) -> written.put(key.name() + '.' + name, text(entry)));
            } else if (value instanceof FileTime time) {
                written.put(key.name(), text(time));
                time.options().forEach((name, entry) -> written.put(key.name() + '.' + name, text(entry)));
            } else {
                written.put(key.name(), text(value));
            }
        });
        return written;
    }

    static String text(Object value) {
        if (value instanceof SonicKeys.Wake wake) {
            return text(List.of(wake.from(), wake.to()));
        }
        if (value instanceof Edr.Limits limits) {
            return text(List.of(limits.light(), limits.moderate(), limits.severe()));
        }
        if (value instanceof List<?> items) {
            return items.stream().map(Settings::text).collect(Collectors.joining(","));
        }
        return value instanceof Double number ? Value.plain(number) : value.toString();
    }

    @SuppressWarnings("unchecked") // Values enter only through their own key's type.
    private static <T> Optional<T> lookUp(Map<Key<?>, Object> values, Key<T> key) {
        return Optional.ofNullable((T) values.get(key));
    }
}
