package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import java.util.List;

/** Options of {@code cone-structure} and {@code sector-structure}. */
public final class SweepOptions {
    /** Seconds of cones. */
    public static final Key<Integer> CONE_WINDOW =
            Key.window("window", 60, 7200).orElse(1800);
    /** Seconds of sectors. */
    public static final Key<Integer> SECTOR_WINDOW =
            Key.window("window", 60, 7200).orElse(900);
    /** The share of the window's rays that must be good. */
    public static final Key<Double> MIN_COVERAGE =
            Key.number("min-coverage", 0.1, 1).orElse(0.7);
    /** With fewer scans, fluctuations are taken about the sine fit and not about each azimuth's mean. */
    public static final Key<Integer> MIN_SCANS =
            Key.integer("min-scans", 2, 10_000).orElse(5);
    /** How many steps of azimuth the structure function spans. */
    public static final Key<Integer> LAGS = Key.integer("lags", 4, 100).orElse(30);
    /** A wild sample lies more than this many robust standard deviations from the sine fit. */
    public static final Key<Double> OUTLIER_SIGMAS =
            Key.number("outlier-sigmas", 3, 100).orElse(6.0);
    /** Warn where a gate moves less than this many times as fast as the wind. */
    public static final Key<Double> MIN_SPEED_RATIO =
            Key.number("min-speed-ratio", 0, 100).orElse(1.5);
    /** Warn where the structure function departs from the model by a larger share. */
    public static final Key<Double> MAX_MISFIT =
            Key.number("max-misfit", 0.01, 10).orElse(0.3);
    /** The longer of the two lags, in steps of azimuth, that give a cone's ε. */
    public static final Key<Integer> LAG = Key.integer("lag", 2, 30).orElse(3);
    /** Degrees from 35.26 within which a cone gives energy, scale and fluxes. */
    public static final Key<Double> ELEVATION_TOLERANCE =
            Key.number("elevation-tolerance", 0.05, 10).orElse(1.0);
    /** Warn where the structure function rises by fewer of its standard errors under noise. */
    public static final Key<Double> MIN_SIGNAL =
            Key.number("min-signal", 0, 1000).orElse(10.0);
    /** Warn where the longer lag is a larger share of the integral scale. */
    public static final Key<Double> MAX_LAG_PER_SCALE =
            Key.number("max-lag-per-scale", 0.01, 10).orElse(0.25);
    /** Whether a sector's noise is fitted, or modelled from the signal-to-noise ratio. */
    public static final Key<String> NOISE = Key.choice("noise", "fit", "snr").orElse("fit");
    /** Degrees, a sector's longest lag. */
    public static final Key<Double> MAX_ARC = Key.number("max-arc", 2, 90).orElse(20.0);
    /** Warn of a sector that is steeper than this many degrees. */
    public static final Key<Double> MAX_ELEVATION =
            Key.number("max-elevation", 0, 90).orElse(20.0);

    static final List<Key<?>> CONE = List.of(
            CONE_WINDOW,
            LAG,
            MIN_COVERAGE,
            MIN_SCANS,
            LAGS,
            OUTLIER_SIGMAS,
            MIN_SPEED_RATIO,
            MAX_MISFIT,
            ELEVATION_TOLERANCE,
            MIN_SIGNAL,
            MAX_LAG_PER_SCALE);
    static final List<Key<?>> SECTOR = List.of(
            SECTOR_WINDOW,
            NOISE,
            MIN_COVERAGE,
            MIN_SCANS,
            LAGS,
            OUTLIER_SIGMAS,
            MIN_SPEED_RATIO,
            MAX_MISFIT,
            MAX_ARC,
            MAX_ELEVATION);

    private SweepOptions() {}
}
