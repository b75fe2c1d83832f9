package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.List;

/**
 * The result of fitting one set of bands.
 *
 * @param logEpsilon the posterior mean of ln ε
 * @param variance its posterior variance
 * @param noise the posterior mean of the noise variance, m²/s²
 * @param candidate the index of the likeliest shape
 * @param logEvidence the logarithm of the likelihood summed over the prior, to compare models of the same bands
 * @param detection twice the log-likelihood ratio of turbulence with noise to noise alone
 * @param deviance twice the log-likelihood ratio of a perfect fit to the best fit
 * @param bands the number of bands fitted
 * @param freedom their degrees of freedom
 * @param noiseShare the part of the recorded spectrum that is noise, averaged over frequency
 */
record SpectralFit(
        double logEpsilon,
        double variance,
        double noise,
        int candidate,
        double logEvidence,
        double detection,
        double deviance,
        int bands,
        double freedom,
        double noiseShare) {

    /** The bands could not be fitted. */
    static final SpectralFit NONE =
            new SpectralFit(Double.NaN, Double.NaN, Double.NaN, 0, Double.NEGATIVE_INFINITY, 0, 0, 0, 0, 1);

    /** With three unknowns, fewer bands than this cannot contradict the model. */
    static final int FEWEST_BANDS = 4;

    /** A misfit under this share of the spectrum gives no warning, even if it is statistically significant. */
    private static final double TOLERATED_MISFIT = 0.1;

    /** The {@link #misfit} above which the model does not hold. */
    private static final double SIGNIFICANT_MISFIT = 3;

    /** The noise of several fits, each weighted by its degrees of freedom. */
    static double meanNoise(List<SpectralFit> fits) {
        double sum = 0;
        double freedom = 0;
        for (SpectralFit fit : fits) {
            sum += fit.freedom > 0 ? fit.freedom * fit.noise : 0;
            freedom += fit.freedom;
        }
        return sum / freedom;
    }

    /** The number of standard deviations by which the deviance exceeds its expected value. */
    double misfit() {
        return ChiSquare.score(deviance, residualFreedom());
    }

    boolean isPoor() {
        return misfit() > SIGNIFICANT_MISFIT
                && deviance - residualFreedom() > freedom * TOLERATED_MISFIT * TOLERATED_MISFIT / 2;
    }

    /** The warning for a fit that {@link #isPoor}. */
    Warning poorFit(Trace trace) {
        return trace.warning(
                Warning.POOR_FIT,
                "A spectrum departs from the model by {} standard deviations, and by {} % more than chance explains;"
                        + " the method warns above {} and {} %.",
                misfit(),
                100 * Math.sqrt(2 * (deviance - residualFreedom()) / freedom),
                SIGNIFICANT_MISFIT,
                100 * TOLERATED_MISFIT);
    }

    /** The overdispersion: the factor by which the bands scatter more than sampling error explains; at least 1. */
    double dispersion() {
        return Math.max(1, deviance / ChiSquare.quantile(1, residualFreedom()));
    }

    /** The variance of ln ε, widened by the {@link #dispersion}. */
    double widenedVariance() {
        return variance * dispersion();
    }

    /**
     * The residual degrees of freedom. The integral scale and the noise are often at a limit, so together they count as
     * one unknown.
     */
    private int residualFreedom() {
        return Math.max(1, bands - 2);
    }
}
