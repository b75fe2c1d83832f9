package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;

/**
 * The part of a window that a lidar's schedule gives to one beam or one kind of scan.
 *
 * @param window s, the window's length
 * @param span s from the start of the first ray to the end of the last
 * @param covered s of that span, without its long pauses
 */
public record Sampling(double window, double span, double covered) {
    /** Seconds. Turbulence changes little in a shorter pause, so that pause counts as covered. */
    private static final double LONGEST_PAUSE = 60;
    /**
     * The standard deviation of ln ε in a brief part of a window, about that of the whole. It is a round figure from
     * one profiler in rough terrain; steady air varies less.
     */
    private static final double VARIABILITY = 0.5;
    /** The share of a window from which the rest adds no error worth counting. */
    private static final double NEARLY_ALL = 0.7;

    /** The sampling by one or more rays of a window of this many seconds. */
    public static Sampling of(Rays rays, double seconds) {
        double[] times = rays.times();
        double interval = rays.interval();
        double covered = Math.min(LONGEST_PAUSE, interval);
        for (int i = 1; i < times.length; i++) {
            covered += Math.min(LONGEST_PAUSE, times[i] - times[i - 1]);
        }
        return new Sampling(seconds, Math.min(seconds, times[times.length - 1] - times[0] + interval), covered);
    }

    /** Whether less than half of the window is covered. */
    public boolean isPartial() {
        return covered < window / 2;
    }

    /** The warning for a sampling that {@link #isPartial}. */
    public Warning partial(Trace trace) {
        return trace.warning(
                Warning.PARTIAL_WINDOW,
                "The rays cover {} s of the window's {} s; the method warns under half.",
                covered,
                window);
    }

    /** Whether the span is half of the window or more. A shorter record lacks the window's large eddies. */
    boolean spansHalf() {
        return span >= window / 2;
    }

    /** The error variance of the window's ln ε that is due to the time without samples. */
    public double unsampledVariance() {
        return VARIABILITY * VARIABILITY * Math.max(0, 1 - covered / (NEARLY_ALL * window));
    }
}
