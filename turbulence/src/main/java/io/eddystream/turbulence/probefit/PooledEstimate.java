package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.List;

/**
 * One ln ε pooled from separate fits: a sonic's components, or a profiler's vertical and slanted beams.
 *
 * @param disagree whether the fits differ by more than their errors, and by enough to matter
 */
record PooledEstimate(double logEpsilon, double variance, boolean disagree) {
    /** A fit with a smaller {@link SpectralFit#detection} is left out. */
    private static final double LEAST_DETECTION = 4;

    /**
     * The least sum of {@link SpectralFit#detection} over the fits. Pure noise reaches it in about one window of a
     * hundred.
     */
    static final double DETECTED = 7;

    private static final double TOLERATED_RATIO = 1.3;

    /** The fits that show turbulence; empty unless together they reach {@link #DETECTED}. */
    static List<SpectralFit> detected(List<SpectralFit> fits) {
        List<SpectralFit> withSignal =
                fits.stream().filter(PooledEstimate::hasSignal).toList();
        return withSignal.stream().mapToDouble(SpectralFit::detection).sum() >= DETECTED ? withSignal : List.of();
    }

    static boolean hasSignal(SpectralFit fit) {
        return fit.detection() >= LEAST_DETECTION;
    }

    /** The weighted mean. Scatter beyond the sampling error is added to each fit's error, as a random effect. */
    static PooledEstimate of(List<SpectralFit> fits) {
        PooledEstimate plain = weighted(fits, 0);
        if (fits.size() == 1) {
            return plain;
        }
        double scatter = 0;
        double squaredWeights = 0;
        for (SpectralFit fit : fits) {
            scatter += Math.pow(fit.logEpsilon() - plain.logEpsilon, 2) / fit.widenedVariance();
            squaredWeights += Math.pow(fit.widenedVariance(), -2);
        }
        double excess = Math.max(0, scatter - ChiSquare.quantile(1.3, fits.size() - 1));
        PooledEstimate wide = weighted(fits, excess / (1 / plain.variance - squaredWeights * plain.variance));
        var range = fits.stream().mapToDouble(SpectralFit::logEpsilon).summaryStatistics();
        boolean disagree = ChiSquare.score(scatter, fits.size() - 1) > 2.3
                && range.getMax() - range.getMin() > Math.log(TOLERATED_RATIO);
        return new PooledEstimate(wide.logEpsilon, wide.variance, disagree);
    }

    /** The warning for fits that {@link #disagree}. */
    static Warning disagreement(List<SpectralFit> fits, String parts, Trace trace) {
        if (trace.isOn()) {
            var range = fits.stream().mapToDouble(SpectralFit::logEpsilon).summaryStatistics();
            trace.warning(
                    Warning.ANISOTROPY,
                    "Fitted alone, the " + parts + " give ε from {} to {} m²/s³, a factor of {}. The method warns above"
                            + " {} if their errors do not explain it.",
                    Math.exp(range.getMin()),
                    Math.exp(range.getMax()),
                    Math.exp(range.getMax() - range.getMin()),
                    TOLERATED_RATIO);
        }
        return Warning.ANISOTROPY;
    }

    /** Notes why no fits are {@link #detected}. */
    static void noteUndetected(List<SpectralFit> fits, Trace trace) {
        trace.reason(
                Reason.NOISE,
                "The evidence for turbulence over white noise (twice the log-likelihood ratio) is at most {} in one"
                        + " component. A component counts from {}, and together they need {}.",
                fits.stream().mapToDouble(SpectralFit::detection).reduce(0, Math::max),
                LEAST_DETECTION,
                DETECTED);
    }

    /** The variance that scatter beyond the sampling error adds to the weighted mean. */
    static double excessVariance(List<SpectralFit> fits) {
        return of(fits).variance - weighted(fits, 0).variance;
    }

    private static PooledEstimate weighted(List<SpectralFit> fits, double addedVariance) {
        double weights = 0;
        double sum = 0;
        for (SpectralFit fit : fits) {
            double weight = 1 / (fit.widenedVariance() + addedVariance);
            weights += weight;
            sum += weight * fit.logEpsilon();
        }
        return new PooledEstimate(sum / weights, 1 / weights, false);
    }
}
