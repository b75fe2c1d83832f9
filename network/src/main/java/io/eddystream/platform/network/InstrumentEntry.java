package io.eddystream.platform.network;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one instrument of the network file, with its changes over time. */
final class InstrumentEntry {
    private InstrumentEntry() {}

    static Instrument parse(String site, Value map, @Nullable Value siteExclude) {
        Model model = model(map);
        Settings given = Settings.parse(map, keys(model.kind()), names(model.kind()));
        Map<String, Value> entries = map.entries();
        List<Setup> setups = new ArrayList<>(List.of(Setup.of(model, given)));
        checkMethods(setups.get(0), map);
        Value changes = entries.get("changes");
        for (Value change : changes == null ? List.<Value>of() : changes.items()) {
            Setup setup = changed(setups.get(setups.size() - 1), change);
            checkMethods(setup, change);
            setups.add(setup);
        }
        Value files = entries.get("files");
        Value level = entries.get("level");
        Value windFrom = entries.get("wind-from");
        return new Instrument(
                site,
                NetworkFile.id(map.required("id")),
                files == null
                        ? List.of()
                        : files.items().stream().map(Value::text).toList(),
                List.copyOf(setups),
                level == null ? null : NetworkFile.id(level),
                windFrom == null ? null : NetworkFile.id(windFrom),
                Stream.concat(
                                NetworkFile.periods(siteExclude).stream(),
                                NetworkFile.periods(entries.get("exclude")).stream())
                        .toList(),
                NetworkFile.notes(
                        Stream.concat(Stream.ofNullable(siteExclude), Stream.ofNullable(entries.get("exclude")))));
    }

    /** Checks the options in force of each method that the entry names. */
    private static void checkMethods(Setup setup, Value entry) {
        Kind kind = setup.model().kind();
        Value methods = entry.entries().get(Methods.key(kind).name());
        Map<String, Value> named = methods == null ? Map.of() : methods.entries();
        for (Method method : Methods.ALL) {
            Value options = named.get(method.name());
            if (options != null && method.suits(kind)) {
                method.check(setup.options(method), options);
                if (setup.options(method).get(Method.ENABLED) && !setup.runs(method)) {
                    throw options.error("needs " + method.source().orElseThrow().name() + ", which is switched off");
                }
            }
        }
    }

    private static Model model(Value map) {
        if (!map.entries().containsKey("model")) {
            // A misspelt key is the likelier fault, and its message is the more useful one.
            List<String> anyName = new ArrayList<>();
            for (Kind kind : Kind.values()) {
                anyName.addAll(names(kind));
                keys(kind).forEach(key -> anyName.add(key.name()));
            }
            map.entries(anyName);
        }
        return Model.parse(map.required("model"));
    }

    private static Setup changed(Setup before, Value change) {
        Kind kind = before.model().kind();
        Settings given = Settings.parse(change, keys(kind), List.of("from", "model", "note"));
        Value from = change.required("from");
        long time = from.instant().toEpochMilli();
        if (time <= before.from() || time % Span.MINUTE != 0) {
            throw from.error("must be a whole minute, and later than the change before it");
        }
        Value named = change.entries().get("model");
        Model model = named == null ? before.model() : Model.parse(named);
        if (model.kind() != kind) {
            throw change.error(
                    "a " + before.model().label() + " cannot become a " + model.label() + "; add another instrument");
        }
        return new Setup(time, model, model.settings(before.settings().overriddenBy(given)));
    }

    /** The keys that are read here, and not through a {@link Key}. */
    static List<String> names(Kind kind) {
        List<String> names = new ArrayList<>(List.of("id", "model", "files", "changes", "exclude"));
        names.addAll(
                switch (kind) {
                    case SONIC -> List.of("level");
                    case LIDAR -> List.of("wind-from");
                    case MET -> List.of();
                });
        return names;
    }

    static List<Key<?>> keys(Kind kind) {
        List<Key<?>> keys = new ArrayList<>(CommonKeys.ALL);
        keys.addAll(
                switch (kind) {
                    case SONIC -> TableKeys.OF_SONICS;
                    case LIDAR -> LidarKeys.ALL;
                    case MET -> TableKeys.OF_STATIONS;
                });
        if (kind == Kind.SONIC) {
            keys.addAll(SonicKeys.ALL);
        }
        keys.add(Methods.key(kind));
        keys.add(Methods.qc(kind));
        return keys;
    }
}
