package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Distributions;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/**
 * A window of samples that has been through the screening which every sonic method shares.
 *
 * @param direction degrees that the mean wind vector comes from; NaN when unknown
 * @param excluded why no ε may be taken from this window
 * @param warnings warnings that apply to any ε from this window
 */
public record SonicWindow(
        SonicSeries series,
        Mount mount,
        Limits limits,
        MeanWind wind,
        double direction,
        Set<Reason> excluded,
        Set<Warning> warnings) {

    /**
     * The thresholds that a window must meet.
     *
     * @param coverage the least share of its slots that hold a good sample
     * @param calm m/s of mean speed under which turbulence is not frozen
     * @param intensity the {@link MeanWind#intensity} above which frozen turbulence is doubtful
     * @param tilt degrees of the mean wind from the horizontal above which w is suspect; 90 turns off every test of w
     */
    public record Limits(double coverage, double calm, double intensity, double tilt) {
        public static final Limits DEFAULT = new Limits(0.7, 0.5, 0.5);

        /** With the default tilt of 20°. */
        public Limits(double coverage, double calm, double intensity) {
            this(coverage, calm, intensity, 20);
        }

        boolean testsW() {
            return tilt < 90;
        }
    }

    /**
     * Tests a window for too few samples, calm, the tower's wake and a suspect w. If the logger {@link Repeats}
     * samples, the window holds each once, at the sonic's own rate.
     *
     * @param imposed reasons that the samples cannot show, such as rain
     */
    public static SonicWindow screen(SonicSeries logged, Mount mount, Limits limits, Set<Reason> imposed) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        Optional<Repeats> repeats = Repeats.in(logged);
        Optional<SonicSeries> measured = repeats.flatMap(found -> found.removeFrom(logged));
        if (repeats.isPresent() && measured.isEmpty()) {
            warnings.add(Warning.REPEATS);
        }
        SonicSeries series = measured.orElse(logged);
        MeanWind wind = MeanWind.of(series);
        double direction = mount.direction(wind.u(), wind.v());
        Set<Reason> excluded = EnumSet.noneOf(Reason.class);
        excluded.addAll(imposed);
        if (!covers(wind.samples(), series.size(), limits)) {
            excluded.add(Reason.TOO_FEW_SAMPLES);
        } else if (wind.speed() < limits.calm() || wind.speed() == 0) {
            excluded.add(Reason.CALM);
        }
        if (mount.isWaked(direction)) {
            excluded.add(Reason.TOWER_WAKE);
        }
        if (wind.intensity() > limits.intensity()) {
            warnings.add(Warning.HIGH_INTENSITY);
        }
        if (limits.testsW() && VerticalAxis.isSuspect(series, wind, mount, limits.tilt(), Trace.OFF)) {
            warnings.add(Warning.SUSPECT_W);
        }
        return new SonicWindow(series, mount, limits, wind, direction, excluded, warnings);
    }

    /** Notes the cause of each reason and warning that {@link #screen} gave. */
    public void explain(Trace trace) {
        excluded.forEach(reason -> explain(reason, trace));
        if (warnings.contains(Warning.REPEATS)) {
            trace.warning(
                    Warning.REPEATS,
                    "The logger wrote a measurement in {} rows on average, and that ratio does not hold throughout the"
                            + " window.",
                    Repeats.in(series).map(Repeats::rows).orElse(Double.NaN));
        }
        if (warnings.contains(Warning.HIGH_INTENSITY)) {
            trace.warning(
                    Warning.HIGH_INTENSITY,
                    "The horizontal components' standard deviation is {} of the mean wind; the limit is {}.",
                    wind.intensity(),
                    limits.intensity());
        }
        if (warnings.contains(Warning.SUSPECT_W)) {
            VerticalAxis.isSuspect(series, wind, mount, limits.tilt(), trace);
        }
    }

    private void explain(Reason reason, Trace trace) {
        switch (reason) {
            case TOO_FEW_SAMPLES ->
                trace.reason(
                        reason,
                        "{} of the window's {} samples are good, or {} %; it needs {} %.",
                        wind.samples(),
                        series.size(),
                        100.0 * wind.samples() / series.size(),
                        100 * limits.coverage());
            case CALM ->
                trace.reason(reason, "The mean speed is {} m/s; the least is {} m/s.", wind.speed(), limits.calm());
            case TOWER_WAKE ->
                trace.reason(
                        reason,
                        "The wind comes from {}°; the tower's wake is from {}° to {}°.",
                        direction,
                        mount.wakeFrom(),
                        mount.wakeTo());
            default -> trace.imposed(reason);
        }
    }

    public boolean isUsable() {
        return excluded.isEmpty();
    }

    /** The estimate of a window that is not usable. */
    public Estimate exclusion() {
        return Estimate.without(wind.samples(), excluded);
    }

    /** No value, for a method's own reason. */
    Estimate without(Reason reason) {
        return Estimate.without(wind.samples(), reason);
    }

    /** The rotation into the mean wind: the mount's planar fit if it has one, otherwise double rotation. */
    public Rotation rotation() {
        PlanarFit plane = mount.plane();
        return plane == null ? Rotation.doubleRotation(wind) : Rotation.planarFit(plane, wind);
    }

    /** The samples with u along the mean wind, v across it and w normal to both. */
    public SonicSeries rotated() {
        return rotation().apply(series);
    }

    /** Whether this number of samples is enough for this window. */
    boolean isCoveredBy(int samples) {
        return covers(samples, series.size(), limits);
    }

    /**
     * A value of the form (level / constant)^1.5 / speed. Its interval is symmetric in the logarithm, and combines the
     * errors of the spectral level, the constant and the speed.
     *
     * @param levelMargin half the width of the level's 90 % interval, as a share of it
     * @param constantError the constant's relative standard error
     */
    Estimate estimate(
            double epsilon, double levelMargin, double constantError, Set<Warning> methodWarnings, Trace trace) {
        if (Double.isNaN(wind.speedMargin())) {
            return without(trace.reason(
                    Reason.TOO_FEW_SAMPLES,
                    "All good samples lie in one quarter of the window, so the error of the wind speed is not known."));
        }
        Set<Warning> all = EnumSet.noneOf(Warning.class);
        all.addAll(warnings);
        all.addAll(methodWarnings);
        double margin = Math.hypot(levelMargin, Distributions.Z_90 * constantError);
        double factor = Math.exp(Math.hypot(1.5 * margin, wind.speedMargin()));
        return trace.checked(Estimate.of(epsilon, epsilon / factor, epsilon * factor, wind.samples(), all));
    }

    private static boolean covers(int samples, int slots, Limits limits) {
        return samples > 1 && samples >= limits.coverage() * slots - 1e-9;
    }
}
