package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import java.util.List;

/** Options of {@code autocovariance}. */
public final class AutocovarianceOptions {
    /** Seconds. */
    public static final Key<Integer> WINDOW = Key.window("window", 300, 7200).orElse(1800);
    /** The share of the window that must hold good samples. */
    public static final Key<Double> MIN_COVERAGE =
            Key.number("min-coverage", 0.1, 1).orElse(0.7);
    /** Seconds, the cap on the fit's first lag. */
    public static final Key<Double> MAX_FIRST_LAG =
            Key.number("max-first-lag", 0.1, 60).orElse(8.0);
    /** m²/s²; a noisier window gives no value. */
    public static final Key<Double> MAX_NOISE =
            Key.number("max-noise", 0.001, 100).orElse(1.0);
    /** Nor does one where noise leaves the variance uncertain by a larger share. */
    public static final Key<Double> MAX_ERROR =
            Key.number("max-error", 0.01, 100).orElse(0.3);
    /** dB from which the raw variance is preferred in stable air. The default depends on the model. */
    public static final Key<Double> STABLE_SNR = Key.number("stable-snr", -60, 20);

    static final List<Key<?>> ALL = List.of(WINDOW, MIN_COVERAGE, MAX_FIRST_LAG, MAX_NOISE, MAX_ERROR, STABLE_SNR);

    private AutocovarianceOptions() {}
}
