package io.eddystream.aggregate.report;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Comparison;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the report's comparisons: the statistics at all shared heights, and the pairs at a representative one. */
final class ReportComparisons {
    private static final int MOST_POINTS = 1500;

    /** The most comparisons that are shown, by quantity. */
    private static final List<Map.Entry<String, Integer>> MOST = List.of(
            Map.entry("epsilon", 6),
            Map.entry("w_variance", 3),
            Map.entry("turbulence_intensity", 2),
            Map.entry("wind_speed", 1));

    /** What the comparisons at different heights have in common. */
    private record Pairing(SeriesId reference, SeriesId series, String column) {
        static Pairing of(Comparison comparison) {
            return new Pairing(
                    comparison.reference().series(), comparison.series().series(), comparison.column());
        }
    }

    private ReportComparisons() {}

    /** Writes the member {@code comparisons}, and returns how many it would hold without limits. */
    static int write(Archive archive, JsonText json) {
        Map<Pairing, List<Comparison>> atAllHeights = Stream.concat(
                        Choices.atAllHeights(archive, Set.of()).stream(),
                        Choices.ofMainQuantities(archive, Set.of()).stream())
                .collect(Collectors.groupingBy(Pairing::of));
        Function<Comparison, List<Comparison>> alike = one -> atAllHeights.getOrDefault(Pairing.of(one), List.of(one));
        // One method on two instruments says most, and then two series that share a profile.
        Comparator<Comparison> order = Comparator.<Comparison, Boolean>comparing(one -> !hasOneMethod(one))
                .thenComparing(one -> alike.apply(one).size() == 1);
        List<Comparison> all = Stream.concat(
                        Choices.comparisons(archive).stream(), Choices.comparisonsOfMainQuantities(archive).stream())
                .toList();
        List<Comparison> shown = MOST.stream()
                .flatMap(most -> all.stream()
                        .filter(one -> one.column().equals(most.getKey()))
                        .sorted(order)
                        .limit(most.getValue()))
                .toList();
        json.objects("comparisons", shown, comparison -> {
            side("series", comparison.series(), comparison.column(), json);
            side("reference", comparison.reference(), comparison.column(), json);
            json.json("statistics", Comparison.statistics(archive, alike.apply(comparison))::writeJson);
            json.json("points", comparison.points(archive, false, MOST_POINTS)::writeJson);
        });
        return all.size();
    }

    private static boolean hasOneMethod(Comparison comparison) {
        return comparison
                .reference()
                .series()
                .method()
                .equals(comparison.series().series().method());
    }

    private static void side(String name, Level level, String column, JsonText json) {
        json.object(name, () -> {
            json.text("name", level.label());
            json.text("quantity", Quantity.of(level.series().table(), column).label());
        });
    }
}
