package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;

/**
 * Tests whether a sonic's w behaves like a vertical wind. It does not if two columns are swapped or the same, or if the sonic rounds
 * small w to zero. The thresholds are eddystream's own.
 */
final class VerticalAxis {
    /** m/s. A mean w above this is more than convection gives near the ground. */
    private static final double STRONG_MEAN = 0.75;

    /** m/s. A mean w under this can be the sonic's offset. */
    private static final double WEAK_MEAN = 0.1;

    /** The share of the steps that w may spend at zero while u and v both change. */
    private static final double MOST_AT_ZERO = 0.3;

    /** The share of the steps in which u and v must both change, so that w's zeros are not mere rounding. */
    private static final double LEAST_CHANGING = 0.8;

    /** The share of the samples in which w may have the size of u or v. */
    private static final double MOST_EQUAL = 0.9;

    /** m, assumed when the height is not known. */
    private static final double USUAL_HEIGHT = 10;

    /** Large eddies are compared over this many heights, and over {@link #SHORTEST_LARGE_LAG} seconds or more. */
    private static final double LARGE_EDDY_HEIGHTS = 5;

    private static final double SHORTEST_LARGE_LAG = 10;

    /** The fewest lags in a window. With fewer, the ratio of two structure functions is too uncertain. */
    private static final int FEWEST_LAGS = 10;

    /** The ratio of w's large eddies to those of the weaker horizontal component that is too high by itself. */
    private static final double HIGH_RATIO = 2.5;

    /** The ratio that is too high if the stress is also horizontal. */
    private static final double RAISED_RATIO = 1.2;

    /** The least correlation of two components' differences that shows a stress. */
    private static final double STRESS_CORRELATION = 0.15;

    private static final int STRIDE = 5;

    private VerticalAxis() {}

    /** Whether w fails any of the tests that need no rotation. The limit of the tilt is in degrees. */
    static boolean isSuspect(SonicSeries series, MeanWind wind, Mount mount, double tilt, Trace trace) {
        return isTilted(series, wind, mount, tilt, trace) || hasDeadBand(series, trace) || isCopy(series, trace);
    }

    /** Returns the outcome of a test, with a note if w failed it. */
    private static boolean failed(boolean fails, Trace trace, String cause, double figure, double limit) {
        if (fails) {
            trace.warning(Warning.SUSPECT_W, cause, figure, limit);
        }
        return fails;
    }

    /**
     * Whether the mean wind leaves the sonic's horizontal plane, or its planar fit, by more than this many degrees. In
     * light wind the mean w must also exceed the standard deviation of w, since single thermals tilt a short window.
     */
    private static boolean isTilted(SonicSeries series, MeanWind wind, Mount mount, double degrees, Trace trace) {
        PlanarFit plane = mount.plane();
        double expected = plane == null ? 0 : plane.offset() + plane.slopeU() * wind.u() + plane.slopeV() * wind.v();
        double mean = Math.abs(wind.w() - expected);
        double tilt = Math.toDegrees(Math.atan2(mean, wind.speed()));
        if (!(tilt > degrees && mean > WEAK_MEAN)) {
            return false;
        }
        return failed(
                mean > STRONG_MEAN || mean * mean > Series.variance(Series.slice(series.w(), 0, series.size())),
                trace,
                "The mean wind is tilted by {}°; the limit is {}°.",
                tilt,
                degrees);
    }

    /** Whether w stays at exactly zero far more often than the resolution of u and v explains. */
    private static boolean hasDeadBand(SonicSeries series, Trace trace) {
        int steps = 0;
        int changing = 0;
        int atZero = 0;
        for (int i = 1; i < series.size(); i += STRIDE) {
            float both = (series.u()[i] - series.u()[i - 1]) * (series.v()[i] - series.v()[i - 1]);
            if (!Float.isNaN(both)) {
                steps++;
                changing += both == 0 ? 0 : 1;
                atZero += both != 0 && series.w()[i] == 0 && series.w()[i - 1] == 0 ? 1 : 0;
            }
        }
        return failed(
                changing > LEAST_CHANGING * steps && atZero > MOST_AT_ZERO * changing,
                trace,
                "w stays at exactly zero in {} % of the steps in which u and v change; the limit is {} %.",
                100.0 * atZero / changing,
                100 * MOST_AT_ZERO);
    }

    /** Whether w is a copy of u or v, with either sign, as when a logger's program stores one variable twice. */
    static boolean isCopy(SonicSeries series, Trace trace) {
        int moving = 0;
        int likeU = 0;
        int likeV = 0;
        for (int i = 0; i < series.size(); i += STRIDE) {
            float size = Math.abs(series.w()[i]);
            if (size > 0) {
                moving++;
                likeU += size == Math.abs(series.u()[i]) ? 1 : 0;
                likeV += size == Math.abs(series.v()[i]) ? 1 : 0;
            }
        }
        int equal = Math.max(likeU, likeV);
        return failed(
                equal > MOST_EQUAL * moving,
                trace,
                "w has exactly the size of u or v in {} % of the samples; the limit is {} %.",
                100.0 * equal / moving,
                100 * MOST_EQUAL);
    }

    /** Whether w fails the window's screening, or {@link #looksHorizontal}, which matters to its moments but not to ε. */
    static boolean isSuspect(SonicWindow window, SonicSeries flow, Trace trace) {
        return window.warnings().contains(Warning.SUSPECT_W)
                || (window.limits().testsW() && looksHorizontal(window, flow, trace));
    }

    /**
     * Whether w has the large eddies of a horizontal component. This finds a swap that leaves the mean wind level. The
     * ground damps vertical motion in eddies larger than the height, and the stress lies between u and w.
     *
     * @param flow the window's samples in the axes of the mean wind
     */
    static boolean looksHorizontal(SonicWindow window, SonicSeries flow, Trace trace) {
        SonicSeries logged = window.series();
        double height = window.mount().height() > 0 ? window.mount().height() : USUAL_HEIGHT;
        double passage = height / window.wind().speed();
        double large = Math.max(SHORTEST_LARGE_LAG, LARGE_EDDY_HEIGHTS * passage) * logged.rate();
        if (!(large * FEWEST_LAGS <= logged.size())) {
            return false;
        }
        int lag = (int) Math.ceil(large);
        double ratio = Differences.square(logged.w(), lag, STRIDE)
                / Math.min(Differences.square(logged.u(), lag, STRIDE), Differences.square(logged.v(), lag, STRIDE));
        if (!(ratio > RAISED_RATIO)) {
            return false;
        }
        int small = (int) Math.ceil(passage * logged.rate());
        double level = Math.abs(Differences.correlation(flow.u(), flow.v(), small, 1));
        double upward = Math.abs(Differences.correlation(flow.u(), flow.w(), small, 1));
        return failed(
                        ratio > HIGH_RATIO,
                        trace,
                        "The large eddies of w have {} times the energy of the weaker horizontal component's;"
                                + " the limit is {}.",
                        ratio,
                        HIGH_RATIO)
                || failed(
                        level > Math.max(STRESS_CORRELATION, 1.5 * upward),
                        trace,
                        "The stress is horizontal, and the large eddies of w have {} times the energy of the"
                                + " weaker horizontal"
                                + " component's; the limit is then {}.",
                        ratio,
                        RAISED_RATIO);
    }
}
