package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Value;
import java.util.List;
import java.util.function.BiConsumer;

/** A method as the network file sees it: its name, the kind of instrument that it suits, and its options. */
public final class Method {
    /** False where the user switched the method off. */
    public static final Key<Boolean> ENABLED = Key.flag("enabled").orElse(true);

    private final Kind kind;
    private final List<Key<?>> options;
    private final Key<Settings> key;

    Method(String name, Kind kind, List<Key<?>> options) {
        this(name, kind, options, (settings, value) -> {});
    }

    /** @param check refuses, with {@link Value#error}, options that are impossible together */
    Method(String name, Kind kind, List<Key<?>> options, BiConsumer<Settings, Value> check) {
        this.kind = kind;
        this.options = options;
        this.key = Key.of(name, value -> parse(value, options, check)).orElse(Settings.NONE);
    }

    private static Settings parse(Value value, List<Key<?>> options, BiConsumer<Settings, Value> check) {
        if (value.isText()) {
            return Settings.NONE.with(ENABLED, value.isEmpty() || value.flag());
        }
        Settings settings = Settings.parse(value, options).with(ENABLED, true);
        check.accept(settings, value);
        return settings;
    }

    public String name() {
        return key.name();
    }

    public boolean suits(Kind instrument) {
        return kind == instrument;
    }

    /** The entry for this method under {@code methods}. */
    public Key<Settings> key() {
        return key;
    }

    List<Key<?>> options() {
        return options;
    }

    /** Every option with the value in force, as results quote them. */
    public String constants(Settings given) {
        return given.describe(options);
    }
}
