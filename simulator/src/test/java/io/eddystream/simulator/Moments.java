package io.eddystream.simulator;

import java.util.Arrays;

/** Statistics of simulated series, to set beside {@link Theory}. */
final class Moments {

    private Moments() {}

    /** Mean squared difference of a[i] and b[i + lag], over i = first, first + stride and so on. */
    static double meanSquare(double[] a, double[] b, int lag, int first, int stride) {
        double sum = 0;
        int count = 0;
        for (int i = first; i + lag < a.length; i += stride, count++) {
            sum += (b[i + lag] - a[i]) * (b[i + lag] - a[i]);
        }
        return sum / count;
    }

    static double meanSquare(double[] x, int lag) {
        return meanSquare(x, x, lag, 0, 1);
    }

    /** The fourth moment of the steps from sample to sample, over the square of their second; 3 if Gaussian. */
    static double incrementFlatness(double[] x) {
        double sum = 0;
        for (int i = 1; i < x.length; i++) {
            sum += Math.pow(x[i] - x[i - 1], 4);
        }
        return sum / (x.length - 1) / Math.pow(meanSquare(x, 1), 2);
    }

    static double mean(double[] x) {
        return Arrays.stream(x).average().orElseThrow();
    }

    static double covariance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum / a.length - mean(a) * mean(b);
    }
}
