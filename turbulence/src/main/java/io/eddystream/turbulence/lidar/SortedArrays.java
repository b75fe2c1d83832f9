package io.eddystream.turbulence.lidar;

import java.util.Arrays;

/** Searches and order statistics that the lidar methods share. */
final class SortedArrays {

    private SortedArrays() {}

    /** The index of the first of the rising values that is not under the key; their number if there is none. */
    static int firstAtLeast(double[] rising, double key) {
        int low = 0;
        // Halving a fixed number of times avoids branch mispredictions.
        for (int left = rising.length; left > 1; left -= left / 2) {
            low += rising[low + left / 2 - 1] < key ? left / 2 : 0;
        }
        return low < rising.length && rising[low] < key ? low + 1 : low;
    }

    /**
     * The mean of the steps that lie within half of their median. Skipped steps do not affect this mean, and unlike the
     * median it averages out the rounding of a file's times and angles. Sorts its argument; NaN if that is empty.
     */
    static double typicalStep(double[] steps) {
        if (steps.length == 0) {
            return Double.NaN;
        }
        Arrays.sort(steps);
        double median = steps[(steps.length - 1) / 2];
        double sum = 0;
        int count = 0;
        for (double step : steps) {
            if (Math.abs(step - median) <= median / 2) {
                sum += step;
                count++;
            }
        }
        return sum / count;
    }
}
