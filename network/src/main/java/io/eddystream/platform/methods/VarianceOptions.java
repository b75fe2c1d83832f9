package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Value;
import java.util.List;

/** Options of {@code lidar-variance}. */
public final class VarianceOptions {
    /** Kolmogorov's one-dimensional constant. */
    public static final Key<Double> CONSTANT = Key.number("constant", 0.3, 0.8).orElse(0.52);
    /** Seconds from one estimate to the next. */
    public static final Key<Integer> STEP = Key.window("step", 5, 3600).orElse(30);
    /** Seconds over which the wind is averaged and the sample length is chosen. */
    public static final Key<Integer> WINDOW = Key.window("window", 120, 3600).orElse(600);
    /** Seconds; no sample is shorter. */
    public static final Key<Double> MIN_LENGTH =
            Key.number("min-length", 2, 1800).orElse(20.0);
    /** Seconds; no sample is longer. */
    public static final Key<Double> MAX_LENGTH =
            Key.number("max-length", 2, 1800).orElse(300.0);
    /** Seconds, where the rule has no answer. */
    public static final Key<Double> FALLBACK_LENGTH =
            Key.number("fallback-length", 2, 1800).orElse(50.0);
    /** The share of a sample, or of a spectrum's window, that must be good. */
    public static final Key<Double> MIN_COVERAGE =
            Key.number("min-coverage", 0.1, 1).orElse(0.7);
    /** Good rays that a beam needs in one sample. */
    public static final Key<Integer> MIN_SAMPLES =
            Key.integer("min-samples", 3, 10_000).orElse(4);
    /** m/s; a lighter wind gives no value. */
    public static final Key<Double> CALM = Key.number("calm", 0.01, 10).orElse(0.5);
    /** By how many of the noise's standard errors the variance must exceed it. */
    public static final Key<Double> NOISE_SIGMAS =
            Key.number("noise-sigmas", 0, 20).orElse(2.0);
    /** Degrees; lower stares are not used. */
    public static final Key<Double> MIN_ELEVATION =
            Key.number("min-elevation", 1, 90).orElse(10.0);
    /** Warn where the noise is more than this many times the turbulent variance. */
    public static final Key<Double> MAX_NOISE_RATIO =
            Key.number("max-noise-ratio", 0, 1000).orElse(1.0);
    /** Warn where the standard deviation is a larger share of the wind speed. */
    public static final Key<Double> MAX_INTENSITY =
            Key.number("max-intensity", 0, 100).orElse(0.5);
    /** Warn where fewer lengths of the sensing volume pass in one sample. */
    public static final Key<Double> MIN_PROBE_LENGTHS =
            Key.number("min-probe-lengths", 0, 1000).orElse(5.0);
    /** Warn where the velocity's correlation falls to a half within fewer lengths of the sensing volume. */
    public static final Key<Double> MIN_EDDY_SIZE =
            Key.number("min-eddy-size", 0, 100).orElse(1.25);
    /** Warn where a sample is more than this many times as long as the correlation takes to fall to a half. */
    public static final Key<Double> MAX_EDDIES =
            Key.number("max-eddies", 1, 10_000).orElse(20.0);
    /** Warn where the wind's shear, times the lifetime of an eddy as long as the sensing volume, is larger. */
    public static final Key<Double> MAX_SHEAR =
            Key.number("max-shear", 0.01, 1000).orElse(1.0);
    /** The curvature of Kristensen's spectrum. */
    public static final Key<Double> KRISTENSEN_MU =
            Key.number("kristensen-mu", 0.5, 5).orElse(1.5);
    /** Hz up to which it is fitted. */
    public static final Key<Double> KRISTENSEN_CUTOFF =
            Key.number("kristensen-cutoff", 0.02, 5).orElse(0.2);
    /** The share of the spectrum in each local fit. */
    public static final Key<Double> LOESS_SPAN =
            Key.number("loess-span", 0.02, 1).orElse(0.15);
    /** Hz up to which the peak is sought. */
    public static final Key<Double> LOESS_CUTOFF =
            Key.number("loess-cutoff", 0.01, 1).orElse(0.05);
    /** Hz up to which the spectrum is smoothed. */
    public static final Key<Double> LOESS_BAND =
            Key.number("loess-band", 0.02, 1).orElse(0.125);
    /** Seconds of data in the spectrum of the power laws. */
    public static final Key<Integer> POWER_LAW_WINDOW =
            Key.integer("power-law-window", 120, 3600).orElse(900);
    /** Hz up to which they are fitted. */
    public static final Key<Double> POWER_LAW_CUTOFF =
            Key.number("power-law-cutoff", 0.01, 1).orElse(0.05);

    /** Seconds, or the name of a rule. */
    public static final Key<LengthChoice> SAMPLE_LENGTH =
            Key.of("sample-length", LengthChoice::parse).orElse(LengthChoice.AUTO);
    /** The table of the rule {@code stability}. */
    public static final Key<StabilityLengths> STABILITY_LENGTHS =
            Key.of("stability-lengths", StabilityLengths::parse).orElse(StabilityLengths.XPIA);

    static final List<Key<?>> ALL = List.of(
            SAMPLE_LENGTH,
            STABILITY_LENGTHS,
            CONSTANT,
            STEP,
            WINDOW,
            MIN_LENGTH,
            MAX_LENGTH,
            FALLBACK_LENGTH,
            MIN_COVERAGE,
            MIN_SAMPLES,
            CALM,
            NOISE_SIGMAS,
            MIN_ELEVATION,
            MAX_NOISE_RATIO,
            MAX_INTENSITY,
            MIN_PROBE_LENGTHS,
            MIN_EDDY_SIZE,
            MAX_EDDIES,
            MAX_SHEAR,
            KRISTENSEN_MU,
            KRISTENSEN_CUTOFF,
            LOESS_SPAN,
            LOESS_CUTOFF,
            LOESS_BAND,
            POWER_LAW_WINDOW,
            POWER_LAW_CUTOFF);

    private VarianceOptions() {}

    static void check(Settings options, Settings written, Value value) {
        double shortest = options.get(MIN_LENGTH);
        double longest = options.get(MAX_LENGTH);
        if (shortest > longest) {
            throw value.error("min-length is above max-length");
        }
        LengthChoice choice = options.get(SAMPLE_LENGTH);
        if (choice.rule() == LengthChoice.Rule.FIXED && (choice.seconds() < shortest || choice.seconds() > longest)) {
            throw value.error(
                    "a sample-length of " + choice + " s is outside min-length and max-length; widen those too");
        }
        if (options.get(WINDOW) % options.get(STEP) != 0) {
            throw value.error("a step of " + options.get(STEP) + " s does not divide the window of "
                    + options.get(WINDOW) + " s");
        }
        if (written.given(STABILITY_LENGTHS).isPresent() && choice.rule() != LengthChoice.Rule.STABILITY) {
            throw value.error("stability-lengths is used only with sample-length: stability");
        }
    }
}
