package io.eddystream.turbulence.probefit;

/**
 * What is assumed of the noise before a fit. The noise is free, but leans toward what the instrument usually has: where
 * samples lie far apart, aliased turbulence looks just like noise.
 *
 * @param usual m²/s², positive
 * @param unusualProbability the chance that the noise is of another order altogether
 */
record NoisePrior(double usual, double unusualProbability) {
    /** The median of a surprising noise over the usual one. */
    private static final double UNUSUAL_RATIO = 10;

    /**
     * The chance of a noise variance between two values. Its logarithm is logistic, with a standard deviation of 0.9
     * about the usual noise, or of 1.8 in a surprise.
     */
    double probability(double low, double high) {
        return (1 - unusualProbability) * logistic(low * low, high * high, usual * usual)
                + unusualProbability * logistic(low, high, UNUSUAL_RATIO * usual);
    }

    private static double logistic(double low, double high, double median) {
        return (high - low) * median / ((median + low) * (median + high));
    }
}
