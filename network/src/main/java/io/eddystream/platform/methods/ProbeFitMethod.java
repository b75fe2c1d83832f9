package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import java.util.List;

/** The options of probe-fit, for each kind of instrument. */
public final class ProbeFitMethod {
    /** Seconds of a sonic, a stare or beam swinging in one fit. */
    public static final Key<Integer> WINDOW = Key.window("window", 120, 3600).orElse(600);
    /** Seconds of cones or sectors in one fit. */
    public static final Key<Integer> SCAN_WINDOW =
            Key.window("scan-window", 120, 7200).orElse(1800);
    /** The share of the rays of a lidar's beam or scan that must be good. */
    public static final Key<Double> MIN_COVERAGE =
            Key.number("min-coverage", 0.1, 1).orElse(0.7);
    /** m/s of wind under which a lidar's window is calm. */
    public static final Key<Double> CALM = Key.number("calm", 0.05, 10).orElse(0.5);
    /** Metres, the longest wave that is fitted for a sonic that stands higher than this. */
    public static final Key<Double> MAX_WAVELENGTH =
            Key.number("max-wavelength", 0.5, 200).orElse(20.0);
    /** m/s, the standard deviation of the noise that is expected of a sonic. */
    public static final Key<Double> NOISE = Key.number("noise", 0.0001, 2).orElse(0.01);

    public static final Method SONIC = new Method("probe-fit", Kind.SONIC, List.of(WINDOW, MAX_WAVELENGTH, NOISE));
    public static final Method LIDAR =
            new Method("probe-fit", Kind.LIDAR, List.of(WINDOW, SCAN_WINDOW, MIN_COVERAGE, CALM));

    static final List<Method> ALL = List.of(SONIC, LIDAR);

    private ProbeFitMethod() {}
}
