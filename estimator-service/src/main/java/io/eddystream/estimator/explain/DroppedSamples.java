package io.eddystream.estimator.explain;

import io.eddystream.schemas.SampleFlag;
import io.eddystream.turbulence.evidence.Curve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The samples of one plot that quality control dropped, by reason. A sample that two files have counts once. */
final class DroppedSamples {
    /** The test of a whole half hour, which sets no flag in a block. */
    static final String SIGMA_CLIP = "sigma-clip";

    private final Map<String, NavigableMap<Double, Double>> byReason = new TreeMap<>();
    private boolean lacksValues;

    /** @param value NaN if the file has none, or if the raw block is not at hand */
    void add(String reason, double seconds, double value) {
        byReason.computeIfAbsent(reason, absent -> new TreeMap<>()).putIfAbsent(seconds, value);
    }

    /** @param raw the sample's value before quality control; null if that is not at hand */
    void add(int flags, double seconds, @Nullable Float raw) {
        lacksValues |= raw == null && flags != SampleFlag.MISSING;
        add(SampleFlag.labels(flags).get(0), seconds, raw == null || raw.isInfinite() ? Double.NaN : raw);
    }

    List<Curve> curves() {
        List<Curve> curves = new ArrayList<>();
        byReason.forEach((reason, samples) -> curves.add(Curves.of("Dropped: " + reason, Curve.Role.DROPPED, samples)));
        return curves;
    }

    /** Such as "Quality control dropped 3 (spike: a value far from its neighbours)." */
    String summary() {
        if (byReason.isEmpty()) {
            return "Quality control dropped none.";
        }
        return byReason.entrySet().stream()
                        .map(entry ->
                                entry.getValue().size() + " (" + entry.getKey() + ": " + meaning(entry.getKey()) + ")")
                        .collect(Collectors.joining(", ", "Quality control dropped ", "."))
                + (lacksValues
                        ? " Only their times are marked, since their values were not found on the raw topic."
                        : "");
    }

    private static String meaning(String reason) {
        return switch (reason) {
            case "missing" -> "no value in the file, or one that the instrument's status refuses";
            case "diagnostic" -> "the diagnostic word reports a fault";
            case "limits" -> "a value outside the physical limits";
            case "frozen" -> "the instrument repeats one value";
            case "spike" -> "a value far from its neighbours";
            case "low-snr" -> "the signal is under the threshold";
            case "temperature" -> "only the temperature failed a test, and the wind is kept";
            case SIGMA_CLIP -> "a value far from the mean of its half hour";
            default -> "a test of a later release";
        };
    }
}
