package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.sonic.Fluxes.Stability;

/**
 * The prior of Mann's L and Γ. Fits to masts give L of 10-20 m in stable air, 30-60 m in neutral air and more in
 * unstable air, and Γ of 2-4 wherever the wind is sheared (Sathe et al. 2013, Wind Energy 16; IEC 61400-1).
 *
 * <p>Γ is the shear times the eddies' lifetime, so it follows the measured wind profile: in weak shear it is
 * proportional to dU/dz L^⅔ / ε^⅓, and it levels off where the shear itself makes the turbulence (Kelly 2018, Wind
 * Energ. Sci. 3). That relation is loose in real air, and is given a wide scatter.
 *
 * @param gradient dU/dz along the wind, 1/s; NaN if it is not known
 * @param gradientError its standard error
 */
record ShapePrior(Stability stability, double gradient, double gradientError) {
    static final ShapePrior UNINFORMED = new ShapePrior(Stability.UNKNOWN, Double.NaN, Double.NaN);

    /** The standard deviation of ln L. */
    static final double LENGTH_SPREAD = 1.2;
    /** The standard deviation of Γ where the wind profile is not known. */
    private static final double SHEAR_SPREAD = 1.6;

    /** Γ over dU/dz L^⅔ / ε^⅓ in weak shear. */
    private static final double SHEAR_GAIN = 3;

    private static final double SATURATED_SHEAR = 3.6;
    /** The standard deviation of Γ at a known gradient. */
    private static final double SCATTER = 0.9;
    /** The probability that Γ is unrelated to the measured gradient. */
    private static final double UNRELATED = 0.15;

    /**
     * The prior of Γ for one L: a mixture of a normal distribution from the gradient and one that ignores the gradient.
     */
    record Shear(double mean, double deviation, double usual) {
        /** The prior density of Γ, up to a constant factor. */
        double probability(double shear) {
            return (1 - UNRELATED) * normal(shear, mean, deviation) + UNRELATED * normal(shear, usual, SHEAR_SPREAD);
        }
    }

    /** The log prior density of ln L, up to a constant. */
    double logPriorOfLength(double metres) {
        double usual = switch (stability) {
            case STABLE -> 25;
            case UNSTABLE -> 100;
            case NEUTRAL, UNKNOWN -> 50;
        };
        double score = Math.log(metres / usual) / LENGTH_SPREAD;
        return -score * score / 2;
    }

    /** The prior of Γ for this L in m and this ln ε. */
    Shear shear(double length, double logEpsilon) {
        double usual = switch (stability) {
            case STABLE, NEUTRAL -> 2.8;
            case UNSTABLE -> 1.5;
            case UNKNOWN -> 2.2;
        };
        if (!Double.isFinite(gradient + gradientError)) {
            return new Shear(usual, SHEAR_SPREAD, usual);
        }
        double lifetime = SHEAR_GAIN * Math.exp((2 * Math.log(length) - logEpsilon) / 3);
        double weights = 0;
        double sum = 0;
        double squares = 0;
        // Each Γ that the gradient's error allows is weighted by its prior density.
        for (double score = -2.25; score < 2.3; score += 0.75) {
            double shear = SATURATED_SHEAR * Math.tanh(lifetime * (gradient + score * gradientError) / SATURATED_SHEAR);
            double weight = normal(score, 0, 1) * normal(shear, usual, 1.5 * SHEAR_SPREAD);
            weights += weight;
            sum += weight * shear;
            squares += weight * shear * shear;
        }
        double mean = sum / weights;
        return new Shear(mean, Math.sqrt(SCATTER * SCATTER + squares / weights - mean * mean), usual);
    }

    private static double normal(double value, double mean, double deviation) {
        double score = (value - mean) / deviation;
        return Math.exp(-score * score / 2) / deviation;
    }
}
