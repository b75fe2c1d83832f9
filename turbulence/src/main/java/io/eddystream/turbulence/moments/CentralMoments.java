package io.eddystream.turbulence.moments;

import io.eddystream.turbulence.numerics.Series;

/**
 * The moments of a series about its mean, each divided by the number of good values. Without any they are NaN.
 *
 * @param varianceError the standard error of the variance, from the series' finite length
 */
public record CentralMoments(
        int count, double mean, double variance, double third, double fourth, double varianceError) {

    /** The most blocks in which the squared deviations are averaged, to find how they are correlated. */
    private static final int BLOCKS = 60;

    /** Of a series in order of time, with NaN in its gaps. */
    public static CentralMoments of(double[] series) {
        int count = Series.count(series);
        double mean = Series.mean(series);
        double[] blocks = new double[Math.min(BLOCKS, count)];
        double second = 0;
        double third = 0;
        double fourth = 0;
        int slot = 0;
        for (int block = 0; block < blocks.length; block++) {
            long size = (block + 1L) * count / blocks.length - (long) block * count / blocks.length;
            double squares = 0;
            for (long taken = 0; taken < size; slot++) {
                double deviation = series[slot] - mean;
                if (!Double.isNaN(series[slot])) {
                    double square = deviation * deviation;
                    squares += square;
                    third += square * deviation;
                    fourth += square * square;
                    taken++;
                }
            }
            second += squares;
            blocks[block] = squares / size;
        }
        return new CentralMoments(count, mean, second / count, third / count, fourth / count, errorOfMean(blocks));
    }

    /**
     * The standard error of the mean of correlated values: the sum of their autocovariance up to its first zero. It
     * assumes no distribution, so it grows with intermittency. The values are changed.
     */
    private static double errorOfMean(double[] values) {
        double mean = Series.mean(values);
        for (int i = 0; i < values.length; i++) {
            values[i] -= mean;
        }
        double sum = Series.products(values, values, 0);
        int lags = 1;
        for (int lag = 1; lag <= values.length / 4; lag++) {
            double products = Series.products(values, values, lag);
            if (products <= 0) {
                break;
            }
            sum += 2 * products;
            lags += 2;
        }
        // Subtracting the mean has lowered the autocovariance at each lag by the variance of that mean.
        return Math.sqrt(sum / values.length / (values.length - lags));
    }

    /** The skewness of the signal under independent Gaussian noise of this variance. */
    public double skewness(double noise) {
        return third / Math.pow(variance - noise, 1.5);
    }

    /** The kurtosis of the signal under such noise, which adds nothing to the fourth cumulant. */
    public double kurtosis(double noise) {
        double signal = variance - noise;
        return 3 + (fourth - 3 * variance * variance) / (signal * signal);
    }
}
