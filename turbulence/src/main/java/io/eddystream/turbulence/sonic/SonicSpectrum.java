package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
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

    private static final int SEGMENTS = 10;

    /** A spectrum flatter than this is nearly that of white noise, which has no slope. */
    private static final double WHITE_SLOPE = -0.4;

    /** A velocity component in the axes of the mean flow. */
    public enum Component {
        U,
        V,
        W
    }

    public Estimate estimate(SonicWindow window) {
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
            return Estimate.without(window.wind().samples(), Reason.TOO_FEW_SAMPLES);
        }
        List<InertialBand.Levels> parts = levels(window, band, beyondHeight);
        InertialBand.Levels mean = InertialBand.Levels.mean(parts);
        if (band.excessSlope(mean) - 5.0 / 3 > WHITE_SLOPE) {
            return Estimate.without(window.wind().samples(), Reason.NOISE);
        }
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (beyondHeight) {
            warnings.add(Warning.OUTER_SCALE);
        }
        if (Math.abs(band.excessSlope(mean)) > slopeTolerance) {
            warnings.add(Warning.SLOPE);
        }
        DoubleSummaryStatistics spread =
                parts.stream().mapToDouble(InertialBand.Levels::level).summaryStatistics();
        if (Math.pow(spread.getMax() / spread.getMin(), 1.5) > anisotropy) {
            warnings.add(Warning.ANISOTROPY);
        }
        double epsilon = 2 * Math.PI / speed * Math.pow(mean.level() / kolmogorov, 1.5);
        return window.estimate(
                epsilon, Batches.margin(Batches.shifts(mean.sums(), mean.counts())), constantError, warnings);
    }

    /** Each component's spectral level, scaled to that of the longitudinal component. */
    private List<InertialBand.Levels> levels(SonicWindow window, InertialBand band, boolean beyondHeight) {
        SonicSeries flow = window.rotated();
        List<InertialBand.Levels> parts = new ArrayList<>();
        if (components.contains(Component.U)) {
            parts.add(band.levels(flow.u(), SEGMENTS, 1));
        }
        if (components.contains(Component.V)) {
            parts.add(band.levels(flow.v(), SEGMENTS, 0.75));
        }
        // The ground damps vertical motion in eddies larger than the height.
        if (parts.isEmpty() || (components.contains(Component.W) && !beyondHeight)) {
            parts.add(band.levels(flow.w(), SEGMENTS, 0.75));
        }
        return parts;
    }
}
