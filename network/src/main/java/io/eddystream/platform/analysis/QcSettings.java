package io.eddystream.platform.analysis;

import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.api.LidarScreening;
import io.eddystream.turbulence.qc.DiagnosticWord;
import io.eddystream.turbulence.qc.LidarChecks;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.qc.SpikeRule;
import java.util.Locale;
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

    private static double kelvin(double celsius) {
        return celsius + ZERO_CELSIUS;
    }
}
