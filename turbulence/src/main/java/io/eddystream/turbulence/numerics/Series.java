package io.eddystream.turbulence.numerics;

/** Moments of a series with gaps. Without a good value the answer is NaN. */
public final class Series {

    private Series() {}

    /** The values in single precision. */
    public static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** The slots {@code from} up to {@code to} as doubles. */
    public static double[] slice(float[] values, int from, int to) {
        double[] slice = new double[to - from];
        for (int i = 0; i < slice.length; i++) {
            slice[i] = values[from + i];
        }
        return slice;
    }

    /**
     * Σ a(t) b(t + lag) as far as b goes, for series without gaps. Four sums keep the processor from waiting on each
     * addition.
     */
    public static double products(double[] a, double[] b, int lag) {
        int end = b.length - lag;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int t = 0;
        for (; t < end - 3; t += 4) {
            first += a[t] * b[t + lag];
            second += a[t + 1] * b[t + lag + 1];
            third += a[t + 2] * b[t + lag + 2];
            fourth += a[t + 3] * b[t + lag + 3];
        }
        for (; t < end; t++) {
            first += a[t] * b[t + lag];
        }
        return first + second + third + fourth;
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
