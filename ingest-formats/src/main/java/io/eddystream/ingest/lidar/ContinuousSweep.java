package io.eddystream.ingest.lidar;

import java.util.Arrays;

/** Timing and angles of the rays of a scanner that keeps turning while it measures. */
final class ContinuousSweep {
    /**
     * The largest step within a sweep, in degrees. A larger one is a jump to another beam, or the reversal of the
     * azimuth at the zenith.
     */
    private static final double LARGEST_STEP = 20;

    private static final double JITTER = 0.05;

    private ContinuousSweep() {}

    /** The seconds between rays, to a hundredth, if nearly all are evenly spaced; otherwise NaN. */
    static double evenInterval(long[] times) {
        double[] steps = new double[Math.max(0, times.length - 1)];
        Arrays.setAll(steps, i -> seconds(times, i + 1));
        return evenStep(steps);
    }

    /** As {@link #evenInterval}, from the seconds between rays, which it sorts. */
    static double evenStep(double[] steps) {
        if (steps.length < 2) {
            return Double.NaN;
        }
        Arrays.sort(steps);
        double median = steps[steps.length / 2];
        long even = Arrays.stream(steps)
                .filter(step -> Math.abs(step - median) <= JITTER * median)
                .count();
        return even >= 0.8 * steps.length ? Math.rint(100 * median) / 100 : Double.NaN;
    }

    /**
     * Moves angles that were logged at the end of each ray to its middle. A ray that follows another without a pause
     * has turned from that one's angle to its own; the first of such a run is taken to have turned as the second did.
     */
    static void centre(double[] angles, long[] times, double dwell) {
        double[] turns = new double[angles.length];
        boolean[] unbroken = new boolean[angles.length];
        for (int i = 1; i < angles.length; i++) {
            double turn = Math.IEEEremainder(angles[i] - angles[i - 1], 360);
            unbroken[i] = Math.abs(seconds(times, i) - dwell) <= JITTER * dwell && isSmallTurn(turn);
            turns[i] = unbroken[i] ? turn : 0;
        }
        for (int i = 0; i < angles.length; i++) {
            angles[i] -= (unbroken[i] || i + 1 == angles.length ? turns[i] : turns[i + 1]) / 2;
        }
    }

    /** Whether a change of angle, in degrees, can be a step within a sweep or a stare. */
    static boolean isSmallTurn(double degrees) {
        return Math.abs(Math.IEEEremainder(degrees, 360)) <= LARGEST_STEP;
    }

    private static double seconds(long[] times, int ray) {
        return ((double) times[ray] - (double) times[ray - 1]) / 1e6;
    }
}
