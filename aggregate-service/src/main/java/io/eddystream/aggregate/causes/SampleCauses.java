package io.eddystream.aggregate.causes;

import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.platform.network.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The causes that lie in the samples: rows that the files lack, and what the tests of quality control dropped. */
final class SampleCauses {
    /** @param text has {@code %s} for the share */
    private record Advice(String text, List<String> settings) {
        Advice(String text, String... settings) {
            this(text, List.of(settings));
        }

        Cause cause(String name, double share) {
            return new Cause(name, share, settings, text.replace("%s", Cause.percent(share)));
        }
    }

    private static final Advice ABSENT = new Advice(
            "the files lack %s of the samples that the sampling rate gives; is the rate right, or does the logger skip"
                    + " rows?",
            "rate");
    private static final Advice NO_TEMPERATURE = new Advice(
            "%s of the samples have no usable temperature, which the heat flux and stability need; are its column and"
                    + " unit right?",
            "columns", "temperature-unit");

    private SampleCauses() {}

    /**
     * The largest first.
     *
     * @param fewValues whether a method gives few values; if none does, flags on samples that were kept are no cause
     */
    static List<Cause> of(Kind kind, InputCounts input, boolean fewValues) {
        List<Cause> causes = new ArrayList<>();
        double samples = (double) input.samples();
        causes.add(ABSENT.cause("absent-samples", input.absent() / (samples + input.absent())));
        input.dropped()
                .forEach((test, count) -> causes.add(ofTest(kind, test).cause("dropped-" + test, count / samples)));
        if (fewValues) {
            causes.add(NO_TEMPERATURE.cause(
                    "flagged-temperature", input.flagged().getOrDefault("temperature", 0L) / samples));
        }
        return causes.stream()
                .filter(cause -> cause.share() >= Causes.NOTABLE)
                .sorted(Comparator.comparingDouble(Cause::share).reversed())
                .toList();
    }

    /** The share of the samples that should be there which are absent or were dropped. */
    static double lostShare(InputCounts input) {
        long dropped =
                input.dropped().values().stream().mapToLong(Long::longValue).sum();
        return (double) (dropped + input.absent()) / (input.samples() + input.absent());
    }

    private static Advice ofTest(Kind kind, String test) {
        boolean sonic = kind == Kind.SONIC;
        return switch (test) {
            case "missing" ->
                sonic
                        ? new Advice(
                                "%s of the samples lack u, v or w in the files, or are dropouts written as zeros; are the columns right?",
                                "columns")
                        : new Advice(
                                "%s of the samples have no value in the files, or the lidar's own status refuses them");
            case "diagnostic" ->
                new Advice(
                        "the diagnostic test dropped %s of the samples; is the model right, and the diagnostic column?",
                        "model", "qc.diagnostic", "columns");
            case "limits" ->
                sonic
                        ? new Advice(
                                "the test of limits dropped %s of the samples; are the unit and the columns right?",
                                "wind-unit", "columns", "qc.max-speed", "qc.max-vertical")
                        : new Advice(
                                "the tests of limits and folding dropped %s of the samples; is the Nyquist velocity right?",
                                "nyquist", "qc.max-speed", "qc.fold-step");
            case "frozen" ->
                new Advice(
                        "the tests for frozen values and dead channels dropped %s of the samples; is a channel dead or iced, or are the"
                                + " columns wrong?",
                        "columns", "qc.frozen-sample", "qc.frozen-channel", "qc.dead-channel");
            case "spike" ->
                new Advice(
                        "the spike test dropped %s of the samples; if they are sound, raise its limits",
                        "qc.spike-limit", "qc.spike-floor", "qc.spikes");
            case "low-snr" -> new Advice("the SNR threshold dropped %s of the samples", "snr-threshold");
            case "range" ->
                new Advice("near gates and hard targets removed %s of the samples", "min-range", "hard-targets");
            default -> new Advice("the test '" + test + "' dropped %s of the samples");
        };
    }
}
