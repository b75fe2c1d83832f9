package io.eddystream.turbulence.numerics;

/** Moments of a series with gaps. Without a good value the answer is NaN. */
public final class Series {

    private Series() {}

    /** The slots {@code from} up to {@code to} as doubles. */
    public static double[] slice(float[] values, int from, int to) {
        double[] slice = new double[to - from];
        for (int i = 0; i < slice.length; i++) {
            slice[i] = values[from + i];
        }
        return slice;
    }

    /** How many values are not NaN. */
    public static int count(double[] values) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    public static double mean(double[] values) {
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }

    /** The variance about the mean, divided by the number of good values. */
    public static double variance(double[] values) {
        double mean = mean(values);
        double sum = 0;
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                sum += (value - mean) * (value - mean);
                count++;
            }
        }
        return sum / count;
    }
}
