package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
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
        return estimate(window, Trace.OFF);
    }

    /** The same, with its evidence. */
    public Estimate estimate(SonicWindow window, Trace trace) {
        if (trace.isOn()) {
            StructurePlots.alongWind(window, along(window)).showData(trace);
        }
        if (!window.isUsable()) {
            return window.exclusion();
        }
        SonicSeries series = window.series();
        double spacing = window.wind().speed() / series.rate();
        int nearLag = (int) Math.max(1, Math.rint(near / spacing));
        int farLag = (int) Math.rint(far / spacing);
        int batches = SonicStructure.batches(window, farLag);
        if (farLag <= nearLag || batches < Batches.FEWEST) {
            return SonicStructure.unusableLags(window, nearLag, farLag, trace);
        }
        double[] along = along(window);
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
        double level = rise / (kolmogorov * run);
        Estimate estimate = rise > 0 && margin < 1
                ? window.estimate(
                        Math.pow(level, 1.5),
                        margin,
                        constantError,
                        warnings(window, along, atNear, atFar, (double) farLag / nearLag, trace),
                        trace)
                : window.without(trace.reason(
                        Reason.NOISE,
                        "From the near to the far separation D rises by {} m²/s², with a 90 % margin of"
                                + " {} m²/s²; the rise must exceed its margin.",
                        rise,
                        Math.abs(margin * rise)));
        if (trace.isOn()) {
            StructurePlots.alongWind(window, along)
                    .showTwoLags(nearLag, farLag, estimate.hasValue() ? kolmogorov * level : Double.NaN, trace);
        }
        return estimate;
    }

    private static double[] along(SonicWindow window) {
        Rotation rotation = window.rotation();
        return Series.slice(
                rotation.component(window.series(), rotation.along()),
                0,
                window.series().size());
    }

    /** @param lagRatio the far lag over the near one */
    private Set<Warning> warnings(
            SonicWindow window, double[] along, Increments atNear, Increments atFar, double lagRatio, Trace trace) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double slope = Math.log(atFar.mean() / atNear.mean()) / Math.log(lagRatio);
        if (Math.abs(slope - SonicStructure.SLOPE) > slopeTolerance) {
            warnings.add(SonicStructure.wrongSlope(slope, SonicStructure.SLOPE, slopeTolerance, trace));
        }
        if (far > window.mount().height()) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "The far separation is {} m; the sonic is only {} m high.",
                    far,
                    window.mount().height()));
        } else if (atFar.mean() > saturation * 2 * Series.variance(along)) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "At the far separation D has reached {} of its limit, twice the variance; the method warns"
                            + " above {}.",
                    atFar.mean() / (2 * Series.variance(along)),
                    saturation));
        }
        return warnings;
    }
}
