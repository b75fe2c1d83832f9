package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.trace.Trace;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * ε, σ and the outer scale from a fit of the von Kármán model, averaged over the probe, to the azimuth structure
 * function of low sweeps (Frehlich et al. 2006; Bodini et al. 2019, eq. 10-14). The averaged model is that of Smalikho
 * and Banakh (2017, eq. 20 and 27). The method assumes that the air does not move during a sweep, so it overestimates ε
 * where the wind is faster than a gate. If all sweeps turn one way, it also underestimates ε when they move with the
 * wind, and overestimates ε when they move against it.
 */
public final class SectorStructure {

    private static final int MIN_LAGS = 4;
    private static final int MIN_SAMPLES = 60;

    /**
     * The method's options.
     *
     * @param rules the options shared with cones
     * @param fitNoise whether the noise is fitted too, and not taken from the signal-to-noise ratio
     * @param maxArc degrees; longer lags are left out, since the model takes the beams as parallel
     * @param maxElevation degrees; a steeper sweep gets a warning
     */
    public record Settings(SweepRules rules, boolean fitNoise, double maxArc, double maxElevation) {
        public static final Settings DEFAULT = new Settings(SweepRules.DEFAULT, true, 20, 20);
    }

    /**
     * @param level ε^⅔
     * @param index of the integral scale in {@link ProbeIntegrals}
     * @param cost the weighted mean of the squared relative residuals
     */
    private record Fit(double level, double noise, double index, double cost) {}

    private final Settings settings;

    public SectorStructure(Settings settings) {
        this.settings = settings;
    }

    /** A level for each gate. */
    public List<SweepLevel> estimate(Sweeps sectors) {
        return estimate(sectors, height -> Trace.OFF);
    }

    /** The same, with a trace for each height above the lidar. */
    public List<SweepLevel> estimate(Sweeps sectors, DoubleFunction<Trace> traces) {
        int longest = IntStream.range(0, sectors.count())
                .map(s -> sectors.starts()[s + 1] - sectors.starts()[s])
                .max()
                .orElse(0);
        int lags = Math.min(
                Math.min(settings.rules().lags(), longest / 2), (int) Math.round(settings.maxArc() / sectors.step()));
        SweepLayout layout = new SweepLayout(sectors, Math.max(MIN_LAGS, lags));
        double[] heights = sectors.heights();
        return IntStream.range(0, heights.length)
                .mapToObj(gate -> level(layout, gate, heights[gate], traces.apply(heights[gate])))
                .toList();
    }

    private SweepLevel level(SweepLayout layout, int gate, double height, Trace trace) {
        Fluctuations data = Fluctuations.of(layout, gate, settings.rules(), MIN_SAMPLES, trace);
        if (data.excluded() != null) {
            return SweepLevel.without(height, data, data.excluded());
        }
        AzimuthStructure structure = layout.structure(data.values());
        if (trace.isOn()) {
            new SweepPlots(layout, gate, structure).showData(trace);
        }
        if (!structure.hasPairs(MIN_LAGS, trace)) {
            return SweepLevel.without(height, data, Reason.TOO_FEW_SAMPLES);
        }
        ProbeIntegrals probe = layout.integrals(gate);
        double knownNoise =
                settings.fitNoise() ? Double.NaN : modelledNoise(layout.sweeps().rays(), gate);
        double[] d = structure.values();
        Fit fit = fit(d, probe, knownNoise);
        double halfWidth =
                structure.halfWidth(values -> fit(values, probe, knownNoise).level());
        if (!(fit.level() > halfWidth && d[1] > SweepRules.RESOLUTION)) {
            if (trace.isOn()) {
                new SweepPlots(layout, gate, structure).showNoise(trace);
            }
            return SweepLevel.without(
                    height,
                    data,
                    d[1] > SweepRules.RESOLUTION
                            ? trace.reason(
                                    Reason.NOISE,
                                    "The fitted ε^⅔ is {}, with a 90 % margin of {}; it must exceed its margin.",
                                    fit.level(),
                                    halfWidth)
                            : trace.reason(
                                    Reason.NOISE,
                                    "The structure function at the first lag is {} m²/s², which is only rounding.",
                                    d[1]));
        }
        double epsilon = fit.level() * Math.sqrt(fit.level());
        double scale = ProbeIntegrals.scale(fit.index());
        double spacing = layout.sweeps().spacing(gate);
        double misfit = Math.sqrt(fit.cost());
        Set<Warning> warnings = data.warnings();
        warn(warnings, layout, gate, probe, fit, trace);
        double factor = Math.exp(1.5 * halfWidth / fit.level());
        Estimate estimate =
                trace.checked(Estimate.of(epsilon, epsilon / factor, epsilon * factor, data.samples(), warnings));
        if (!estimate.hasValue()) {
            return SweepLevel.without(height, data, Reason.NOISE);
        }
        if (trace.isOn()) {
            new SweepPlots(layout, gate, structure).showSector(fit.level(), fit.noise(), fit.index(), trace);
        }
        // A structure function that has not begun to level off determines ε, but neither the scale nor σ.
        double none = Double.NaN;
        double seenScale =
                fit.index() > 0 && scale <= 2 * layout.lags() * spacing && fit.index() < ProbeIntegrals.SCALES - 1
                        ? scale
                        : none;
        double sigma = Math.sqrt(VonKarman.variance(epsilon, seenScale));
        return new SweepLevel(
                height,
                estimate,
                data.wind(),
                fit.noise(),
                sigma,
                seenScale,
                misfit,
                none,
                none,
                none,
                layout.lacksLargeEddies(settings.rules().minScans(), trace));
    }

    private void warn(Set<Warning> warnings, SweepLayout layout, int gate, ProbeIntegrals probe, Fit fit, Trace trace) {
        double turbulent = fit.level() * probe.structure(MIN_LAGS, fit.index());
        if (2 * fit.noise() > turbulent) {
            warnings.add(trace.warning(
                    Warning.WEAK_SIGNAL,
                    "At {} steps, noise gives the structure function {} m²/s² and turbulence only {} m²/s².",
                    MIN_LAGS,
                    2 * fit.noise(),
                    turbulent));
        }
        double scale = ProbeIntegrals.scale(fit.index());
        double least = Math.max(2 * layout.sweeps().spacing(gate), ProbeIntegrals.scale(0));
        if (scale < least || fit.index() == 0) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "The fitted integral scale is {} m; the method needs more than {} m, two steps of the sweep"
                            + " or the least that it tries.",
                    scale,
                    least));
        }
        if (layout.sweeps().elevation() > settings.maxElevation()) {
            warnings.add(trace.warning(
                    Warning.SCAN_GEOMETRY,
                    "The elevation is {}°; the method warns above {}°.",
                    layout.sweeps().elevation(),
                    settings.maxElevation()));
        }
        double arc = layout.lags() * layout.sweeps().step();
        if (arc > 1.5 * settings.maxArc()) {
            warnings.add(trace.warning(
                    Warning.SCAN_GEOMETRY,
                    "The lags span {}° of azimuth; the method warns above {}°.",
                    arc,
                    1.5 * settings.maxArc()));
        }
        if (Math.sqrt(fit.cost()) > settings.rules().maxMisfit()) {
            warnings.add(settings.rules().poorFit(Math.sqrt(fit.cost()), trace));
        }
    }

    private static double modelledNoise(Rays rays, int gate) {
        NoiseModel model = new NoiseModel(rays.probe());
        return IntStream.range(0, rays.size())
                .filter(ray -> Float.isFinite(rays.velocity()[gate][ray]) && rays.snr()[gate][ray] > 0)
                .mapToDouble(ray -> model.variance(rays.snr()[gate][ray]))
                .average()
                .orElse(Double.NaN);
    }

    /** Fits the model. It is linear in all parameters but the integral scale, so only that scale is searched. */
    private static Fit fit(double[] d, ProbeIntegrals probe, double knownNoise) {
        // Errors grow with the value, and neighbouring long lags are strongly correlated.
        double[] weights = new double[d.length];
        double total = 0;
        for (int lag = 1; lag < d.length; lag++) {
            total += d[lag] > 0 ? 1.0 / lag : 0;
        }
        for (int lag = 1; lag < d.length; lag++) {
            weights[lag] = d[lag] > 0 ? 1 / (total * lag * d[lag] * d[lag]) : 0;
        }
        double[] costs = new double[ProbeIntegrals.SCALES];
        int best = 0;
        for (int s = 0; s < costs.length; s++) {
            costs[s] = fitAt(s, d, weights, probe, knownNoise).cost();
            best = costs[s] < costs[best] ? s : best;
        }
        return fitAt(ParabolicMinimum.refine(costs, best), d, weights, probe, knownNoise);
    }

    private static Fit fitAt(double index, double[] d, double[] weights, ProbeIntegrals probe, double knownNoise) {
        double sum = 0;
        double sumA = 0;
        double sumD = 0;
        double sumAa = 0;
        double sumAd = 0;
        for (int lag = 1; lag < d.length; lag++) {
            if (weights[lag] > 0) {
                double a = probe.structure(lag, index);
                sum += weights[lag];
                sumA += weights[lag] * a;
                sumD += weights[lag] * d[lag];
                sumAa += weights[lag] * a * a;
                sumAd += weights[lag] * a * d[lag];
            }
        }
        double offset = Double.isNaN(knownNoise)
                ? Math.max(0, (sumD * sumAa - sumA * sumAd) / (sum * sumAa - sumA * sumA))
                : 2 * knownNoise;
        double level = (sumAd - offset * sumA) / sumAa;
        // The weights make the sum of the squared values 1.
        double cost = 1 - 2 * offset * sumD + offset * offset * sum - level * level * sumAa;
        return new Fit(level, offset / 2, index, Double.isNaN(cost) ? Double.POSITIVE_INFINITY : Math.max(0, cost));
    }
}
