package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Fourier;
import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The variance of the vertical velocity, corrected for noise by extrapolating its autocovariance to lag zero (Lenschow
 * et al. 2000; Bonin et al. 2016, eq. 2-9). The lidar must resolve part of the inertial range, which in stable air it
 * often does not.
 */
public final class Autocovariance {

    private static final int MIN_SLOTS = 30;
    private static final int MAX_ROUNDS = 10;

    /**
     * The method's options.
     *
     * @param minCoverage the share of the vertical rays that must be good
     * @param maxFirstLag s, the cap on τmin
     * @param maxNoise m²/s²; a noisier window gives no value
     * @param maxError the largest relative error of the variance from noise; a window with a larger error gives no
     *     value
     * @param stableSnr linear; in stable air the raw variance is preferred at this median ratio or above
     */
    public record Settings(double minCoverage, double maxFirstLag, double maxNoise, double maxError, double stableSnr) {
        public static final Settings DEFAULT = new Settings(0.7, 8, 1, 0.3, Math.pow(10, -1.9));
    }

    /**
     * The result at one height. Variances are in m²/s²; all numbers are NaN if there is a reason for exclusion.
     *
     * @param variance the recommended value, either {@code raw} or {@code corrected}
     * @param raw M(0), noise included
     * @param corrected the fit at lag zero
     * @param noise raw minus corrected; negative where the probe's averaging outweighs the noise
     * @param integralTime s
     */
    public record Level(
            double variance,
            double raw,
            double corrected,
            double noise,
            double integralTime,
            int samples,
            Set<Reason> excluded,
            Set<Warning> warnings) {

        /** No values, for one reason. */
        public static Level without(int samples, Reason reason) {
            double none = Double.NaN;
            return new Level(none, none, none, none, none, samples, Set.of(reason), Set.of());
        }
    }

    /** One window's results, by metres above the lidar. */
    public record Profile(double[] heights, List<Level> levels) {}

    private final Settings settings;

    public Autocovariance(Settings settings) {
        this.settings = settings;
    }

    /** The profile of [from, to), from the vertical beam with most rays; empty if there is none. */
    public Optional<Profile> estimate(Scans scans, WindField wind, boolean stable, double from, double to) {
        return estimate(scans, wind, stable, from, to, Focus.NONE);
    }

    /** The same, with a trace of one height. */
    public Optional<Profile> estimate(
            Scans scans, WindField wind, boolean stable, double from, double to, Focus focus) {
        Beam fullest = null;
        double interval = 0;
        for (BeamSet set : scans.beamSets(from, to)) {
            for (Beam beam : set.beams()) {
                if (beam.isVertical()
                        && (fullest == null
                                || beam.rays().size() > fullest.rays().size())) {
                    fullest = beam;
                    interval = set.interval(beam);
                }
            }
        }
        if (fullest == null) {
            return Optional.empty();
        }
        double[] heights = fullest.heights();
        BeamGrid grid = new BeamGrid(fullest.rays(), interval, from, to);
        Sampling schedule = Sampling.of(fullest.rays(), to - from);
        List<Level> levels = new ArrayList<>();
        // The gates mostly have the same gaps.
        Map<BitSet, double[]> pairsByGaps = new HashMap<>();
        for (int gate = 0; gate < heights.length; gate++) {
            levels.add(level(
                    fullest.rays(),
                    schedule,
                    grid,
                    gate,
                    wind.at(heights[gate]).over(from, to),
                    stable,
                    pairsByGaps,
                    focus.at(from, to, heights[gate])));
        }
        return Optional.of(new Profile(heights, levels));
    }

    private Level level(
            Rays rays,
            Sampling schedule,
            BeamGrid grid,
            int gate,
            Wind wind,
            boolean stable,
            Map<BitSet, double[]> pairsByGaps,
            Trace trace) {
        double[] series = new double[grid.slots()];
        int good = grid.fill(gate, series);
        if (trace.isOn() && good >= MIN_SLOTS) {
            new AutocovariancePlots(autocovariance(Line.detrend(series), pairsByGaps), grid.step()).showData(trace);
        }
        double needed = Math.max(MIN_SLOTS, settings.minCoverage() * rays.size());
        if (good < needed || series.length < MIN_SLOTS || !schedule.spansHalf()) {
            Reason shortage = Shortage.reason(good, SampleCounts.of(rays, gate).weak(), needed, rays.size(), trace);
            if (good >= needed) {
                trace.reason(
                        shortage,
                        "The rays span {} s of the window's {} s, which holds {} of their intervals; the method"
                                + " needs half of the window, and {} intervals.",
                        schedule.span(),
                        schedule.window(),
                        series.length,
                        MIN_SLOTS);
            }
            return Level.without(good, shortage);
        }
        double[] covariance = autocovariance(Line.detrend(series), pairsByGaps);
        // Without a wind, maxFirstLag applies, as it does in light wind.
        double crossing = wind.isKnown() ? rays.probe().gateLength() / wind.speed() : Double.POSITIVE_INFINITY;
        int first = (int) Math.round(Math.min(crossing, settings.maxFirstLag()) / grid.step());
        first = Math.max(1, Math.min(first, covariance.length - 2));
        Fit fit = fit(covariance, first);
        double raw = covariance[0];
        double noise = raw - fit.variance();
        boolean isNoise = isNoise(covariance, fit, good, trace);
        if (trace.isOn() && fit.line() != null) {
            new AutocovariancePlots(covariance, grid.step())
                    .showFit(first, fit.last(), fit.line(), isNoise ? Double.NaN : fit.integralLags(), trace);
        }
        if (isNoise) {
            return Level.without(good, Reason.NOISE);
        }
        boolean preferRaw =
                stable && Ranks.median(Series.slice(rays.snr()[gate], 0, rays.size())) >= settings.stableSnr();
        if (preferRaw) {
            trace.remark(
                    "The air is stable and the signal strong, so w_variance is the raw variance and not the fit's.");
        }
        return new Level(
                preferRaw ? raw : fit.variance(),
                raw,
                fit.variance(),
                noise,
                fit.integralLags() * grid.step(),
                good,
                Set.of(),
                warnings(schedule, fit, first, noise, grid.step(), trace));
    }

    /** @param step s from one lag to the next */
    private static Set<Warning> warnings(
            Sampling schedule, Fit fit, int first, double noise, double step, Trace trace) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (schedule.isPartial()) {
            warnings.add(schedule.partial(trace));
        }
        if (fit.allowed() <= first) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "The fit starts at a lag of {} s, and the inertial range ends by {} s. To have two lags,"
                            + " the fit goes beyond it.",
                    first * step,
                    fit.allowed() * step));
        }
        if (noise > fit.variance()) {
            warnings.add(trace.warning(
                    Warning.WEAK_SIGNAL,
                    "The noise, {} m²/s², exceeds the variance, {} m²/s².",
                    noise,
                    fit.variance()));
        }
        if (fit.line() != null && !(fit.line().slope() < 0)) {
            warnings.add(trace.warning(
                    Warning.POOR_FIT,
                    "The autocovariance does not fall from {} to {} s, the lags of the fit.",
                    first * step,
                    fit.last() * step));
        }
        return warnings;
    }

    /** Whether noise leaves the variance of these good samples unknown. If so, that is noted. */
    private boolean isNoise(double[] covariance, Fit fit, int good, Trace trace) {
        double raw = covariance[0];
        // White noise scatters each covariance by its variance over √N, and the extrapolation magnifies that.
        double chance = 3 * raw / Math.sqrt(good);
        // The first two lags give a cruder but more stable variance, with which that error is compared.
        double rough = Math.min(raw, 2 * covariance[1] - covariance[2]);
        double error = fit.gain() * (raw - rough) / Math.sqrt(good);
        double variance = Math.min(fit.variance(), rough);
        if (!(covariance[1] > chance)) {
            trace.reason(
                    Reason.NOISE,
                    "The autocovariance at the first lag is {} m²/s²; white noise can give up to {} m²/s².",
                    covariance[1],
                    chance);
        } else if (!(error < settings.maxError() * variance)) {
            trace.reason(
                    Reason.NOISE,
                    "Noise gives the variance of {} m²/s² an error of {} m²/s²; the limit is {} of it.",
                    variance,
                    error,
                    settings.maxError());
        } else if (raw - fit.variance() > settings.maxNoise()) {
            trace.reason(
                    Reason.NOISE,
                    "The noise is {} m²/s²; the limit is {} m²/s².",
                    raw - fit.variance(),
                    settings.maxNoise());
        } else {
            return false;
        }
        return true;
    }

    /** The autocovariance for lags up to half of the window. Each lag is divided by its own number of pairs. */
    private static double[] autocovariance(double[] series, Map<BitSet, double[]> pairsByGaps) {
        BitSet gaps = new BitSet();
        for (int i = 0; i < series.length; i++) {
            if (Double.isNaN(series[i])) {
                gaps.set(i);
            }
        }
        double[] pairs = pairsByGaps.computeIfAbsent(gaps, same -> pairs(gaps, series.length));
        double[] covariance = Fourier.laggedProducts(series, pairs.length - 1);
        for (int lag = 0; lag < pairs.length; lag++) {
            covariance[lag] /= pairs[lag];
        }
        return covariance;
    }

    /** By lag, how many pairs of samples there are; at least one. */
    private static double[] pairs(BitSet gaps, int slots) {
        double[] present = new double[slots];
        Arrays.setAll(present, slot -> gaps.get(slot) ? 0 : 1);
        double[] pairs = Fourier.laggedProducts(present, slots / 2);
        Arrays.setAll(pairs, lag -> Math.max(1, Math.rint(pairs[lag])));
        return pairs;
    }

    /**
     * @param gain by how much the extrapolation to lag zero magnifies independent errors of the covariances
     * @param line of the covariance on the lag to the power ⅔; null if the first lag's is not positive
     * @param last the last lag of the fit
     * @param allowed τmax in lags; the fit goes beyond it if it must to have two lags
     */
    private record Fit(
            double variance,
            double integralLags,
            double gain,
            @Nullable Line line,
            int last,
            int allowed) {}

    /** Eq. 4, 8 and 9, repeated until the last lag of the fit no longer changes. */
    private static Fit fit(double[] covariance, int first) {
        double area = 0;
        for (int lag = 1; lag < covariance.length && covariance[lag] > 0; lag++) {
            area += covariance[lag];
        }
        double variance = covariance[1];
        double gain = 0;
        Line line = null;
        int allowed = 0;
        int last = 0;
        for (int round = 0; round < MAX_ROUNDS && variance > 0; round++) {
            // Half of the variance without its noise: strong noise alone would halve M at the first lag.
            int halved = firstUnder(covariance, Math.min(covariance[0], variance) / 2);
            allowed = (int) Math.min(halved, Math.round((0.5 + area / variance) / 2));
            if (Math.max(allowed, first + 1) == last) {
                break;
            }
            last = Math.max(allowed, first + 1);
            double[] x = new double[last - first + 1];
            Arrays.setAll(x, i -> Math.pow(first + i, 2.0 / 3));
            line = Line.fit(x, Arrays.copyOfRange(covariance, first, last + 1));
            variance = line.at(0);
            gain = Math.sqrt((1 + line.meanX() * line.meanX() / Series.variance(x)) / x.length);
        }
        return new Fit(variance, 0.5 + area / variance, gain, line, last, allowed);
    }

    private static int firstUnder(double[] covariance, double value) {
        int lag = 1;
        while (lag < covariance.length - 1 && covariance[lag] > value) {
            lag++;
        }
        return lag;
    }
}
