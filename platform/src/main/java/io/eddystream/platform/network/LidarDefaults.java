package io.eddystream.platform.network;

/** What each lidar model supplies (Bodini et al. 2018, Table 1; Bodini et al. 2019, Table 1). */
final class LidarDefaults {
    static final Settings HALO = lidar(19.4, 1.5, 20_000, 10, 150, -20).with(LidarKeys.MIN_RANGE, 90.0);
    static final Settings WINDCUBE_V1 = lidar(42.3, 3.39, 10_000, 25, 200, -21);
    static final Settings WINDCUBE_V2 = lidar(44, 2.65, 20_000, 32, 175, -21);
    static final Settings WINDCUBE_200S = lidar(44, 1.95, 20_000, 64, 200, -21);

    private LidarDefaults() {}

    private static Settings lidar(
            double nyquist, double spectralWidth, int pulses, int points, double pulseWidth, double snrThreshold) {
        return Settings.NONE
                .with(LidarKeys.NYQUIST, nyquist)
                .with(LidarKeys.SPECTRAL_WIDTH, spectralWidth)
                .with(LidarKeys.PULSES, pulses)
                .with(LidarKeys.POINTS_PER_GATE, points)
                .with(LidarKeys.PULSE_WIDTH, pulseWidth)
                .with(LidarKeys.SNR_THRESHOLD, snrThreshold);
    }
}
