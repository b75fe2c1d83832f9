package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Value;
import java.util.List;

/** The options of quality control. One without a default here takes that of the test which it belongs to. */
public final class QcOptions {
    /** Seconds before and after rain that a gauge excludes at its site. */
    public static final Key<Integer> RAIN_MARGIN =
            Key.integer("rain-margin", 0, 86_400).orElse(3600);
    /** Millimetres in one reading that are not yet rain. */
    public static final Key<Double> RAIN_THRESHOLD =
            Key.number("rain-threshold", 0, 100).orElse(0.0);

    /** Whether the local spike test runs. */
    public static final Key<Boolean> SPIKES = Key.flag("spikes").orElse(true);
    /** Robust standard deviations. */
    public static final Key<Double> SPIKE_LIMIT = Key.number("spike-limit", 2, 100);
    /** m/s; nothing smaller is a spike. */
    public static final Key<Double> SPIKE_FLOOR = Key.number("spike-floor", 0.001, 100);
    /** m/s; anything larger is one. */
    public static final Key<Double> SPIKE_CEILING = Key.number("spike-ceiling", 0.1, 1000);
    /** Samples on each side. */
    public static final Key<Integer> SPIKE_NEIGHBOURS = Key.integer("spike-neighbours", 2, 100);
    /** K, the floor for a sonic's temperature. */
    public static final Key<Double> SPIKE_FLOOR_TEMPERATURE = Key.number("spike-floor-temperature", 0.001, 100);
    /** m/s, the floor along a lidar's ray. */
    public static final Key<Double> SPIKE_FLOOR_PROFILE = Key.number("spike-floor-profile", 0.001, 100);

    /** Nyquist velocities; a lasting step this large along a ray is a fold. */
    public static final Key<Double> FOLD_STEP = Key.number("fold-step", 1, 10).orElse(1.5);

    /** Whether a lidar's own velocities are searched for rain and snow. */
    public static final Key<Boolean> PRECIPITATION = Key.flag("precipitation").orElse(true);
    /** m/s, of a sonic's horizontal component or a lidar's radial velocity. */
    public static final Key<Double> MAX_SPEED = Key.number("max-speed", 1, 200);
    /** m/s. */
    public static final Key<Double> MAX_VERTICAL = Key.number("max-vertical", 0.1, 200);
    /** °C. */
    public static final Key<Double> MIN_TEMPERATURE = Key.number("min-temperature", -120, 0);
    /** °C. */
    public static final Key<Double> MAX_TEMPERATURE = Key.number("max-temperature", 1, 500);
    /** Seconds for which a whole sample may repeat. */
    public static final Key<Double> FROZEN_SAMPLE = Key.number("frozen-sample", 0.1, 3600);
    /** Seconds for which one quantity may repeat. */
    public static final Key<Double> FROZEN_CHANNEL = Key.number("frozen-channel", 0.1, 3600);
    /** Whether a wind component that does not follow the turbulence drops its minute. */
    public static final Key<Boolean> DEAD_CHANNEL = Key.flag("dead-channel").orElse(true);
    /** How the diagnostic word is read, in place of the model's way. */
    public static final Key<String> DIAGNOSTIC = Key.choice(
            "diagnostic", "high-bits", "nonzero", "gill", "gill-status", "gill-address", "ignored", "campbell");

    /** Standard deviations from the UTC half hour's mean beyond which a sonic's sample is dropped. Off by default. */
    public static final Key<Double> SIGMA_CLIP = Key.number("sigma-clip", 1, 100);
    /** The least share of a sonic window's samples that must be good. */
    public static final Key<Double> COVERAGE = Key.number("coverage", 0.1, 1).orElse(0.7);
    /** m/s under which a sonic window is calm. */
    public static final Key<Double> CALM = Key.number("calm", 0, 20).orElse(0.5);
    /** The turbulence intensity above which a sonic's ε gets a warning. */
    public static final Key<Double> MAX_INTENSITY =
            Key.number("max-intensity", 0, 100).orElse(0.5);
    /** Degrees of the mean wind from the horizontal above which a sonic's w is suspect. */
    public static final Key<Double> MAX_TILT = Key.number("max-tilt", 1, 90);
    /** The plane that replaces double rotation. */
    public static final Key<Plane> PLANAR_FIT = Key.of("planar-fit", QcOptions::plane);

    /** The options that act on a sonic's windows, which its results quote. */
    public static final List<Key<?>> SONIC_WINDOW =
            List.of(COVERAGE, CALM, MAX_INTENSITY, SIGMA_CLIP, PLANAR_FIT, MAX_TILT);

    private static final List<Key<?>> SONIC = List.of(
            DIAGNOSTIC,
            MAX_SPEED,
            MAX_VERTICAL,
            MIN_TEMPERATURE,
            MAX_TEMPERATURE,
            FROZEN_SAMPLE,
            FROZEN_CHANNEL,
            SPIKES,
            SPIKE_LIMIT,
            SPIKE_FLOOR,
            SPIKE_CEILING,
            SPIKE_NEIGHBOURS,
            SPIKE_FLOOR_TEMPERATURE,
            SIGMA_CLIP,
            COVERAGE,
            CALM,
            MAX_INTENSITY,
            PLANAR_FIT,
            DEAD_CHANNEL,
            MAX_TILT);
    private static final List<Key<?>> LIDAR = List.of(
            MAX_SPEED,
            SPIKES,
            SPIKE_LIMIT,
            SPIKE_FLOOR,
            SPIKE_CEILING,
            SPIKE_NEIGHBOURS,
            SPIKE_FLOOR_PROFILE,
            FOLD_STEP,
            PRECIPITATION);
    private static final List<Key<?>> MET = List.of(RAIN_MARGIN, RAIN_THRESHOLD);

    /** w = offset + slopeU · u + slopeV · v, in m/s and the sonic's right-handed axes. */
    public record Plane(double offset, double slopeU, double slopeV) {
        @Override
        public String toString() {
            return offset + "," + slopeU + "," + slopeV;
        }
    }

    private QcOptions() {}

    /** The options that have an effect on an instrument of this kind. */
    public static List<Key<?>> of(Kind kind) {
        return switch (kind) {
            case SONIC -> SONIC;
            case LIDAR -> LIDAR;
            case MET -> MET;
        };
    }

    private static Plane plane(Value map) {
        map.entries(List.of("offset", "slope-u", "slope-v"));
        return new Plane(
                map.required("offset").number(-2, 2),
                map.required("slope-u").number(-1, 1),
                map.required("slope-v").number(-1, 1));
    }
}
