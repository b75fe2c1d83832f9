package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Distributions;
import java.util.Set;

/**
 * The 90 % interval of an ε that is proportional to a variance to the power 3/2. The interval includes the sampling
 * error and the noise, not the method's bias. The variance is taken to be χ² distributed, with Satterthwaite's degrees
 * of freedom.
 */
final class VarianceInterval {

    private static final int MAX_MODES = 256;
    private static final int MIN_MODES = 6;
    private static final double MIN_FREEDOM = 2;
    private static final double[] FREEDOM = freedomByModes();

    private VarianceInterval() {}

    /**
     * The degrees of freedom by the number of resolved modes. The cosine modes of a sample from an inertial range have
     * variances in proportion to k^-5/3, and detrending removes the first mode. The longest remaining modes dominate,
     * so there are always fewer than ten degrees of freedom.
     */
    private static double[] freedomByModes() {
        double[] freedom = new double[MAX_MODES + 1];
        double sum = 0;
        double squares = 0;
        for (int k = 2; k <= MAX_MODES; k++) {
            double variance = Math.pow(k, -5.0 / 3);
            sum += variance;
            squares += variance * variance;
            freedom[k] = sum * sum / squares;
        }
        return freedom;
    }

    /**
     * The degrees of freedom of one beam's turbulent variance.
     *
     * @param samples at least 3
     * @param probeLengths how many lengths of the sensing volume pass in the sample; shorter modes are averaged out
     */
    static double freedom(int samples, double probeLengths) {
        int resolved = (int) Math.max(MIN_MODES, Math.min(MAX_MODES, 2 * probeLengths));
        return FREEDOM[Math.min(samples - 1, resolved)];
    }

    /**
     * The effective number of independent beams in a set. Beams whose separation is small compared with the sample's
     * length measure the same eddies. The form is empirical, chosen so that intervals hold in simulated von Kármán
     * turbulence.
     *
     * @param radiusPerLength the distance of the slanted gates from the vertical, over L_N
     */
    static double independentBeams(int beams, double radiusPerLength) {
        return beams == 1 ? 1 : beams / (1 + (beams - 1) * 0.5 * Math.exp(-8 * radiusPerLength));
    }

    /**
     * @param freedom of the turbulent variance, over all beams
     * @param noiseRatio σe² / σw²
     */
    static Estimate around(double epsilon, double freedom, double noiseRatio, int samples, Set<Warning> warnings) {
        // Sampling, then eq. 14 of Bodini et al. (2018), then the scatter of the noise's own variance.
        double relativeVariance = 2 / freedom + (4 * noiseRatio + 2 * noiseRatio * noiseRatio) / samples;
        // Wilson and Hilferty: the cube root of χ²/ν is normal, with mean 1 - 2/9ν and variance 2/9ν.
        double variance = Math.min(relativeVariance, 2 / MIN_FREEDOM) / 9;
        double half = Distributions.Z_90 * Math.sqrt(variance);
        return Estimate.of(
                epsilon,
                epsilon / toNineHalves(1 - variance + half),
                epsilon / toNineHalves(1 - variance - half),
                samples,
                warnings);
    }

    private static double toNineHalves(double x) {
        return x * x * x * x * Math.sqrt(x);
    }
}
