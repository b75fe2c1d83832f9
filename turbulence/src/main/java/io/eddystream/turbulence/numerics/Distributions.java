package io.eddystream.turbulence.numerics;

import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Erf;

/** Quantiles for confidence intervals. */
public final class Distributions {

    /** The half-width of a 90 % interval of a normal variable, in standard deviations. */
    public static final double Z_90 = 1.6448536269514722;

    /**
     * From this number of degrees of freedom on, the series for Student's quantile is accurate to 1e-4, and far cheaper
     * than inverting the distribution.
     */
    private static final double SERIES_FREEDOM = 8;

    private Distributions() {}

    /** The value that a standard normal variable stays under with probability {@code p}. */
    public static double normalQuantile(double p) {
        return Math.sqrt(2) * Erf.erfInv(2 * p - 1);
    }

    /** The quantile of χ², whose degrees of freedom need not be whole; NaN unless they are positive and finite. */
    public static double chiSquareQuantile(double p, double freedom) {
        return freedom > 0 && Double.isFinite(freedom)
                ? new ChiSquaredDistribution(freedom).inverseCumulativeProbability(p)
                : Double.NaN;
    }

    /** The quantile of Student's t, whose degrees of freedom need not be whole; NaN unless they are positive. */
    public static double studentQuantile(double p, double freedom) {
        if (!(freedom > 0)) {
            return Double.NaN;
        }
        double z = normalQuantile(p);
        if (freedom < SERIES_FREEDOM || Math.abs(z) > 2) {
            return new TDistribution(Math.min(freedom, 1e7)).inverseCumulativeProbability(p);
        }
        // Abramowitz and Stegun (1964), 26.7.5.
        double s = z * z;
        double g1 = (s + 1) / 4;
        double g2 = ((5 * s + 16) * s + 3) / 96;
        double g3 = (((3 * s + 19) * s + 17) * s - 15) / 384;
        double g4 = ((((79 * s + 776) * s + 1482) * s - 1920) * s - 945) / 92160;
        return z * (1 + (g1 + (g2 + (g3 + g4 / freedom) / freedom) / freedom) / freedom);
    }
}
