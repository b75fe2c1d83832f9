package io.eddystream.turbulence.probefit;

/**
 * The prior of the noise variance. The noise is a free parameter, but the prior favours the instrument's usual value,
 * because where samples lie far apart, aliased turbulence looks just like noise.
 *
 * @param usual m²/s², positive
 * @param unusualProbability the probability that the noise has another order of magnitude
 */
record NoisePrior(double usual, double unusualProbability) {
    /** The median of an unusual noise variance divided by the usual one. */
    private static final double UNUSUAL_RATIO = 10;

    /**
     * The prior probability of a noise variance between two values. Its logarithm is logistic, with a standard
     * deviation of 0.9 about the usual noise, or of 1.8 for an unusual noise.
     */
    double probability(double low, double high) {
        return (1 - unusualProbability) * logistic(low * low, high * high, usual * usual)
                + unusualProbability * logistic(low, high, UNUSUAL_RATIO * usual);
    }

    private static double logistic(double low, double high, double median) {
        return (high - low) * median / ((median + low) * (median + high));
    }
}
