package io.eddystream.turbulence.sonic;

/** Moments of the differences of a series over a lag, in samples. They are NaN if no pair of samples is good. */
final class Differences {
    private Differences() {}

    /** The mean product of two series' differences. */
    static double product(float[] x, float[] y, int lag, int stride) {
        double sum = 0;
        int count = 0;
        for (int i = lag; i < x.length; i += stride) {
            float product = (x[i] - x[i - lag]) * (y[i] - y[i - lag]);
            if (!Float.isNaN(product)) {
                sum += product;
                count++;
            }
        }
        return sum / count;
    }

    /** The structure function, from every {@code stride}th pair. */
    static double square(float[] x, int lag, int stride) {
        return product(x, x, lag, stride);
    }

    static double correlation(float[] x, float[] y, int lag, int stride) {
        return product(x, y, lag, stride) / Math.sqrt(square(x, lag, stride) * square(y, lag, stride));
    }
}
