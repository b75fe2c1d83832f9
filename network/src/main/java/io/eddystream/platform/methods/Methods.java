package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Settings;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every method, and the keys of an instrument under which methods and quality control get their options. */
public final class Methods {
    public static final List<Method> ALL = Stream.of(
                    SonicMethods.ALL,
                    LidarMethods.ALL,
                    ProbeFitMethod.ALL,
                    VariancesMethod.ALL,
                    List.of(MixingHeightMethod.LIDAR))
            .flatMap(List::stream)
            .toList();

    private static final Map<Kind, Key<Settings>> QC_KEYS = byKind("qc", QcOptions::of);
    private static final Map<Kind, Key<Settings>> KEYS = byKind("methods", Methods::suiting);

    private Methods() {}

    /** The key {@code methods} of an instrument of this kind. */
    public static Key<Settings> key(Kind kind) {
        return Objects.requireNonNull(KEYS.get(kind));
    }

    /** The key {@code qc} of an instrument of this kind. */
    public static Key<Settings> qc(Kind kind) {
        return Objects.requireNonNull(QC_KEYS.get(kind));
    }

    private static List<Key<?>> suiting(Kind kind) {
        return ALL.stream()
                .filter(method -> method.suits(kind))
                .<Key<?>>map(Method::key)
                .toList();
    }

    /** For each kind, a key of this name whose value is a map of that kind's entries. */
    private static Map<Kind, Key<Settings>> byKind(String name, Function<Kind, List<Key<?>>> entries) {
        Map<Kind, Key<Settings>> keys = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            List<Key<?>> valid = entries.apply(kind);
            keys.put(kind, Key.of(name, value -> Settings.parse(value, valid)).orElse(Settings.NONE));
        }
        return keys;
    }
}
