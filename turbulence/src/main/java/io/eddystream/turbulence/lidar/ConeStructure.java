package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * ε, noise, kinetic energy, integral scale and momentum fluxes from the azimuth structure function of continuous cones
 * (Smalikho and Banakh 2017, eq. 13-27). It allows for the probe's averaging. It needs horizontally homogeneous air,
 * lags within the inertial range, and gates that move much faster than the wind. Its authors found that it fails in
 * stable air.
 */
public final class ConeStructure {

    /** Degrees, atan(1/√2): here the variance round the cone is two thirds of the kinetic energy (eq. 4). */
    private static final double ENERGY_ELEVATION = 35.26;
    /** Degrees up to which the cone's curvature does not show in the structure function (section 2). */
    private static final double STRAIGHT_ARC = 9.5;
    /** The least share of the circle that must be sampled for an average over azimuth. */
    private static final double WHOLE_CIRCLE = 0.9;

    /**
     * The method's options.
     *
     * @param rules the options shared with sectors
     * @param lag l of eq. 21; at least 2
     * @param elevationTolerance degrees from 35.26 within which energy, scale and fluxes are given
     * @param minSignal how many times the left side of eq. 22 must exceed the right to need no warning
     * @param maxLagPerScale a larger lΔy / L_V gets a warning
     */
    public record Settings(
            SweepRules rules, int lag, double elevationTolerance, double minSignal, double maxLagPerScale) {
        public static final Settings DEFAULT = new Settings(SweepRules.DEFAULT, 3, 1, 10, 0.25);
    }

    private final Settings settings;

    public ConeStructure(Settings settings) {
        this.settings = settings;
    }

    /** A level for each gate. */
    public List<SweepLevel> estimate(Sweeps cones, boolean stable) {
        return estimate(cones, stable, height -> Trace.OFF);
    }

    /** The same, with a trace for each height above the lidar. */
    public List<SweepLevel> estimate(Sweeps cones, boolean stable, DoubleFunction<Trace> traces) {
        SweepLayout layout = new SweepLayout(
                cones, Math.max(settings.lag(), Math.min(settings.rules().lags(), (int)
                        Math.round(90 / cones.step()))));
        double[] heights = cones.heights();
        return IntStream.range(0, heights.length)
                .mapToObj(gate -> level(layout, gate, heights[gate], stable, traces.apply(heights[gate])))
                .toList();
    }

    private SweepLevel level(SweepLayout layout, int gate, double height, boolean stable, Trace trace) {
        Fluctuations data = Fluctuations.of(
                layout, gate, settings.rules(), settings.rules().minCoverage() * layout.azimuths(), trace);
        if (data.excluded() != null) {
            return SweepLevel.without(height, data, data.excluded());
        }
        int lag = settings.lag();
        AzimuthStructure structure = layout.structure(data.values());
        if (trace.isOn()) {
            new SweepPlots(layout, gate, structure).showData(trace);
        }
        if (!structure.hasPairs(lag, trace)) {
            return SweepLevel.without(height, data, Reason.TOO_FEW_SAMPLES);
        }
        double[] d = structure.values();
        double rise = d[lag] - d[1];
        double halfWidth = structure.halfWidth(values -> values[lag] - values[1]);
        double noiseOfRise = d[1] * Math.sqrt(2.0 / structure.pairs(1));
        if (!(rise > Math.max(halfWidth, 2 * noiseOfRise) && rise > SweepRules.RESOLUTION)) {
            if (trace.isOn()) {
                new SweepPlots(layout, gate, structure).showNoise(trace);
            }
            return SweepLevel.without(
                    height,
                    data,
                    trace.reason(
                            Reason.NOISE,
                            "From 1 to {} steps the structure function rises by {} m²/s²; its errors call for"
                                    + " more than {} m²/s².",
                            lag,
                            rise,
                            Math.max(SweepRules.RESOLUTION, Math.max(halfWidth, 2 * noiseOfRise))));
        }
        ProbeIntegrals probe = layout.integrals(gate);
        double level = rise / (probe.structure(lag) - probe.structure(1)); // ε^⅔, eq. 21
        double epsilon = level * Math.sqrt(level);
        double noise = (d[1] - level * probe.structure(1)) / 2; // eq. 23
        double variance = Series.variance(data.values()) - noise + level * probe.broadening(); // eq. 16
        double scale = integralScale(1.5 * variance, epsilon);
        double misfit = misfit(d, noise, level, probe, scale);

        Set<Warning> warnings = data.warnings();
        warnOfFit(warnings, rise, noiseOfRise, misfit, stable, trace);
        warnOfLag(warnings, layout.sweeps(), gate, scale, trace);
        double factor = Math.exp(1.5 * halfWidth / rise);
        Estimate estimate =
                trace.checked(Estimate.of(epsilon, epsilon / factor, epsilon * factor, data.samples(), warnings));

        if (!estimate.hasValue()) {
            return SweepLevel.without(height, data, Reason.NOISE);
        }
        if (trace.isOn()) {
            new SweepPlots(layout, gate, structure).showCone(lag, level, noise, scale, trace);
        }
        double[] fluxes = fluxes(layout, data);
        double none = Double.NaN;
        boolean givesEnergy = variance > 0
                && fluxes.length > 0
                && Math.abs(layout.sweeps().elevation() - ENERGY_ELEVATION) <= settings.elevationTolerance();
        return givesEnergy
                ? new SweepLevel(
                        height,
                        estimate,
                        data.wind(),
                        noise,
                        Math.sqrt(variance),
                        scale,
                        misfit,
                        1.5 * variance,
                        fluxes[0],
                        fluxes[1],
                        layout.lacksLargeEddies(settings.rules().minScans(), trace))
                : new SweepLevel(height, estimate, data.wind(), noise, none, none, misfit, none, none, none, false);
    }

    private void warnOfFit(
            Set<Warning> warnings, double rise, double noiseOfRise, double misfit, boolean stable, Trace trace) {
        if (rise < settings.minSignal() * noiseOfRise) {
            warnings.add(trace.warning(
                    Warning.WEAK_SIGNAL,
                    "The structure function's rise is {} times its error from noise; the method warns under {}.",
                    rise / noiseOfRise,
                    settings.minSignal()));
        }
        if (misfit > settings.rules().maxMisfit()) {
            warnings.add(settings.rules().poorFit(misfit, trace));
        }
        if (stable) {
            warnings.add(trace.warning(
                    Warning.STABLE_AIR, "The site's stability class is stable in the middle of this window."));
        }
    }

    /** Adds the warnings for a lag that is long beside the integral scale, in m, or beside the circle. */
    private void warnOfLag(Set<Warning> warnings, Sweeps cones, int gate, double scale, Trace trace) {
        double separation = settings.lag() * cones.spacing(gate);
        if (!(separation <= settings.maxLagPerScale() * scale)) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "The far lag spans {} m, and the integral scale is {} m; the method warns above {} of it.",
                    separation,
                    scale,
                    settings.maxLagPerScale()));
        }
        double arc = settings.lag() * cones.step();
        if (arc > STRAIGHT_ARC) {
            warnings.add(trace.warning(
                    Warning.SCAN_GEOMETRY,
                    "The far lag spans {}° of azimuth; the method warns above {}°.",
                    arc,
                    STRAIGHT_ARC));
        }
    }

    /** L_V of eq. 24, m. */
    static double integralScale(double tke, double epsilon) {
        return Math.pow(tke / (1.5 * VonKarman.VARIANCE_FACTOR), 1.5) / epsilon;
    }

    /** γ of eq. 11, between the measured structure function and that of eq. 27. */
    static double misfit(double[] d, double noise, double level, ProbeIntegrals probe, double scale) {
        if (!(scale > 0)) {
            return Double.NaN;
        }
        double index = ProbeIntegrals.index(scale);
        double[] squares = new double[d.length];
        for (int lag = 0; lag < d.length; lag++) {
            double departure = (d[lag] - 2 * noise) / (level * probe.structure(lag, index)) - 1;
            squares[lag] = departure * departure;
        }
        return Math.sqrt(Series.mean(squares));
    }

    /** uw and vw of eq. 25; empty if part of the circle was not sampled. */
    private static double[] fluxes(SweepLayout layout, Fluctuations data) {
        double[] variances = new double[layout.azimuths()];
        int[] counts = new int[variances.length];
        for (int ray = 0; ray < data.values().length; ray++) {
            double value = data.values()[ray];
            if (!Double.isNaN(value)) {
                variances[layout.azimuthOf(ray)] += value * value;
                counts[layout.azimuthOf(ray)]++;
            }
        }
        for (int azimuth = 0; azimuth < variances.length; azimuth++) {
            variances[azimuth] /= counts[azimuth];
        }
        int seen = Series.count(variances);
        if (seen < WHOLE_CIRCLE * variances.length) {
            return new double[0];
        }
        // The mean cancels over a full circle. It is subtracted so that it also cancels when an azimuth is missing.
        double mean = Series.mean(variances);
        double scale = 2 / Math.sin(Math.toRadians(2 * layout.sweeps().elevation())) / seen;
        double downwind = data.wind().direction() + 180;
        double[] fluxes = new double[2];
        for (int azimuth = 0; azimuth < variances.length; azimuth++) {
            if (counts[azimuth] > 0) {
                double anticlockwise = Math.toRadians(downwind - layout.bearing(azimuth));
                fluxes[0] += scale * (variances[azimuth] - mean) * Math.cos(anticlockwise);
                fluxes[1] += scale * (variances[azimuth] - mean) * Math.sin(anticlockwise);
            }
        }
        return fluxes;
    }
}
