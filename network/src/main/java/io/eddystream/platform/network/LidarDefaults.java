package io.eddystream.platform.network;

/**
 * What each lidar model supplies. The Nyquist velocity, spectral width, pulses, points and pulse width are those of
 * Bodini et al. (2018, Table 1) and, for the 200S, Bodini et al. (2019, Table 2). Neither gives a pulse rate.
 */
final class LidarDefaults {
    /** 10 kHz fits the field files with 10,000 and 20,000 pulses a ray; some StreamLines run at 15 kHz. */
    static final Settings HALO = lidar(19.4, 1.5, 20_000, 10, 150, -20)
            .with(LidarKeys.PULSE_RATE, 10_000.0)
            .with(LidarKeys.GATE_LENGTH, 30.0)
            .with(LidarKeys.MIN_RANGE, 90.0);
    /** The pulse rate is assumed: a dwell of half the 1 s between beams, while the prism turns for the rest. */
    static final Settings WINDCUBE_V1 = lidar(42.3, 3.39, 10_000, 25, 200, -21)
            .with(LidarKeys.PULSE_RATE, 20_000.0)
            .with(LidarKeys.GATE_LENGTH, 20.0);
    /** A dwell of 0.67 s and gates of 20 m (Bonin et al. 2016, section 2.2.2). */
    static final Settings WINDCUBE_V2 = lidar(44, 2.65, 20_000, 32, 175, -21)
            .with(LidarKeys.PULSE_RATE, 30_000.0)
            .with(LidarKeys.GATE_LENGTH, 20.0);
    /** The pulse rate is assumed: the table's pulses in a ray of 1 s. Its files state dwell and gate length. */
    static final Settings WINDCUBE_200S = lidar(44, 1.95, 20_000, 64, 200, -21)
            .with(LidarKeys.PULSE_RATE, 20_000.0)
            .with(LidarKeys.GATE_LENGTH, 50.0);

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
