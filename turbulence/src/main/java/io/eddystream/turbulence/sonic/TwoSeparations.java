package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * ε from the longitudinal structure function at two separations (Smalikho and Banakh 2017, eq. 26): ε^⅔ = (D(r₂) -
 * D(r₁)) / (C_K (r₂^⅔ - r₁^⅔)). White noise cancels in the difference. Both separations must lie in the inertial range;
 * the authors took 20 min of samples, 43 m above ground.
 *
 * @param near m, r₁
 * @param far m, r₂
 * @param kolmogorov the constant C_K
 * @param constantError the relative standard error of that constant, which widens the interval
 * @param slopeTolerance how far the slope between the two may lie from ⅔ without a warning
 * @param saturation the share of its limit, twice the variance, that D(r₂) may reach without a warning
 */
public record TwoSeparations(
        double near, double far, double kolmogorov, double constantError, double slopeTolerance, double saturation) {

    public static final TwoSeparations DEFAULT = new TwoSeparations(5, 20, 2, 0.04, 0.2, 0.35);

    public Estimate estimate(SonicWindow window) {
        if (!window.isUsable()) {
            return window.exclusion();
        }
        SonicSeries series = window.series();
        double spacing = window.wind().speed() / series.rate();
        int nearLag = (int) Math.max(1, Math.rint(near / spacing));
        int farLag = (int) Math.rint(far / spacing);
        int batches = SonicStructure.batches(window, farLag);
        if (farLag <= nearLag || batches < Batches.FEWEST) {
            return Estimate.without(window.wind().samples(), Reason.TOO_FEW_SAMPLES);
        }
        Rotation rotation = window.rotation();
        double[] along = Series.slice(rotation.component(series, rotation.along()), 0, series.size());
        Increments atNear = Increments.of(along, nearLag, batches);
        Increments atFar = Increments.of(along, farLag, batches);
        double rise = atFar.mean() - atNear.mean();
        double run =
                Math.pow(farLag * spacing, SonicStructure.SLOPE) - Math.pow(nearLag * spacing, SonicStructure.SLOPE);
        double[] shifts = new double[batches];
        Arrays.fill(shifts, Double.NaN);
        SonicStructure.addShifts(shifts, atFar, 1 / rise);
        SonicStructure.addShifts(shifts, atNear, -1 / rise);
        double margin = Batches.margin(shifts);
        if (!(rise > 0 && margin < 1)) {
            return Estimate.without(window.wind().samples(), Reason.NOISE);
        }
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double slope = Math.log(atFar.mean() / atNear.mean()) / Math.log((double) farLag / nearLag);
        if (Math.abs(slope - SonicStructure.SLOPE) > slopeTolerance) {
            warnings.add(Warning.SLOPE);
        }
        if (far > window.mount().height() || atFar.mean() > saturation * 2 * Series.variance(along)) {
            warnings.add(Warning.OUTER_SCALE);
        }
        return window.estimate(Math.pow(rise / (kolmogorov * run), 1.5), margin, constantError, warnings);
    }
}
