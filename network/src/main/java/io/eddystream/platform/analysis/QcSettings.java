package io.eddystream.platform.analysis;

import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.api.LidarScreening;
import io.eddystream.turbulence.qc.DiagnosticWord;
import io.eddystream.turbulence.qc.LidarChecks;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.qc.SpikeRule;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tests of quality control, as an instrument's model and options set them. */
public final class QcSettings {
    private static final double ZERO_CELSIUS = 273.15;

    private QcSettings() {}

    public static SonicChecks sonic(Setup setup) {
        Settings qc = setup.qc();
        SonicChecks usual = SonicChecks.DEFAULT;
        return new SonicChecks(
                qc.find(QcOptions.DIAGNOSTIC)
                        .map(name -> DiagnosticWord.valueOf(
                                name.toUpperCase(Locale.ROOT).replace('-', '_')))
                        .orElse(setup.model().diagnostic()),
                new SonicChecks.Limits(
                        qc.find(QcOptions.MAX_SPEED).orElse(usual.limits().horizontal()),
                        qc.find(QcOptions.MAX_VERTICAL).orElse(usual.limits().vertical()),
                        qc.find(QcOptions.MIN_TEMPERATURE)
                                .map(QcSettings::kelvin)
                                .orElse(usual.limits().coldest()),
                        qc.find(QcOptions.MAX_TEMPERATURE)
                                .map(QcSettings::kelvin)
                                .orElse(usual.limits().warmest())),
                new SonicChecks.Frozen(
                        qc.find(QcOptions.FROZEN_SAMPLE).orElse(usual.frozen().together()),
                        qc.find(QcOptions.FROZEN_CHANNEL).orElse(usual.frozen().alone())),
                spikes(qc, SpikeRule.SONIC),
                qc.find(QcOptions.SPIKE_FLOOR_TEMPERATURE).orElse(usual.temperatureFloor()),
                qc.get(QcOptions.DEAD_CHANNEL));
    }

    public static LidarScreening lidar(Setup setup) {
        Settings qc = setup.qc();
        LidarChecks checks = new LidarChecks(
                setup.settings().given(LidarKeys.SNR_THRESHOLD).orElse(Double.NaN),
                qc.find(QcOptions.MAX_SPEED).orElse(LidarChecks.DEFAULT.fastest()),
                spikes(qc, SpikeRule.LIDAR),
                qc.find(QcOptions.SPIKE_FLOOR_PROFILE).orElse(LidarChecks.DEFAULT.profileFloor()));
        return new LidarScreening(
                checks,
                setup.settings().get(LidarKeys.MIN_RANGE),
                setup.settings().get(LidarKeys.HARD_TARGETS),
                qc.get(QcOptions.FOLD_STEP));
    }

    /** The defaults that the library holds and the options do not, in the options' units. */
    public static Map<Key<?>, Object> libraryDefaults(Setup setup) {
        Map<Key<?>, Object> defaults = new HashMap<>();
        if (setup.model().kind() == Kind.SONIC) {
            SonicChecks usual = SonicChecks.DEFAULT;
            defaults.put(
                    QcOptions.DIAGNOSTIC,
                    setup.model().diagnostic().name().toLowerCase(Locale.ROOT).replace('_', '-'));
            defaults.put(QcOptions.MAX_SPEED, usual.limits().horizontal());
            defaults.put(QcOptions.MAX_VERTICAL, usual.limits().vertical());
            defaults.put(QcOptions.MIN_TEMPERATURE, celsius(usual.limits().coldest()));
            defaults.put(QcOptions.MAX_TEMPERATURE, celsius(usual.limits().warmest()));
            defaults.put(QcOptions.FROZEN_SAMPLE, usual.frozen().together());
            defaults.put(QcOptions.FROZEN_CHANNEL, usual.frozen().alone());
            defaults.put(QcOptions.SPIKE_FLOOR_TEMPERATURE, usual.temperatureFloor());
            defaults.put(QcOptions.MAX_TILT, SonicWindow.Limits.DEFAULT.tilt());
            addSpikeDefaults(spikes(setup.qc(), SpikeRule.SONIC), defaults);
        } else if (setup.model().kind() == Kind.LIDAR) {
            defaults.put(QcOptions.MAX_SPEED, LidarChecks.DEFAULT.fastest());
            defaults.put(QcOptions.SPIKE_FLOOR_PROFILE, LidarChecks.DEFAULT.profileFloor());
            addSpikeDefaults(spikes(setup.qc(), SpikeRule.LIDAR), defaults);
        }
        return defaults;
    }

    private static void addSpikeDefaults(@Nullable SpikeRule rule, Map<Key<?>, Object> defaults) {
        if (rule != null) {
            defaults.put(QcOptions.SPIKE_LIMIT, rule.limit());
            defaults.put(QcOptions.SPIKE_FLOOR, rule.floor());
            defaults.put(QcOptions.SPIKE_CEILING, rule.ceiling());
            defaults.put(QcOptions.SPIKE_NEIGHBOURS, rule.neighbours());
        }
    }

    private static @Nullable SpikeRule spikes(Settings qc, SpikeRule usual) {
        if (!qc.get(QcOptions.SPIKES)) {
            return null;
        }
        double floor = qc.find(QcOptions.SPIKE_FLOOR).orElse(usual.floor());
        return new SpikeRule(
                qc.find(QcOptions.SPIKE_LIMIT).orElse(usual.limit()),
                floor,
                Math.max(floor, qc.find(QcOptions.SPIKE_CEILING).orElse(usual.ceiling())),
                qc.find(QcOptions.SPIKE_NEIGHBOURS).orElse(usual.neighbours()));
    }

    /** To a thousandth of a degree, which removes the error of the subtraction. */
    private static double celsius(double kelvin) {
        return Math.rint(1000 * (kelvin - ZERO_CELSIUS)) / 1000;
    }

    private static double kelvin(double celsius) {
        return celsius + ZERO_CELSIUS;
    }
}
