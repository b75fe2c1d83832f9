package io.eddystream.turbulence.probefit;

/** The χ² distribution by Wilson and Hilferty's cube root, which is close enough to set thresholds. */
final class ChiSquare {
    private ChiSquare() {}

    /** The standard normal value with the same tail probability as this χ². */
    static double score(double value, int freedom) {
        double variance = 2.0 / (9 * freedom);
        return (Math.cbrt(value / freedom) - 1 + variance) / Math.sqrt(variance);
    }

    /** The χ² with the same tail probability as this standard normal value. */
    static double quantile(double score, int freedom) {
        double variance = 2.0 / (9 * freedom);
        return freedom * Math.pow(1 - variance + score * Math.sqrt(variance), 3);
    }
}
