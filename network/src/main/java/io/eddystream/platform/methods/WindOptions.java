package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import java.util.List;

/** Options of {@code wind}. Those that recognise scans or carry the wind serve every lidar method. */
public final class WindOptions {
    /** Seconds of beam swinging in one fit. */
    public static final Key<Integer> WINDOW = Key.window("window", 60, 3600).orElse(600);
    /** The share of a scan's rays, or of one beam's, that must be good. */
    public static final Key<Double> MIN_COVERAGE =
            Key.number("min-coverage", 0.1, 1).orElse(0.7);
    /** How many times a fit's error may exceed that of rays spread evenly round the circle. */
    public static final Key<Double> MAX_CONDITION =
            Key.number("max-condition", 1.5, 100).orElse(4.0);
    /** Degrees; a lower scan gives no w, and a lower sector holds it at 0. */
    public static final Key<Double> LOW_ELEVATION =
            Key.number("low-elevation", 0, 60).orElse(20.0);
    /** A wild sample lies more than this many robust standard deviations from the fit. */
    public static final Key<Double> OUTLIER_SIGMAS =
            Key.number("outlier-sigmas", 2, 100).orElse(4.0);
    /** m/s; a sample nearer to the fit is never wild. */
    public static final Key<Double> OUTLIER_FLOOR =
            Key.number("outlier-floor", 0.1, 100).orElse(2.0);
    /** m/s; residuals that scatter more are noise. */
    public static final Key<Double> MAX_SCATTER =
            Key.number("max-scatter", 0.1, 100).orElse(4.0);
    /** Seconds over which a wind is carried to a stare. */
    public static final Key<Integer> MAX_AGE =
            Key.integer("max-age", 60, 10_800).orElse(1800);
    /** Metres over which a wind is interpolated; it is extrapolated half as far. */
    public static final Key<Double> MAX_HEIGHT_GAP =
            Key.number("max-height-gap", 1, 2000).orElse(100.0);
    /** Metres over which a wind is carried beyond that, with an added error and a warning. */
    public static final Key<Double> MAX_EXTRAPOLATION =
            Key.number("max-extrapolation", 0, 10_000).orElse(1000.0);
    /** Degrees within which two directions are the same. */
    public static final Key<Double> ANGLE_TOLERANCE =
            Key.number("angle-tolerance", 0.05, 5).orElse(0.5);
    /** Degrees from the zenith within which a beam is vertical. */
    public static final Key<Double> VERTICAL_TOLERANCE =
            Key.number("vertical-tolerance", 0.05, 5).orElse(1.0);
    /** Seconds without a ray that end a scan. */
    public static final Key<Double> MAX_PAUSE = Key.number("max-pause", 1, 600).orElse(60.0);
    /** Seconds at rest that make a stare. */
    public static final Key<Double> MIN_STARE = Key.number("min-stare", 2, 600).orElse(20.0);
    /** Degrees; a turn in larger steps is a VAD. */
    public static final Key<Double> MAX_CONE_STEP =
            Key.number("max-cone-step", 0.1, 20).orElse(6.5);
    /** Degrees, the largest step of a sweep. */
    public static final Key<Double> MAX_SECTOR_STEP =
            Key.number("max-sector-step", 1, 45).orElse(20.5);
    /** Degrees, the narrowest sweep. */
    public static final Key<Double> MIN_SECTOR =
            Key.number("min-sector", 2, 180).orElse(10.0);
    /** Seconds that the slowest turn or sweep can take. */
    public static final Key<Integer> MAX_SCAN =
            Key.integer("max-scan", 30, 3600).orElse(600);

    static final List<Key<?>> ALL = List.of(
            WINDOW,
            MIN_COVERAGE,
            MAX_CONDITION,
            LOW_ELEVATION,
            OUTLIER_SIGMAS,
            OUTLIER_FLOOR,
            MAX_SCATTER,
            MAX_AGE,
            MAX_HEIGHT_GAP,
            MAX_EXTRAPOLATION,
            ANGLE_TOLERANCE,
            VERTICAL_TOLERANCE,
            MAX_PAUSE,
            MIN_STARE,
            MAX_CONE_STEP,
            MAX_SECTOR_STEP,
            MIN_SECTOR,
            MAX_SCAN);

    private WindOptions() {}
}
