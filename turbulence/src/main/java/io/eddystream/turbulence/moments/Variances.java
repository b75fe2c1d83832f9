package io.eddystream.turbulence.moments;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import java.util.Set;

/**
 * The moments of the wind in one window at one height, or the reasons why there are none. A number that the instrument
 * or its scan cannot give is NaN.
 *
 * @param intensity the standard deviation of the horizontal speed over its mean
 * @param wwError m²/s², the standard error of the variance of w
 * @param skewness of w
 * @param kurtosis of w; 3 for a normal distribution
 * @param radial of a lidar's vertical beam, or without one the mean of its beams
 * @param samples how many good samples the window held
 */
public record Variances(
        Stresses stresses,
        double intensity,
        double wwError,
        double skewness,
        double kurtosis,
        RadialVariance radial,
        int samples,
        Set<Reason> excluded,
        Set<Warning> warnings) {

    public Variances {
        excluded = Set.copyOf(excluded);
        warnings = Set.copyOf(warnings);
    }

    /** No values, for one or more reasons. */
    public static Variances without(int samples, Set<Reason> reasons) {
        if (reasons.isEmpty()) {
            throw new IllegalArgumentException("variances without a value need a reason");
        }
        double none = Double.NaN;
        return new Variances(Stresses.UNKNOWN, none, none, none, none, RadialVariance.NONE, samples, reasons, Set.of());
    }

    public boolean hasValue() {
        return excluded.isEmpty();
    }
}
