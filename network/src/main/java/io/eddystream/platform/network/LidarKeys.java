package io.eddystream.platform.network;

import java.util.List;

/** Settings of a Doppler lidar. The user's value is used first, then the data file's, then the model's default. */
public final class LidarKeys {
    /** Pulses per second, in Hz. */
    public static final Key<Double> PULSE_RATE = Key.number("pulse-rate", 100, 1e6);
    /** The pulse's full width at half maximum, in ns. */
    public static final Key<Double> PULSE_WIDTH = Key.number("pulse-width", 10, 5000);
    /** The SNR below which a sample is weak, in dB. If the user sets it, every weak sample is dropped. */
    public static final Key<Double> SNR_THRESHOLD = Key.number("snr-threshold", -60, 20);
    /** Pulses accumulated in one ray. */
    public static final Key<Integer> PULSES = Key.integer("pulses", 1, 10_000_000);
    /** Seconds that one ray accumulates. */
    public static final Key<Double> DWELL = Key.number("dwell", 0.001, 600);
    /** Metres along the beam that one gate averages. */
    public static final Key<Double> GATE_LENGTH = Key.number("gate-length", 1, 1000);
    /** Metres between a Halo's gates, where they overlap and its files do not say so. */
    public static final Key<Double> GATE_SPACING = Key.number("gate-spacing", 0.1, 1000);
    /** Degrees between a profiler's slanted beams and the vertical. */
    public static final Key<Double> CONE_ANGLE = Key.number("cone-angle", 5, 60).orElse(28.0);
    /** Digitiser samples in one gate. */
    public static final Key<Integer> POINTS_PER_GATE = Key.integer("points-per-gate", 1, 4096);
    /** m/s, half the velocity band. */
    public static final Key<Double> NYQUIST = Key.number("nyquist", 1, 200);
    /** m/s, the width of the signal's spectrum. */
    public static final Key<Double> SPECTRAL_WIDTH = Key.number("spectral-width", 0.1, 20);
    /** Metres along the beam; nearer gates are dropped. */
    public static final Key<Double> MIN_RANGE =
            Key.number("min-range", 0, 10_000).orElse(0.0);
    /** Metres along the beam; a gate that holds one of these ranges is dropped. */
    public static final Key<List<Double>> HARD_TARGETS =
            Key.of("hard-targets", LidarKeys::ranges).orElse(List.of());
    /** Whether a positive velocity in the files is away from the lidar or toward it, if not as the format has it. */
    public static final Key<String> VELOCITY_SIGN = Key.choice("velocity-sign", "away", "toward");

    static final List<Key<?>> ALL = List.of(
            PULSE_RATE,
            PULSE_WIDTH,
            SNR_THRESHOLD,
            PULSES,
            DWELL,
            GATE_LENGTH,
            GATE_SPACING,
            CONE_ANGLE,
            POINTS_PER_GATE,
            NYQUIST,
            SPECTRAL_WIDTH,
            MIN_RANGE,
            HARD_TARGETS,
            VELOCITY_SIGN,
            CommonKeys.EDR_LIMITS);

    private LidarKeys() {}

    private static List<Double> ranges(Value list) {
        return list.items().stream().map(item -> item.number(0, 200_000)).toList();
    }
}
