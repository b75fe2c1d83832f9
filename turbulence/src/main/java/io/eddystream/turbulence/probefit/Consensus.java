package io.eddystream.turbulence.probefit;

import java.util.List;

/**
 * One ln ε from separate fits: a sonic's components, or a profiler's vertical and slanted beams.
 *
 * @param disagree whether the fits differ by more than their errors, and by enough to matter
 */
record Consensus(double logEpsilon, double variance, boolean disagree) {
    /** A fit that gains less than this over noise alone has no say. */
    private static final double FAINT = 4;

    /** The gain that all fits together need. Pure noise reaches it in about one window of a hundred. */
    static final double DETECTED = 7;

    private static final double HARMLESS_RATIO = 1.3;

    /** The fits that see turbulence; none unless they show it beyond doubt. */
    static List<Fit> detected(List<Fit> fits) {
        List<Fit> seeing = fits.stream().filter(Consensus::sees).toList();
        return seeing.stream().mapToDouble(Fit::detection).sum() >= DETECTED ? seeing : List.of();
    }

    static boolean sees(Fit fit) {
        return fit.detection() >= FAINT;
    }

    /** The weighted mean. Scatter that chance cannot explain is added to each fit's error, as a random effect. */
    static Consensus of(List<Fit> fits) {
        Consensus plain = weighted(fits, 0);
        if (fits.size() == 1) {
            return plain;
        }
        double scatter = 0;
        double squaredWeights = 0;
        for (Fit fit : fits) {
            scatter += Math.pow(fit.logEpsilon() - plain.logEpsilon, 2) / fit.widenedVariance();
            squaredWeights += Math.pow(fit.widenedVariance(), -2);
        }
        double excess = Math.max(0, scatter - ChiSquare.quantile(1.3, fits.size() - 1));
        Consensus wide = weighted(fits, excess / (1 / plain.variance - squaredWeights * plain.variance));
        var range = fits.stream().mapToDouble(Fit::logEpsilon).summaryStatistics();
        boolean disagree = ChiSquare.score(scatter, fits.size() - 1) > 2.3
                && range.getMax() - range.getMin() > Math.log(HARMLESS_RATIO);
        return new Consensus(wide.logEpsilon, wide.variance, disagree);
    }

    /** What scatter beyond chance adds to the variance of the weighted mean. */
    static double excessVariance(List<Fit> fits) {
        return of(fits).variance - weighted(fits, 0).variance;
    }

    private static Consensus weighted(List<Fit> fits, double addedVariance) {
        double weights = 0;
        double sum = 0;
        for (Fit fit : fits) {
            double weight = 1 / (fit.widenedVariance() + addedVariance);
            weights += weight;
            sum += weight * fit.logEpsilon();
        }
        return new Consensus(sum / weights, 1 / weights, false);
    }
}
