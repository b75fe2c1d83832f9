package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * ε from the level of the inertial-range spectrum, S(k) = a ε^⅔ k^-5/3 along the wind and 4/3 of that across it and
 * vertically (Kolmogorov's law, as in Bodini, Lundquist and Newsom 2018, section 3). It holds while turbulence is frozen
 * and isotropic in the band. The band avoids path averaging and aliasing, and corrects for neither, nor for noise.
 *
 * @param components the components whose spectral levels are averaged
 * @param kolmogorov the constant a
 * @param constantError the relative standard error of that constant, which widens the interval
 * @param longestWavelength m; the sonic's height is the limit where that is less
 * @param pathLengths the shortest wavelength, in paths of the sonic
 * @param nyquistShare the highest frequency, as a share of the Nyquist frequency
 * @param slopeTolerance how far the free slope may lie from -5/3 without a warning
 * @param anisotropy the ratio between the components' ε above which to warn
 */
public record SonicSpectrum(
        Set<Component> components,
        double kolmogorov,
        double constantError,
        double longestWavelength,
        double pathLengths,
        double nyquistShare,
        double slopeTolerance,
        double anisotropy) {

    public static final SonicSpectrum DEFAULT =
            new SonicSpectrum(Set.of(Component.values()), 0.52, 0.04, 20, 10, 0.2, 0.33, 1.5);

    static final int SEGMENTS = 10;

    /** A spectrum flatter than this is nearly that of white noise, which has no slope. */
    private static final double WHITE_SLOPE = -0.4;

    /** A velocity component in the axes of the mean flow. */
    public enum Component {
        U,
        V,
        W;

        float[] of(SonicSeries flow) {
            return this == U ? flow.u() : this == V ? flow.v() : flow.w();
        }

        /** The spectrum along the wind over this component's, in isotropic turbulence. */
        double scale() {
            return this == U ? 1 : 0.75;
        }
    }

    public Estimate estimate(SonicWindow window) {
        return estimate(window, Trace.OFF);
    }

    /** The same, with its evidence. */
    public Estimate estimate(SonicWindow window, Trace trace) {
        if (trace.isOn()) {
            SonicSpectrumPlots.showData(window, trace);
        }
        if (!window.isUsable()) {
            return window.exclusion();
        }
        double speed = window.wind().speed();
        double height = window.mount().height();
        double rate = window.series().rate();
        double highest = Math.min(
                nyquistShare * rate / 2, speed / (pathLengths * window.mount().pathLength()));
        double longest = height < longestWavelength ? height : longestWavelength;
        // Near the ground or in a strong wind the limits cross. One octave is kept by lowering the lowest frequency.
        double lowest = Math.min(speed / longest, highest / 2);
        boolean beyondHeight = lowest < speed / height;
        InertialBand band = new InertialBand(rate, window.series().size() / SEGMENTS, lowest, highest);
        if (!band.isResolved()) {
            return window.without(trace.reason(
                    Reason.TOO_FEW_SAMPLES,
                    "The band from {} to {} Hz holds {} frequencies of a tenth of the window; the method needs {}.",
                    lowest,
                    highest,
                    Math.max(0, band.last() - band.first() + 1),
                    InertialBand.FEWEST_FREQUENCIES));
        }
        List<Component> used = used(beyondHeight);
        SonicSeries flow = window.rotated();
        List<InertialBand.Levels> parts = new ArrayList<>();
        for (Component component : used) {
            parts.add(band.levels(component.of(flow), SEGMENTS, component.scale()));
        }
        InertialBand.Levels mean = InertialBand.Levels.mean(parts);
        Estimate estimate = estimate(window, parts, mean, band.excessSlope(mean), speed / lowest, beyondHeight, trace);
        if (trace.isOn()) {
            new SonicSpectrumPlots(this, window, band).showFit(used, mean, estimate.hasValue(), trace);
        }
        return estimate;
    }

    /** @param longestWave m, at the band's lowest frequency */
    private Estimate estimate(
            SonicWindow window,
            List<InertialBand.Levels> parts,
            InertialBand.Levels mean,
            double excessSlope,
            double longestWave,
            boolean beyondHeight,
            Trace trace) {
        double slope = excessSlope - 5.0 / 3;
        if (slope > WHITE_SLOPE) {
            return window.without(trace.reason(
                    Reason.NOISE,
                    "The slope is {}; the method takes one above {} for white noise.",
                    slope,
                    WHITE_SLOPE));
        }
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (beyondHeight) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "To span an octave, the band takes in waves of up to {} m; the sonic is {} m high.",
                    longestWave,
                    window.mount().height()));
        }
        if (Math.abs(excessSlope) > slopeTolerance) {
            warnings.add(SonicStructure.wrongSlope(slope, -5.0 / 3, slopeTolerance, trace));
        }
        DoubleSummaryStatistics spread =
                parts.stream().mapToDouble(InertialBand.Levels::level).summaryStatistics();
        double ratio = Math.pow(spread.getMax() / spread.getMin(), 1.5);
        if (ratio > anisotropy) {
            warnings.add(trace.warning(
                    Warning.ANISOTROPY,
                    "The components' values of ε differ by a factor of {}; the method warns above {}.",
                    ratio,
                    anisotropy));
        }
        double margin = Batches.margin(Batches.shifts(mean.sums(), mean.counts()));
        return window.estimate(epsilon(mean.level(), window), margin, constantError, warnings, trace);
    }

    /** ε from a level of f^5/3 S(f) along the wind. */
    double epsilon(double level, SonicWindow window) {
        return 2 * Math.PI / window.wind().speed() * Math.pow(level / kolmogorov, 1.5);
    }

    /** The components whose levels are averaged. The ground damps vertical motion in eddies larger than the height. */
    private List<Component> used(boolean beyondHeight) {
        List<Component> used = new ArrayList<>();
        for (Component component : Component.values()) {
            if (component == Component.W
                    ? used.isEmpty() || (components.contains(component) && !beyondHeight)
                    : components.contains(component)) {
                used.add(component);
            }
        }
        return used;
    }
}
