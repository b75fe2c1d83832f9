package io.eddystream.turbulence.probefit;

/**
 * What is assumed before a fit. ε is even in its logarithm. The noise is free, but leans toward what the instrument
 * usually has: where samples lie far apart, aliased turbulence looks just like noise.
 *
 * @param firstScale the index in {@link Eddies} of the smallest integral scale
 * @param lastScale that of the largest
 * @param scalePower the chance of each integral scale goes with this power of it
 * @param usualNoise m²/s², positive
 */
record Prior(Eddies.Shape shape, int firstScale, int lastScale, double scalePower, double usualNoise) {
    private static final double LOG_SCALE_STEP = Math.log(Eddies.SCALE_STEP);

    /** The chance that the noise is of another order altogether, and its median then over the usual one. */
    private static final double SURPRISE = 0.3;

    private static final double SURPRISING_RATIO = 10;

    static Prior of(
            Eddies.Shape shape, double smallestScale, double largestScale, double scalePower, double usualNoise) {
        return new Prior(
                shape, Eddies.scaleIndex(smallestScale), Eddies.scaleIndex(largestScale), scalePower, usualNoise);
    }

    /** The same, with the integral scale held at one index. */
    Prior at(int scale) {
        return new Prior(shape, scale, scale, scalePower, usualNoise);
    }

    /** But for a constant. */
    double logChanceOfScale(int scale) {
        return scalePower * LOG_SCALE_STEP * scale;
    }

    /**
     * The chance of a noise variance between two values. Its logarithm is logistic, with a standard deviation of 0.9
     * about the usual noise, or of 1.8 in a surprise.
     */
    double chanceOfNoise(double low, double high) {
        return (1 - SURPRISE) * chance(low * low, high * high, usualNoise * usualNoise)
                + SURPRISE * chance(low, high, SURPRISING_RATIO * usualNoise);
    }

    private static double chance(double low, double high, double median) {
        return (high - low) * median / ((median + low) * (median + high));
    }
}
