package io.eddystream.platform.network;

import io.eddystream.platform.analysis.QcSettings;
import io.eddystream.platform.methods.AutocovarianceOptions;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.methods.QcOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Every setting of one {@link Setup}, as text by name. Nested names are joined by dots, as in {@code qc.spikes}.
 *
 * @param given what the network file says
 * @param defaults every other key. A value that a data file states comes before these. Null means that there is no
 *     default: the value is found from the data, or not used.
 */
public record ResolvedSettings(SortedMap<String, String> given, SortedMap<String, @Nullable String> defaults) {
    /** What the readers assume if neither the network file nor the data file says otherwise. */
    private static final Map<Key<?>, Object> OF_READERS = Map.of(
            CommonKeys.CLOCK, "UTC",
            TableKeys.TIME_STAMPS, "auto",
            TableKeys.TEMPERATURE_UNIT, "C",
            TableKeys.WIND_UNIT, "m/s",
            TableKeys.RAIN_UNIT, "mm",
            TableKeys.AXES, "spar",
            TableKeys.W_BOOST, false);

    public static ResolvedSettings of(Setup setup) {
        Kind kind = setup.model().kind();
        ResolvedSettings all = new ResolvedSettings(setup.settings().written(), new TreeMap<>());
        Map<Key<?>, Object> elsewhere = defaultsElsewhere(setup);
        for (Key<?> key : InstrumentEntry.keys(kind)) {
            if (!key.equals(Methods.key(kind)) && !key.equals(Methods.qc(kind))) {
                all.addDefault("", key, setup.settings(), elsewhere);
            }
        }
        QcOptions.of(kind).forEach(key -> all.addDefault("qc.", key, setup.qc(), elsewhere));
        for (Method method : Methods.ALL) {
            // Every lidar method uses the wind's options, even if the wind is not published.
            if (setup.runs(method) || (kind == Kind.LIDAR && method.equals(LidarMethods.WIND))) {
                String prefix = "methods." + method.name() + '.';
                all.addDefault(prefix, Method.ENABLED, setup.options(method), elsewhere);
                method.options().forEach(key -> all.addDefault(prefix, key, setup.options(method), elsewhere));
            }
        }
        return all;
    }

    /** The defaults that neither a key nor the model's table of keys declares. */
    private static Map<Key<?>, Object> defaultsElsewhere(Setup setup) {
        Map<Key<?>, Object> defaults = new HashMap<>(OF_READERS);
        defaults.putAll(QcSettings.libraryDefaults(setup));
        if (setup.model().kind() == Kind.LIDAR) {
            defaults.put(CommonKeys.HEIGHT, 0.0);
            defaults.put(AutocovarianceOptions.STABLE_SNR, setup.model().stableSnr());
        }
        return defaults;
    }

    private void addDefault(String prefix, Key<?> key, Settings settings, Map<Key<?>, Object> elsewhere) {
        if (settings.given(key).isEmpty()) {
            Object value = settings.find(key).map(Object.class::cast).orElse(elsewhere.get(key));
            defaults.put(prefix + key.name(), value == null ? null : Settings.text(value));
        }
    }
}
