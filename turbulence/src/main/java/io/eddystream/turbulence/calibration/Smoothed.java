package io.eddystream.turbulence.calibration;

import java.util.Arrays;

/**
 * A series of ε under a centred running mean, which removes the scatter that arises because two instruments sample
 * different eddies.
 */
public final class Smoothed {

    /** The least share of the span that values must cover. A lidar that stares for half of its time meets it. */
    private static final double LEAST_COVERAGE = 1.0 / 3;

    private final double[] times;
    private final double[] sums;
    private final double step;
    private final double width;

    /**
     * Gaps are left out of the arrays.
     *
     * @param times s, strictly rising
     * @param step s between values where there is no gap
     * @param width s that the mean spans
     */
    public Smoothed(double[] times, double[] values, double step, double width) {
        this.times = times;
        this.step = step;
        this.width = width;
        sums = new double[values.length + 1];
        for (int i = 0; i < values.length; i++) {
            sums[i + 1] = sums[i] + values[i];
        }
    }

    /** The mean about a time; NaN where values cover under a third of its span. */
    double at(double time) {
        int from = firstFrom(time - width / 2);
        int to = firstFrom(time + width / 2);
        return (to - from) * step < LEAST_COVERAGE * width ? Double.NaN : (sums[to] - sums[from]) / (to - from);
    }

    double[] times() {
        return times;
    }

    double step() {
        return step;
    }

    private int firstFrom(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 1;
    }
}
