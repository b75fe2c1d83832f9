package io.eddystream.ingest.lidar;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import java.util.Optional;

/** The probe values of a {@code RayGroup}, in its units. Each is the user's, else the file's, else the model's. */
record ProbeSettings(
        double gateLength,
        double pulseWidth,
        double dwell,
        int pulses,
        int pointsPerGate,
        double nyquist,
        double spectralWidth,
        double snrThreshold) {

    static ProbeSettings resolve(Settings settings, GateLayout file) {
        double rate = value(settings, file, LidarKeys.PULSE_RATE);
        Optional<Double> dwell = known(settings, file, LidarKeys.DWELL);
        double pulses = known(settings, file, LidarKeys.PULSES)
                .or(() -> dwell.map(seconds -> seconds * rate))
                .orElse((double) settings.get(LidarKeys.PULSES));
        return new ProbeSettings(
                value(settings, file, LidarKeys.GATE_LENGTH),
                value(settings, file, LidarKeys.PULSE_WIDTH) / 1e9,
                dwell.orElse(pulses / rate),
                (int) Math.max(1, Math.round(pulses)),
                (int) value(settings, file, LidarKeys.POINTS_PER_GATE),
                value(settings, file, LidarKeys.NYQUIST),
                value(settings, file, LidarKeys.SPECTRAL_WIDTH),
                value(settings, file, LidarKeys.SNR_THRESHOLD));
    }

    private static double value(Settings settings, GateLayout file, Key<? extends Number> key) {
        return known(settings, file, key).orElseGet(() -> settings.get(key).doubleValue());
    }

    private static Optional<Double> known(Settings settings, GateLayout file, Key<? extends Number> key) {
        return settings.given(key).map(Number::doubleValue).or(() -> file.stated(key));
    }
}
