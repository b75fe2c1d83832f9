package io.eddystream.turbulence.statistics;

/** Running means of unevenly spaced values. */
public final class Smoothing {
    private Smoothing() {}

    /**
     * For each time t, the mean of the values from t - window / 2 up to, but without, t + window / 2.
     *
     * @param times rising
     */
    public static double[] runningMean(long[] times, double[] values, long window) {
        double[] means = new double[times.length];
        int from = 0;
        int to = 0;
        for (int i = 0; i < times.length; i++) {
            while (times[from] < times[i] - window / 2) {
                from++;
            }
            while (to <= i || (to < times.length && times[to] < times[i] + window / 2)) {
                to++;
            }
            // Each mean is summed anew: ε spans many decades, and a sliding sum would keep the rounding of a large
            // value.
            double sum = 0;
            for (int k = from; k < to; k++) {
                sum += values[k];
            }
            means[i] = sum / (to - from);
        }
        return means;
    }
}
