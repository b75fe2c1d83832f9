package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * ε from the variance of the detrended radial velocity in a short sample (O'Connor et al. 2010; Bodini et al. 2018,
 * eq. 5-14), for stares and beam swinging:
 *
 * <pre>ε = 2π (2 / 3a)^1.5 [(σv² - σe²) / (L_N^⅔ - L_1^⅔)]^1.5,  L_N = U T,  L_1 = U · dwell</pre>
 *
 * <p>It needs frozen, isotropic turbulence and both lengths in the inertial range. It ignores the probe's averaging
 * along the beam, and so underestimates ε where eddies are small, as they are in stable air. It also underestimates ε
 * where shear distorts the eddies that the probe resolves. {@link Doubts} has the thresholds of the warnings for these
 * cases.
 */
public final class LidarVariance {

    /**
     * The method's options. Times are in seconds.
     *
     * @param constant Kolmogorov's one-dimensional constant a
     * @param step from one estimate to the next
     * @param lengths the bounds on the sample length
     * @param minCoverage the share of a sample's rays that must be good
     * @param minSamples good rays that a beam needs; at least 3
     * @param calm m/s; a lighter wind gives no value
     * @param noiseSigmas by how many of the noise's standard errors the variance must exceed it
     * @param minElevation degrees; lower stares are not used
     * @param doubts the thresholds of the warnings
     */
    public record Settings(
            double constant,
            double step,
            Lengths lengths,
            double minCoverage,
            int minSamples,
            double calm,
            double noiseSigmas,
            double minElevation,
            Doubts doubts) {
        public static final Settings DEFAULT = new Settings(
                0.52, 30, new Lengths(20, 300, 50), 0.7, 4, 0.5, 2, 10, new Doubts(1, 0.5, 5, 1.25, 20, 1));
    }

    /**
     * The limits of the sample length, in seconds.
     *
     * @param shortest no sample is shorter
     * @param longest no sample is longer
     * @param fallback used where the rule gives no length
     */
    public record Lengths(double shortest, double longest, double fallback) {
        double bound(double chosen) {
            return Math.max(shortest, Math.min(longest, Double.isNaN(chosen) ? fallback : chosen));
        }
    }

    /**
     * The thresholds beyond which a value gets a warning.
     *
     * @param maxNoiseRatio the largest ratio of the noise to the turbulent variance
     * @param maxIntensity the largest ratio of the standard deviation to the wind speed
     * @param minProbeLengths the least ratio of L_N to the length of the sensing volume, Δz
     * @param minEddySize the least distance in which the correlation falls to ½, over Δz; smaller eddies are averaged away
     * @param maxEddies the largest ratio of T to the time in which the correlation falls to ½; a longer sample reaches
     *     far beyond the inertial range
     * @param maxShear the wind's shear times (Δz² / ε)^⅓; above 1 the probe is longer than Corrsin's scale √(ε / S³), so
     *     shear distorts every eddy that it resolves
     */
    public record Doubts(
            double maxNoiseRatio,
            double maxIntensity,
            double minProbeLengths,
            double minEddySize,
            double maxEddies,
            double maxShear) {
        /** Thresholds that give no warning for the size of the eddies or for the shear. */
        public Doubts(double maxNoiseRatio, double maxIntensity, double minProbeLengths) {
            this(maxNoiseRatio, maxIntensity, minProbeLengths, 0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    /**
     * The result at one height.
     *
     * @param sampleLength s
     * @param noiseVariance m²/s²; NaN without enough samples
     */
    public record Level(Estimate estimate, Wind wind, double sampleLength, double noiseVariance) {}

    /**
     * The profile of the samples centred on [start, end).
     *
     * @param heights m above the lidar
     */
    public record Step(double start, double end, ScanType scan, double[] heights, List<Level> levels) {}

    private final Settings settings;
    private final SampleLength rule;

    public LidarVariance(Settings settings, SampleLength rule) {
        this.settings = settings;
        this.rule = rule;
    }

    /** Seconds that a window of this length reads beyond each of its ends. */
    public double margin(double window) {
        return Math.max(settings.lengths().longest() / 2, rule.reach() - window / 2);
    }

    /**
     * The steps of one window, over which the wind is averaged and T is chosen. A step in which the lidar neither
     * stared nor swung its beam is left out; a step in which it did both uses the pattern with more rays.
     */
    public List<Step> estimate(Scans scans, WindField wind, double from, double to) {
        return estimate(scans, wind, from, to, Focus.NONE);
    }

    /** The same, with a trace of one step at one height. */
    public List<Step> estimate(Scans scans, WindField wind, double from, double to, Focus focus) {
        double margin = margin(to - from);
        List<BeamSet> sets = scans.beamSets(from - margin, to + margin).stream()
                .filter(set -> set.beams().get(0).elevation() >= settings.minElevation())
                .toList();
        List<double[]> heights = sets.stream().map(BeamSet::heights).toList();
        List<List<Step>> bySet = new ArrayList<>();
        sets.forEach(set -> bySet.add(new ArrayList<>()));
        List<Step> steps = new ArrayList<>();
        for (int s = 0; s < Math.round((to - from) / settings.step()); s++) {
            double start = from + s * settings.step();
            double end = start + settings.step();
            int busiest = busiest(sets, start, end);
            if (busiest >= 0) {
                double[] levels = heights.get(busiest);
                Step step = new Step(start, end, sets.get(busiest).type(), levels, new ArrayList<>(levels.length));
                steps.add(step);
                bySet.get(busiest).add(step);
            }
        }
        for (int i = 0; i < sets.size(); i++) {
            if (!bySet.get(i).isEmpty()) {
                fill(bySet.get(i), sets.get(i), wind, from, to, focus);
            }
        }
        return steps;
    }

    private static int busiest(List<BeamSet> sets, double start, double end) {
        int busiest = -1;
        int most = 0;
        for (int i = 0; i < sets.size(); i++) {
            int rays = sets.get(i).raysIn(start, end);
            if (rays > most) {
                busiest = i;
                most = rays;
            }
        }
        return busiest;
    }

    private void fill(List<Step> steps, BeamSet set, WindField wind, double from, double to, Focus focus) {
        double[] heights = set.heights();
        IntToDoubleFunction lengths = rule.choose(set, from, to);
        VarianceSampler sampler = new VarianceSampler(set, settings);
        for (int level = 0; level < heights.length; level++) {
            sampler.load(level, lengths.applyAsDouble(level), wind.shear(heights[level], (from + to) / 2), from, to);
            WindField.Column column = wind.reaching(heights[level], (from + to) / 2);
            Wind mean = column.mean(from, to);
            for (Step step : steps) {
                double middle = (step.start() + step.end()) / 2;
                Trace trace = focus.at(step.start(), step.end(), heights[level]);
                Level result = sampler.at(middle, mean.isKnown() ? mean : column.at(middle), trace);
                if (trace.isOn()) {
                    wind.noteUnknown(trace);
                    new VariancePlots(set, level, rule, settings.minCoverage(), from, to).show(middle, result, trace);
                }
                boolean isCarried = column.isCarried() && result.estimate.hasValue();
                step.levels().add(isCarried ? withErrorOf(column, result, trace) : result);
            }
        }
    }

    /** Adds the error of a carried wind. ε is inversely proportional to the speed. */
    private static Level withErrorOf(WindField.Column column, Level level, Trace trace) {
        double speed = level.wind.speed();
        Estimate estimate = level.estimate.widened(Math.log1p(column.addedVariance() / (speed * speed)));
        return new Level(
                column.isExtrapolated() ? estimate.warned(column.extrapolated(trace)) : estimate,
                level.wind,
                level.sampleLength,
                level.noiseVariance);
    }
}
