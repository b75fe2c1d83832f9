package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Distributions;
import java.util.Arrays;

/**
 * The posterior of one level's ε, conditional on each shape of the turbulence. Each array is by shape.
 *
 * @param logEpsilon the mean of ln ε at the expected speed
 * @param variance its variance at a known speed
 * @param power the exponent of the speed in ε
 * @param speedVariance the prior variance of the speed's logarithm
 */
record EpsilonByShape(double[] logEpsilon, double[] variance, double[] power, double[] speedVariance) {
    static EpsilonByShape empty() {
        int count = Shapes.COUNT;
        return new EpsilonByShape(new double[count], new double[count], new double[count], new double[count]);
    }

    /** A copy with each mean lowered so that a normal distribution has the right upper end. */
    EpsilonByShape forUpperLimit() {
        double[] lowered = new double[Shapes.COUNT];
        Arrays.setAll(
                lowered,
                shape -> logUpperLimit(logEpsilon[shape], variance[shape])
                        - Distributions.Z_90 * Math.sqrt(variance[shape]));
        return new EpsilonByShape(lowered, variance, power, speedVariance);
    }

    /**
     * The 95 % upper limit of ln ε. Where turbulence is barely detected, ln ε has a long tail downward, so ε^⅔ is taken
     * to have a gamma distribution with these moments.
     */
    static double logUpperLimit(double logEpsilon, double variance) {
        double shape = 1.5 * 1.5 / variance + 0.4;
        double meanOverGeometric = 1 / (2 * shape) + 1 / (12 * shape * shape);
        double spread = 1 / (9 * shape);
        double quantileOverMean = 3 * Math.log(1 - spread + Distributions.Z_90 * Math.sqrt(spread));
        return logEpsilon + 1.5 * (meanOverGeometric + quantileOverMean);
    }
}
