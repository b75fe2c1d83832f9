package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.Precipitation;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Rounding;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Probe-fit for one window of a lidar, from its scans and the wind to a profile of ε.
 *
 * <ol>
 *   <li>Each level's spectra, and its coherence with the next gate, are compared with those of sheared turbulence (Mann
 *       1994, J. Fluid Mech. 273) that is swept by its own large eddies (Wilczek and Narita 2012, Phys. Rev. E 86), as
 *       the lidar would record them, with its range weight, dwell, aliasing, gaps and noise.
 *   <li>Neighbouring levels pool their likelihoods of the eddies' size and shear. The wind profile and the stability
 *       set the priors.
 *   <li>ε is the median of its posterior, and the interval holds 90 % of the posterior.
 * </ol>
 *
 * <p>The model holds for Mann's L from 5 to 1280 m and Γ from -4 to 5, in turbulence that is stationary over the window
 * and homogeneous over the probe volume. Make one for a window, add its scans, then take the levels, all from one
 * thread.
 */
public final class LidarProfile {
    private final WindField field;
    private final WindSmoother wind;
    private final double from;
    private final double to;
    private final Settings settings;
    private final Map<Double, Level> byHeight = new TreeMap<>();
    private final Map<Double, VariancesLevel> variancesByHeight = new TreeMap<>();
    private Precipitation precipitation = Precipitation.NONE;
    private boolean findsVariances;
    private boolean tracesVariances;
    private Focus focus = Focus.NONE;

    /** The first step of a level's fit. */
    private interface OwnEvidence {
        LevelEvidence of(int level, Advection advection, Trace trace);
    }

    /**
     * @param lensHeight m from the ground to the lens
     * @param stability the site's, in this window
     */
    public record Settings(Limits limits, double lensHeight, Stability stability) {
        public static final Settings DEFAULT = new Settings(Limits.DEFAULT, 0, Stability.UNKNOWN);
    }

    /**
     * @param height m above the ground, to the centimetre
     * @param scan the kind of scan that gave the result
     * @param wind the wind that the fit started from
     */
    public record Level(double height, ScanType scan, Wind wind, ProbeFit fit) {}

    /**
     * The method {@code variances} at one of those heights.
     *
     * @param snr dB, the median signal-to-noise ratio of the samples
     */
    public record VariancesLevel(double height, ScanType scan, Wind wind, Variances variances, double snr) {}

    /** For the window [from, to), in the seconds of the scans and of the wind. */
    public LidarProfile(WindField wind, double from, double to, Settings settings) {
        if (!(to > from)) {
            throw new IllegalArgumentException("the window must end after it starts, not " + from + " to " + to + " s");
        }
        field = wind;
        this.wind = new WindSmoother(wind);
        this.from = from;
        this.to = to;
        this.settings = settings;
    }

    /** Excludes the wet heights of the scans that are added later, so that they do not affect the dry ones either. */
    public LidarProfile excluding(Precipitation found) {
        precipitation = found;
        return this;
    }

    /** Also finds the {@link #variances} of the scans that are added later. ε stays as it is. */
    public LidarProfile withVariances() {
        findsVariances = true;
        return this;
    }

    /** Traces the fit of ε at one height, in the scans that are added later. */
    public LidarProfile tracing(Focus wanted) {
        focus = wanted;
        return this;
    }

    /** Traces the variances at that height instead, with the fit that they rest on. */
    public LidarProfile tracingVariances() {
        tracesVariances = true;
        return withVariances();
    }

    /** Fits the window's stares and beam swinging. Beams at or below the horizontal give no profile. */
    public LidarProfile addBeams(Scans scans) {
        for (BeamSet set : scans.beamSets(from, to)) {
            if (set.beams().get(0).elevation() > 0) {
                BeamFit fit = new BeamFit(set, to - from, settings.limits);
                boolean takesWind = field.hasDirections() || set.type() == ScanType.VERTICAL_STARE;
                float[] ranges = set.beams().get(0).rays().ranges();
                add(set.type(), set.heights(), ranges, fit, fit::evidence, fit::samples, column -> takesWind);
            }
        }
        return this;
    }

    /** Fits the window's cones and sectors. Sweeps at or below the horizontal give no profile. */
    public LidarProfile addSweeps(Scans scans) {
        for (ScanType type : List.of(ScanType.CONE, ScanType.SECTOR)) {
            for (Sweeps sweeps : scans.sweeps(type, from, to)) {
                if (sweeps.elevation() > 0) {
                    SweepFit fit = new SweepFit(sweeps, to - from, settings.limits);
                    boolean takesCarried = field.hasDirections() && fit.removesMeanFlow();
                    Predicate<WindField.Column> takesWind =
                            column -> column.isCarried() ? takesCarried : field.hasDirections();
                    add(type, sweeps.heights(), sweeps.rays().ranges(), fit, fit::evidence, fit::samples, takesWind);
                }
            }
        }
        return this;
    }

    /**
     * The levels by rising height. Where several scans reach one height, the result is from the first added scan that
     * gives a value.
     */
    public List<Level> levels() {
        return List.copyOf(byHeight.values());
    }

    /** The variances by rising height, if they were {@linkplain #withVariances asked for}. Scans take turns as for ε. */
    public List<VariancesLevel> variances() {
        return List.copyOf(variancesByHeight.values());
    }

    /** @param takesWind whether this scan can use a column of winds */
    private void add(
            ScanType type,
            double[] heights,
            float[] ranges,
            LevelFit fit,
            OwnEvidence evidence,
            IntFunction<LevelSamples> samples,
            Predicate<WindField.Column> takesWind) {
        List<WindField.Column> columns = new ArrayList<>();
        List<Wind> winds = new ArrayList<>();
        List<LocalLikelihood.Level> levels = new ArrayList<>();
        Trace[] traces = new Trace[heights.length];
        for (int i = 0; i < heights.length; i++) {
            traces[i] = focus.at(from, to, heights[i]);
            WindField.Column column = field.reaching(heights[i], (from + to) / 2);
            boolean isWet = precipitation.isWet(from, to, heights[i]);
            // Without a wind nothing is fitted, and the samples are only counted.
            Advection advection = !isWet && takesWind.test(column)
                    ? wind.over(column, from, to, fit.roughVariance(i))
                    : Advection.continuous(Wind.UNKNOWN);
            LevelEvidence own = evidence.of(i, advection, traces[i]);
            if (traces[i].isOn()) {
                explainInputs(heights[i], column, takesWind.test(column), traces[i]);
            }
            if (isWet) {
                own = new LevelEvidence.Excluded(ProbeFit.without(own.samples(), Reason.PRECIPITATION));
            }
            double height = Rounding.toCentimetre(settings.lensHeight + heights[i]);
            // A carried wind's gradient is an assumption, and says nothing of the shear.
            Wind measured = column.isCarried() ? Wind.UNKNOWN : advection.wind();
            levels.add(new LocalLikelihood.Level(height, ranges[i], measured, own));
            columns.add(column);
            winds.add(advection.wind());
        }
        List<LocalLikelihood.Fitted> fits = LocalLikelihood.fit(levels, settings.stability);
        for (int i = 0; i < heights.length; i++) {
            LocalLikelihood.Fitted result = columns.get(i).isExtrapolated()
                    ? fits.get(i).warned(columns.get(i).extrapolated(traces[i]))
                    : fits.get(i);
            Level level = new Level(levels.get(i).height(), type, winds.get(i), result.fit());
            Level earlier = byHeight.get(level.height);
            if (earlier == null || isBetter(level, earlier)) {
                byHeight.put(level.height, level);
                focus.prefer(tracesVariances ? Trace.OFF : traces[i]);
            }
            if (findsVariances) {
                addVariances(level, samples.apply(i), result.model(), traces[i]);
            }
        }
    }

    /** Notes the precipitation at a height, and what keeps the scan from having a wind there, should it have none. */
    private void explainInputs(double height, WindField.Column column, boolean takesWind, Trace trace) {
        precipitation.explain(from, to, height, trace);
        if (takesWind || !column.at((from + to) / 2).isKnown()) {
            field.noteUnknown(trace);
        } else if (field.hasDirections()) {
            trace.reason(
                    Reason.NO_WIND,
                    "The wind is from elsewhere, and the sweeps are too few to show their own mean flow.");
        } else {
            trace.reason(
                    Reason.NO_WIND, "Only the wind's speed is known, and a slanted beam also needs its direction.");
        }
    }

    /** @param ofFit the trace of the level's fit */
    private void addVariances(Level level, LevelSamples samples, @Nullable FittedModel model, Trace ofFit) {
        Trace trace = tracesVariances && ofFit.isOn() ? new Trace() : Trace.OFF;
        Estimate epsilon = level.fit.estimate();
        Variances variances = new LevelVariances(samples, epsilon, model, level.wind, trace).result();
        // The evidence of an excluded fit says that there is no value, so it does not suit variances that have one.
        if (trace.isOn() && (epsilon.hasValue() || !variances.hasValue())) {
            trace.append(ofFit, LevelVariances::isPassedOn);
        }
        VariancesLevel earlier = variancesByHeight.get(level.height);
        if (earlier == null || rank(variances) > rank(earlier.variances)) {
            variancesByHeight.put(
                    level.height, new VariancesLevel(level.height, level.scan, level.wind, variances, samples.snr()));
            focus.prefer(trace);
        }
    }

    /** Variances that are corrected for the probe come before those that are not, and those before an exclusion. */
    private static int rank(Variances variances) {
        if (!variances.hasValue()) {
            return 0;
        }
        return Double.isNaN(variances.radial().probeLoss()) ? 1 : 2;
    }

    private static boolean isBetter(Level later, Level earlier) {
        return later.fit.estimate().hasValue() && !earlier.fit.estimate().hasValue();
    }
}
