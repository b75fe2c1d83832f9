package io.eddystream.turbulence;

import io.eddystream.turbulence.numerics.Distributions;
import java.util.EnumSet;
import java.util.Set;

/**
 * One dissipation rate with its 90 % interval, or the reasons why there is none.
 *
 * @param epsilon m²/s³; NaN exactly when {@code excluded} is not empty
 * @param low the interval's lower end
 * @param high the interval's upper end
 * @param samples how many good samples the window held
 * @param excluded why there is no value
 * @param warnings reasons to doubt the value
 */
public record Estimate(
        double epsilon, double low, double high, int samples, Set<Reason> excluded, Set<Warning> warnings) {

    /**
     * An estimate with a value. If the numbers are not positive, finite and in order, the data could not bound ε, and
     * the estimate is excluded as noise.
     */
    public static Estimate of(double epsilon, double low, double high, int samples, Set<Warning> warnings) {
        boolean bounded = low >= Float.MIN_NORMAL && low <= epsilon && epsilon <= high && high <= Float.MAX_VALUE;
        return bounded
                ? new Estimate(epsilon, low, high, samples, Set.of(), Set.copyOf(warnings))
                : without(samples, Reason.NOISE);
    }

    /** No value, for one reason. */
    public static Estimate without(int samples, Reason reason) {
        return without(samples, Set.of(reason));
    }

    /** No value, for one or more reasons. */
    public static Estimate without(int samples, Set<Reason> reasons) {
        if (reasons.isEmpty()) {
            throw new IllegalArgumentException("an estimate without a value needs a reason");
        }
        return new Estimate(Double.NaN, Double.NaN, Double.NaN, samples, Set.copyOf(reasons), Set.of());
    }

    /** The same value with one more warning; an estimate without a value is returned as it is. */
    public Estimate warned(Warning warning) {
        if (!hasValue()) {
            return this;
        }
        Set<Warning> all = EnumSet.of(warning);
        all.addAll(warnings);
        return of(epsilon, low, high, samples, all);
    }

    /** The same value with a further, independent error, given as the variance of ln ε. */
    public Estimate widened(double logVariance) {
        if (!hasValue() || logVariance == 0) {
            return this;
        }
        double added = Distributions.Z_90 * Math.sqrt(logVariance);
        return of(
                epsilon,
                epsilon / Math.exp(Math.hypot(Math.log(epsilon / low), added)),
                epsilon * Math.exp(Math.hypot(Math.log(high / epsilon), added)),
                samples,
                warnings);
    }

    public boolean hasValue() {
        return excluded.isEmpty();
    }
}
