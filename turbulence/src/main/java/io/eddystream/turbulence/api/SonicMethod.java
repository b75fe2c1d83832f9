package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import io.eddystream.turbulence.trace.Trace;
import java.util.function.BiFunction;

/** A method for ε from a sonic, with its options and the length of its windows. */
public final class SonicMethod {
    private final int window;
    private final int step;
    private final Estimator estimator;

    private interface Estimator {
        EpsilonResult apply(TimeRange time, SonicWindow samples, Trace trace);
    }

    private SonicMethod(int window, int step, Estimator estimator) {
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
        return new SonicMethod(600, 600, (time, window, trace) -> {
            ProbeFit fit = SonicFit.fit(window, settings, trace);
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

    private static SonicMethod plain(int window, int step, BiFunction<SonicWindow, Trace, Estimate> method) {
        return new SonicMethod(
                window,
                step,
                (time, samples, trace) ->
                        EpsilonResult.ofSonic(time, samples, method.apply(samples, trace), EpsilonResult.Details.NONE));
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
        return estimator.apply(time, samples, Trace.OFF);
    }

    /** The same result. If the collector wants this window, it gets the evidence. */
    public EpsilonResult estimate(TimeRange time, SonicWindow samples, EvidenceCollector collector) {
        if (!collector.wantsWindow(time.start(), time.end())) {
            return estimate(time, samples);
        }
        Trace trace = new Trace();
        samples.explain(trace);
        EpsilonResult result = estimator.apply(time, samples, trace);
        trace.addTo(collector, result.estimate().excluded(), result.estimate().warnings());
        return result;
    }
}
