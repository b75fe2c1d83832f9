package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The result of probe-fit for one window at one height.
 *
 * @param estimate ε and its 90 % interval
 * @param integralScale m, at which the model has the recorded variance; NaN without ε, or if the window is too short
 * @param noiseVariance m²/s² of white noise in one sample; NaN when nothing was fitted
 * @param parts ε from each part alone, NaN where the part shows no turbulence: u, v and w for a sonic; for fixed beams
 *     each elevation, in the order of the beams
 * @param anisotropy Mann's Γ as a lidar's fit found it: 0 in isotropic air, 3 to 4 in ordinary shear, and negative where
 *     the wind falls with height; NaN without ε, and for a sonic
 * @param upperLimit m²/s³, the 95 % upper limit of ε, for a window that is excluded as noise; otherwise NaN
 */
public record ProbeFit(
        Estimate estimate,
        double integralScale,
        double noiseVariance,
        double[] parts,
        double anisotropy,
        double upperLimit) {

    /** An interval whose ends are further apart than this factor does not bound ε. */
    private static final double WIDEST_INTERVAL = 30;

    /** Beyond this share of noise in the spectrum, ε depends on a few slow modes. */
    private static final double WEAK_SIGNAL = 0.75;

    /** Without an anisotropy or an upper limit. */
    public ProbeFit(Estimate estimate, double integralScale, double noiseVariance, double[] parts) {
        this(estimate, integralScale, noiseVariance, parts, Double.NaN, Double.NaN);
    }

    /** No value, for a reason found before any fit. */
    static ProbeFit without(int samples, Reason reason) {
        return without(Estimate.without(samples, reason), Double.NaN);
    }

    static ProbeFit without(Estimate exclusion, double noiseVariance) {
        return new ProbeFit(exclusion, Double.NaN, noiseVariance, new double[0]);
    }

    /** No value, because the turbulence cannot be distinguished from the noise. */
    static ProbeFit noise(int samples, double noiseVariance, double upperLimit) {
        double limit = upperLimit >= Float.MIN_NORMAL && upperLimit <= Float.MAX_VALUE ? upperLimit : Double.NaN;
        return new ProbeFit(
                Estimate.without(samples, Reason.NOISE), Double.NaN, noiseVariance, new double[0], Double.NaN, limit);
    }

    /** The result if its interval bounds ε, and otherwise only the upper limit. */
    static ProbeFit ifBounded(ProbeFit result, Trace trace) {
        Estimate estimate = trace.checked(result.estimate);
        if (estimate.high() <= WIDEST_INTERVAL * estimate.low()) {
            return result;
        }
        if (estimate.hasValue()) {
            trace.reason(
                    Reason.NOISE,
                    "The interval of ε runs from {} to {} m²/s³, a factor of {}; the method gives no value beyond {}.",
                    estimate.low(),
                    estimate.high(),
                    estimate.high() / estimate.low(),
                    WIDEST_INTERVAL);
        }
        return noise(estimate.samples(), result.noiseVariance, estimate.high());
    }

    /** The same value with one more warning. */
    ProbeFit warned(Warning warning) {
        return new ProbeFit(estimate.warned(warning), integralScale, noiseVariance, parts, anisotropy, upperLimit);
    }

    /** The same value with a further error, given as the variance of ln ε. */
    ProbeFit widened(double logVariance) {
        return new ProbeFit(estimate.widened(logVariance), integralScale, noiseVariance, parts, anisotropy, upperLimit);
    }

    /** The warnings for a list of one or more fits. */
    static Set<Warning> fitWarnings(List<SpectralFit> fits, Trace trace) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double leastNoise = 1;
        for (SpectralFit fit : fits) {
            if (fit.isPoor()) {
                warnings.add(fit.poorFit(trace));
            }
            leastNoise = Math.min(leastNoise, fit.noiseShare());
        }
        if (leastNoise > WEAK_SIGNAL) {
            warnings.add(trace.warning(
                    Warning.WEAK_SIGNAL,
                    "Noise is at least {} % of the fitted spectrum, averaged over frequency; the method warns"
                            + " above {} %.",
                    100 * leastNoise,
                    100 * WEAK_SIGNAL));
        }
        return warnings;
    }
}
