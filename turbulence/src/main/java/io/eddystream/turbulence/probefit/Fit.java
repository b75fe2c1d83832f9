package io.eddystream.turbulence.probefit;

/**
 * What one set of bands says.
 *
 * @param logEpsilon the posterior mean of ln ε
 * @param variance its posterior variance
 * @param noise the posterior mean of the noise variance, m²/s²
 * @param scale the index in {@link Eddies} of the likeliest integral scale
 * @param logEvidence the logarithm of the likelihood summed over the prior, to compare models of the same bands
 * @param detection twice the log-likelihood that turbulence gains over noise alone
 * @param deviance twice the log-likelihood that the best fit loses to a perfect one
 * @param bands how many were fitted
 * @param freedom their degrees of freedom
 * @param noiseShare the part of the recorded spectrum that is noise, averaged over frequency
 */
record Fit(
        double logEpsilon,
        double variance,
        double noise,
        int scale,
        double logEvidence,
        double detection,
        double deviance,
        int bands,
        double freedom,
        double noiseShare) {

    /** The bands could not be fitted. */
    static final Fit NONE = new Fit(Double.NaN, Double.NaN, Double.NaN, 0, Double.NEGATIVE_INFINITY, 0, 0, 0, 0, 1);

    /** With three unknowns, fewer bands than this cannot contradict the model. */
    static final int FEWEST_BANDS = 4;

    /** A misfit under this share of the spectrum is no cause for a warning, however well it is measured. */
    private static final double HARMLESS_MISFIT = 0.1;

    /** The same, with no turbulence found. */
    Fit undetected() {
        return new Fit(Double.NaN, Double.NaN, noise, scale, logEvidence, 0, deviance, bands, freedom, 1);
    }

    /** Standard deviations by which the deviance stands above what chance gives. */
    double misfit() {
        return ChiSquare.score(deviance, spareBands());
    }

    boolean isPoor() {
        return misfit() > 3 && deviance - spareBands() > freedom * HARMLESS_MISFIT * HARMLESS_MISFIT / 2;
    }

    /** The variance of ln ε, widened by as much as the bands scatter beyond what chance can explain. */
    double widenedVariance() {
        return variance * Math.max(1, deviance / ChiSquare.quantile(1, spareBands()));
    }

    /** The integral scale and the noise are often at a limit, so together they count as one unknown. */
    private int spareBands() {
        return Math.max(1, bands - 2);
    }
}
