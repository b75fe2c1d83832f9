package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The turbulent part of the radial velocity at one gate of a window of sweeps.
 *
 * @param values m/s by ray; NaN where there is none
 * @param samples the number of good values
 * @param wind from the sine fit of all sweeps; unknown if their arc is too narrow
 * @param excluded why the gate cannot be used
 * @param warnings the warnings so far, to which the method adds its own
 */
record Fluctuations(
        double[] values, int samples, Wind wind, @Nullable Reason excluded, Set<Warning> warnings) {

    /** m/s; a smaller residual from the sine fit is never an outlier, however small the other residuals are. */
    private static final double OUTLIER_FLOOR = 1;
    /** The share of outliers above which a warning is given. */
    private static final double MANY_OUTLIERS = 0.01;
    /**
     * The largest wind along the gates' motion without a warning, as a share of their speed. Such a wind changes the
     * distance travelled through the air, and so ε, by the same share.
     */
    private static final double MAX_TAILWIND = 0.25;

    /** @param minSamples the least number of good samples, whatever their share */
    static Fluctuations of(SweepLayout layout, int gate, SweepRules rules, double minSamples, Trace trace) {
        Rays rays = layout.sweeps().rays();
        WindRetrieval.Settings limits = WindRetrieval.Settings.DEFAULT;
        SampleCounts counts = SampleCounts.of(rays, gate);
        double needed = Math.max(minSamples, rules.minCoverage() * rays.size());
        SineFit fit = new SineFit(rays.size());
        fit.clear(layout.sweeps().type() == ScanType.CONE || layout.sweeps().elevation() >= limits.lowElevation());
        fit.add(layout.pointing(), rays.velocity()[gate]);
        if (counts.good() < needed || !fit.solve(rules.outlierSigmas(), OUTLIER_FLOOR)) {
            Reason shortage =
                    Shortage.reason(counts.good(), counts.weak(), needed, Math.max(needed, rays.size()), trace);
            if (counts.good() >= needed) {
                trace.reason(shortage, "Their directions are too alike to determine the mean flow.");
            }
            return without(counts.good(), shortage);
        }
        if (fit.kept() < needed) {
            return without(counts.good(), fit.tooManyOutliers(needed, trace));
        }
        if (fit.scatter() > limits.maxScatter()) {
            return without(counts.good(), fit.tooScattered(limits.maxScatter(), trace));
        }
        double[] values = fit.residuals(rays.velocity()[gate]);
        if (layout.hasScans(rules.minScans())) {
            removeAzimuthMeans(values, layout);
        }
        Wind wind = fit.condition() <= limits.maxCondition() ? fit.wind() : Wind.UNKNOWN;
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (fit.size() - fit.kept() > MANY_OUTLIERS * fit.size()) {
            warnings.add(trace.warning(
                    Warning.OUTLIERS,
                    "{} of {} samples lie far from the fitted sine; the method warns above {} %.",
                    fit.size() - fit.kept(),
                    fit.size(),
                    100 * MANY_OUTLIERS));
        }
        if (isSlow(layout, gate, fit.wind(), rules.minSpeedRatio())) {
            warnings.add(trace.warning(
                    Warning.SLOW_SCAN,
                    "The gate moves at {} m/s in a wind of {} m/s, of which {} m/s is along its path on"
                            + " average. The method"
                            + " warns if the gate is under {} times as fast as the wind, or that part is over"
                            + " {} of its speed.",
                    layout.scanSpeed(gate),
                    fit.wind().speed(),
                    Math.abs(layout.tailwind(fit.wind())),
                    rules.minSpeedRatio(),
                    MAX_TAILWIND));
        }
        return new Fluctuations(values, Series.count(values), wind, null, warnings);
    }

    private static boolean isSlow(SweepLayout layout, int gate, Wind wind, double minSpeedRatio) {
        double speed = layout.scanSpeed(gate);
        return minSpeedRatio > 0
                && (speed < minSpeedRatio * wind.speed() || Math.abs(layout.tailwind(wind)) > MAX_TAILWIND * speed);
    }

    private static Fluctuations without(int samples, Reason reason) {
        return new Fluctuations(new double[0], samples, Wind.UNKNOWN, reason, Set.of());
    }

    /**
     * Subtracts each azimuth's mean, which also removes the effect of terrain on the mean flow. The residuals are
     * scaled to correct for the lost degree of freedom.
     */
    private static void removeAzimuthMeans(double[] values, SweepLayout layout) {
        double[] sums = new double[layout.azimuths()];
        int[] counts = new int[layout.azimuths()];
        for (int ray = 0; ray < values.length; ray++) {
            if (!Double.isNaN(values[ray])) {
                sums[layout.azimuthOf(ray)] += values[ray];
                counts[layout.azimuthOf(ray)]++;
            }
        }
        for (int ray = 0; ray < values.length; ray++) {
            double n = counts[layout.azimuthOf(ray)];
            values[ray] = n > 1 ? (values[ray] - sums[layout.azimuthOf(ray)] / n) * Math.sqrt(n / (n - 1)) : Double.NaN;
        }
    }
}
