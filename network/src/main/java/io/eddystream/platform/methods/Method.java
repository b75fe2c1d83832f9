package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Value;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A method as the network file sees it: its name, the kind of instrument that it suits, and its options. */
public final class Method {
    /** False where the user switched the method off. */
    public static final Key<Boolean> ENABLED = Key.flag("enabled").orElse(true);

    private final Kind kind;
    private final List<Key<?>> options;
    private final Key<Settings> key;
    private final Check check;
    private final @Nullable Method source;

    /** Refuses, with {@link Value#error}, options that are impossible together. */
    interface Check {
        /**
         * @param inForce the options with those of the instrument's earlier entries
         * @param written those that this entry gives. Only these can be refused for having no effect, since a change
         *     cannot take an earlier option away.
         */
        void run(Settings inForce, Settings written, Value value);
    }

    Method(String name, Kind kind, List<Key<?>> options) {
        this(name, kind, options, (inForce, written, value) -> {});
    }

    Method(String name, Kind kind, List<Key<?>> options, Check check) {
        this(name, kind, options, check, null);
    }

    /** A method whose results follow from the work of another. */
    Method(String name, Method source, List<Key<?>> options) {
        this(name, source.kind, options, (inForce, written, value) -> {}, source);
    }

    private Method(String name, Kind kind, List<Key<?>> options, Check check, @Nullable Method source) {
        this.source = source;
        this.kind = kind;
        this.check = check;
        this.options = options;
        this.key = Key.of(name, value -> parse(value, options)).orElse(Settings.NONE);
    }

    private static Settings parse(Value value, List<Key<?>> options) {
        if (value.isText()) {
            return Settings.NONE.with(ENABLED, value.isEmpty() || value.flag());
        }
        return Settings.parse(value, options).with(ENABLED, true);
    }

    /**
     * Refuses options that are impossible together.
     *
     * @param inForce the options once those of {@code value} are merged with any earlier ones
     * @param value this method's entry under {@code methods}
     */
    public void check(Settings inForce, Value value) {
        check.run(inForce, parse(value, options), value);
    }

    public String name() {
        return key.name();
    }

    public boolean suits(Kind instrument) {
        return kind == instrument;
    }

    /** The method whose work this one uses. It has that method's windows, and runs only where that method runs. */
    public Optional<Method> source() {
        return Optional.ofNullable(source);
    }

    /** The entry for this method under {@code methods}. */
    public Key<Settings> key() {
        return key;
    }

    public List<Key<?>> options() {
        return options;
    }

    /** Every option with the value in force, as results quote them. */
    public String constants(Settings given) {
        return given.describe(options);
    }
}
