package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;

/**
 * Cleveland's (1979) robust local linear regression, for many series on the same abscissae. The implementation in
 * Commons Math can give every point of a neighbourhood zero weight, and then returns NaN just where a spectrum bends.
 */
final class Loess {

    private static final int ROBUST_ROUNDS = 2;

    private final double[] x;
    private final int[] firstNeighbour;
    private final double[][] distanceWeights;

    /**
     * @param x rising
     * @param points the number of points in each local fit; at least 4
     */
    Loess(double[] x, int points) {
        this.x = x;
        firstNeighbour = new int[x.length];
        distanceWeights = new double[x.length][points];
        int first = 0;
        for (int i = 0; i < x.length; i++) {
            while (first + points < x.length && x[first + points] - x[i] < x[i] - x[first]) {
                first++;
            }
            firstNeighbour[i] = first;
            double radius = Math.max(x[i] - x[first], x[first + points - 1] - x[i]);
            for (int j = 0; j < points; j++) {
                distanceWeights[i][j] = cube(1 - cube(Math.abs(x[first + j] - x[i]) / radius));
            }
        }
    }

    private static double cube(double value) {
        return value * value * value;
    }

    /**
     * @param minScatter the median residual is taken to be at least this, so that curvature is not mistaken for
     *     outliers
     */
    double[] smooth(double[] y, double minScatter) {
        double[] robustnessWeights = new double[y.length];
        Arrays.fill(robustnessWeights, 1);
        double[] smooth = y.clone();
        double[] residuals = new double[y.length];
        for (int round = 0; ; round++) {
            for (int i = 0; i < y.length; i++) {
                smooth[i] = local(i, y, robustnessWeights, smooth[i]);
                residuals[i] = Math.abs(y[i] - smooth[i]);
            }
            if (round == ROBUST_ROUNDS) {
                return smooth;
            }
            double limit = 6 * Math.max(minScatter, Ranks.median(residuals));
            for (int i = 0; i < y.length; i++) {
                double share = Math.min(1, residuals[i] / limit);
                robustnessWeights[i] = (1 - share * share) * (1 - share * share);
            }
        }
    }

    /** The weighted line's value at a point; {@code previous} if too few neighbours have weight to fit a line. */
    private double local(int i, double[] y, double[] robustnessWeights, double previous) {
        double sum = 0;
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        for (int j = 0; j < distanceWeights[i].length; j++) {
            int at = firstNeighbour[i] + j;
            double weight = distanceWeights[i][j] * robustnessWeights[at];
            double offset = x[at] - x[i];
            sum += weight;
            sumX += weight * offset;
            sumY += weight * y[at];
            sumXx += weight * offset * offset;
            sumXy += weight * offset * y[at];
        }
        double determinant = sum * sumXx - sumX * sumX;
        return determinant > 1e-9 * sum * sumXx ? (sumY * sumXx - sumX * sumXy) / determinant : previous;
    }
}
