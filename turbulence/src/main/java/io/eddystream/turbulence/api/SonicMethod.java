package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A method for ε from a sonic, with its options and the length of its windows. */
public final class SonicMethod {
    private final int window;
    private final int step;
    private final BiFunction<TimeRange, SonicWindow, EpsilonResult> estimator;

    private SonicMethod(int window, int step, BiFunction<TimeRange, SonicWindow, EpsilonResult> estimator) {
        Arguments.within("window", window, 10, 7200, "s");
        Arguments.within("step", step, 5, 7200, "s");
        Arguments.dividesADay("step", step);
        this.window = window;
        this.step = step;
        this.estimator = estimator;
    }

    /** {@code probe-fit} with its defaults, on windows of 10 min. */
    public static SonicMethod probeFit() {
        return probeFit(SonicFit.Settings.DEFAULT);
    }

    public static SonicMethod probeFit(SonicFit.Settings settings) {
        Arguments.within("longestWave", settings.longestWave(), 0.5, 200, "m");
        Arguments.within("usualNoise", settings.usualNoise(), 0.0001, 2, "m/s");
        return new SonicMethod(600, 600, (time, window) -> {
            ProbeFit fit = SonicFit.fit(window, settings);
            return EpsilonResult.ofSonic(time, window, fit.estimate(), EpsilonResult.Details.of(fit));
        });
    }

    /** {@code sonic-spectrum} with its defaults, on windows of 10 min. */
    public static SonicMethod spectrum() {
        return spectrum(SonicSpectrum.DEFAULT);
    }

    public static SonicMethod spectrum(SonicSpectrum settings) {
        return plain(600, 600, settings::estimate);
    }

    /** {@code sonic-structure} with its defaults, on windows of 2 min that start every 30 s. */
    public static SonicMethod structure() {
        return structure(SonicStructure.DEFAULT);
    }

    public static SonicMethod structure(SonicStructure settings) {
        return plain(120, 30, settings::estimate);
    }

    /** {@code sonic-structure} in its form {@code two-separation}. */
    public static SonicMethod structure(TwoSeparations settings) {
        return plain(120, 30, settings::estimate);
    }

    private static SonicMethod plain(int window, int step, Function<SonicWindow, Estimate> method) {
        return new SonicMethod(
                window,
                step,
                (time, samples) ->
                        EpsilonResult.ofSonic(time, samples, method.apply(samples), EpsilonResult.Details.NONE));
    }

    /** The same method on windows of the given length, which start every {@code step} seconds from midnight UTC. */
    public SonicMethod withWindow(int seconds, int step) {
        return new SonicMethod(seconds, step, estimator);
    }

    /** Seconds in a window. */
    public int window() {
        return window;
    }

    /** Seconds from the start of one window to that of the next. */
    public int step() {
        return step;
    }

    /** The result for one window, usable or not. */
    public EpsilonResult estimate(TimeRange time, SonicWindow samples) {
        return estimator.apply(time, samples);
    }
}
