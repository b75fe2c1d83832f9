package io.eddystream.platform.methods;

import io.eddystream.platform.network.Value;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Sample lengths in seconds by metres above ground, for each class of stability. No table is empty. */
public record StabilityLengths(
        SortedMap<Double, Double> stable, SortedMap<Double, Double> neutral, SortedMap<Double, Double> unstable) {

    /** The means over four lidars at 100 m in Bodini et al. (2018), Table 2. */
    static final StabilityLengths XPIA = new StabilityLengths(everywhere(27), everywhere(27), everywhere(82));

    /** The table of stable, neutral or unstable air. */
    public SortedMap<Double, Double> of(String stability) {
        return switch (stability) {
            case "stable" -> stable;
            case "unstable" -> unstable;
            default -> neutral;
        };
    }

    /** Neutral air takes the stable lengths unless it has its own, as the paper found the two alike. */
    static StabilityLengths parse(Value value) {
        Value neutral = value.entries(List.of("stable", "neutral", "unstable")).get("neutral");
        SortedMap<Double, Double> stable = table(value.required("stable"));
        return new StabilityLengths(
                stable, neutral == null ? stable : table(neutral), table(value.required("unstable")));
    }

    private static SortedMap<Double, Double> table(Value value) {
        if (!value.isMap()) {
            return everywhere(value.number(2, 1800));
        }
        SortedMap<Double, Double> table = new TreeMap<>();
        value.entries().forEach((height, seconds) -> {
            if (!height.matches("\\d{1,5}(\\.\\d+)?")) {
                throw seconds.error("is not a height in metres; write {height: seconds}, such as {50: 24, 100: 27}");
            }
            if (table.put(Double.valueOf(height), seconds.number(2, 1800)) != null) {
                throw seconds.error("this height is given twice");
            }
        });
        if (table.isEmpty()) {
            throw value.error("needs at least one height, such as {100: 27}");
        }
        return Collections.unmodifiableSortedMap(table);
    }

    private static SortedMap<Double, Double> everywhere(double seconds) {
        return Collections.unmodifiableSortedMap(new TreeMap<>(Map.of(100.0, seconds)));
    }

    /** Without blanks, which part the options that a result quotes. */
    @Override
    public String toString() {
        return "{stable:" + text(stable) + ",neutral:" + text(neutral) + ",unstable:" + text(unstable) + "}";
    }

    private static String text(SortedMap<Double, Double> table) {
        return table.entrySet().stream()
                .map(entry -> Value.plain(entry.getKey()) + ":" + Value.plain(entry.getValue()))
                .collect(Collectors.joining(",", "{", "}"));
    }
}
