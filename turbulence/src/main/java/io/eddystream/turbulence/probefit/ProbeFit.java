package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Distributions;
import java.util.List;
import java.util.Set;

/**
 * The result of probe-fit for one window at one height.
 *
 * @param estimate ε and its 90 % interval
 * @param integralScale m, at which the model has the recorded variance; NaN without ε, or if the window is too short
 * @param noiseVariance m²/s² of white noise in one sample; NaN when nothing was fitted
 * @param parts ε from each part alone, NaN where it shows none: u, v and w for a sonic; for fixed beams each
 *     elevation, in the order of the beams
 */
public record ProbeFit(Estimate estimate, double integralScale, double noiseVariance, double[] parts) {

    /** An interval whose ends are further apart than this factor does not bound ε. */
    private static final double WIDEST_INTERVAL = 30;

    /** Beyond this share of noise in the spectrum, ε rests on a few slow modes. */
    private static final double WEAK_SIGNAL = 0.75;

    /** No value, for a reason found before any fit. */
    static ProbeFit without(int samples, Reason reason) {
        return without(Estimate.without(samples, reason), Double.NaN);
    }

    static ProbeFit without(Estimate exclusion, double noiseVariance) {
        return new ProbeFit(exclusion, Double.NaN, noiseVariance, new double[0]);
    }

    /** No value, because the fits show only noise. */
    static ProbeFit noise(int samples, List<Fit> fits) {
        return without(Estimate.without(samples, Reason.NOISE), meanNoise(fits));
    }

    /** A value from all that was fitted, with the warnings that the fits call for added to the set. */
    static ProbeFit of(Consensus value, double integralScale, List<Fit> fits, int samples, Set<Warning> warnings) {
        double factor = Math.exp(Distributions.Z_90 * Math.sqrt(value.variance()));
        List<Fit> seeing = Consensus.detected(fits);
        if (seeing.stream().anyMatch(Fit::isPoor)) {
            warnings.add(Warning.POOR_FIT);
        }
        if (seeing.stream().allMatch(fit -> fit.noiseShare() > WEAK_SIGNAL)) {
            warnings.add(Warning.WEAK_SIGNAL);
        }
        if (value.disagree()) {
            warnings.add(Warning.ANISOTROPY);
        }
        double epsilon = Math.exp(value.logEpsilon());
        Estimate estimate = Estimate.of(epsilon, epsilon / factor, epsilon * factor, samples, warnings);
        if (!estimate.hasValue() || factor * factor > WIDEST_INTERVAL) {
            return noise(samples, fits);
        }
        double[] parts = fits.stream()
                .mapToDouble(fit -> Consensus.sees(fit) ? Math.exp(fit.logEpsilon()) : Double.NaN)
                .toArray();
        return new ProbeFit(estimate, integralScale, meanNoise(seeing), parts);
    }

    static double meanNoise(List<Fit> fits) {
        double sum = 0;
        double freedom = 0;
        for (Fit fit : fits) {
            sum += fit.freedom() > 0 ? fit.freedom() * fit.noise() : 0;
            freedom += fit.freedom();
        }
        return sum / freedom;
    }
}
