package io.eddystream.platform.analysis;

import io.eddystream.platform.methods.LengthChoice;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LengthTable;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.sonic.Fluxes;
import java.util.Locale;
import java.util.SortedMap;

/** {@code lidar-variance}, as the network file sets it. */
public final class VarianceSettings {
    private VarianceSettings() {}

    /** The stability matters only for the rule {@code stability}. */
    public static LidarVariance method(Setup setup, Fluxes.Stability stability) {
        return new LidarVariance(settings(setup.options(LidarMethods.VARIANCE)), rule(setup, stability));
    }

    static LidarVariance.Settings settings(Settings options) {
        LengthChoice choice = options.get(VarianceOptions.SAMPLE_LENGTH);
        // A fixed length reads no further than it needs, and so is published sooner.
        double longest =
                choice.rule() == LengthChoice.Rule.FIXED ? choice.seconds() : options.get(VarianceOptions.MAX_LENGTH);
        return new LidarVariance.Settings(
                options.get(VarianceOptions.CONSTANT),
                options.get(VarianceOptions.STEP),
                new LidarVariance.Lengths(
                        options.get(VarianceOptions.MIN_LENGTH), longest, options.get(VarianceOptions.FALLBACK_LENGTH)),
                options.get(VarianceOptions.MIN_COVERAGE),
                options.get(VarianceOptions.MIN_SAMPLES),
                options.get(VarianceOptions.CALM),
                options.get(VarianceOptions.NOISE_SIGMAS),
                options.get(VarianceOptions.MIN_ELEVATION),
                new LidarVariance.Doubts(
                        options.get(VarianceOptions.MAX_NOISE_RATIO),
                        options.get(VarianceOptions.MAX_INTENSITY),
                        options.get(VarianceOptions.MIN_PROBE_LENGTHS),
                        options.get(VarianceOptions.MIN_EDDY_SIZE),
                        options.get(VarianceOptions.MAX_EDDIES),
                        options.get(VarianceOptions.MAX_SHEAR)));
    }

    static SampleLength rule(Setup setup, Fluxes.Stability stability) {
        Settings options = setup.options(LidarMethods.VARIANCE);
        double window = options.get(VarianceOptions.WINDOW);
        double coverage = options.get(VarianceOptions.MIN_COVERAGE);
        SampleLength kristensen = new KristensenLength(
                options.get(VarianceOptions.KRISTENSEN_MU),
                window,
                options.get(VarianceOptions.KRISTENSEN_CUTOFF),
                coverage);
        SampleLength loess = new LoessLength(
                options.get(VarianceOptions.LOESS_SPAN),
                window,
                options.get(VarianceOptions.LOESS_CUTOFF),
                options.get(VarianceOptions.LOESS_BAND),
                coverage);
        LengthChoice choice = options.get(VarianceOptions.SAMPLE_LENGTH);
        return switch (choice.rule()) {
            case FIXED -> SampleLength.fixed(choice.seconds());
            case STABILITY -> byStability(options, stability, LidarSettings.lensHeight(setup));
            case AUTO -> SampleLength.byScan(kristensen, loess);
            case KRISTENSEN -> kristensen;
            case LOESS -> loess;
            case POWER_LAW ->
                new PowerLawLength(
                        options.get(VarianceOptions.POWER_LAW_WINDOW),
                        options.get(VarianceOptions.POWER_LAW_CUTOFF),
                        coverage);
        };
    }

    private static SampleLength byStability(Settings options, Fluxes.Stability stability, double lensHeight) {
        if (stability == Fluxes.Stability.UNKNOWN) {
            return SampleLength.UNKNOWN;
        }
        SortedMap<Double, Double> table = options.get(VarianceOptions.STABILITY_LENGTHS)
                .of(stability.name().toLowerCase(Locale.ROOT));
        return new LengthTable(
                table.keySet().stream()
                        .mapToDouble(height -> height - lensHeight)
                        .toArray(),
                table.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
}
