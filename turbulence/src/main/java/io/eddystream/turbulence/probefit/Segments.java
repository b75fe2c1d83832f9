package io.eddystream.turbulence.probefit;

import java.util.Arrays;
import java.util.BitSet;

/** Cuts an evenly sampled series with NaN in its gaps into segments, and bridges the gaps by straight lines. */
final class Segments {
    private static final int FEWEST_INCREMENTS = 4;

    /**
     * @param steps {@code steps[t]} leads from slot t - 1 to slot t
     * @param filled the slots that hold a sample
     */
    record Segment(double[] steps, BitSet filled) {
        int increments() {
            return filled.cardinality() - 1;
        }

        boolean isUsable() {
            return increments() >= FEWEST_INCREMENTS;
        }
    }

    private Segments() {}

    /** The segment of {@code slots} slots that starts at index {@code from}. It can extend beyond the series. */
    static Segment at(double[] values, int from, int slots) {
        int length = Math.min(slots, values.length - from);
        BitSet filled = new BitSet(slots);
        filled.set(0, length);
        double[] steps = new double[slots];
        int previous = -1;
        for (int t = 0; t < length; t++) {
            if (Double.isNaN(values[from + t])) {
                filled.clear(t);
                continue;
            }
            if (previous >= 0) {
                double rise = values[from + t] - values[from + previous];
                if (previous == t - 1) {
                    steps[t] = rise;
                } else {
                    Arrays.fill(steps, previous + 1, t + 1, 1.0 / (t - previous) * rise);
                }
            }
            previous = t;
        }
        return new Segment(steps, filled);
    }
}
