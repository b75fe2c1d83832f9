package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Summary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Matches the heights of two series. */
final class SharedHeights {
    private SharedHeights() {}

    /**
     * A comparison at each pair of available heights that are nearest to each other and within 10 %, from the lowest up.
     * The lowest height of the reference that has a partner is always among them.
     */
    static List<Comparison> of(Archive archive, Summary reference, Summary other, String column) {
        int[] own = available(archive, reference, column);
        int[] others = available(archive, other, column);
        // Two sonics whose heights are not given need not be at one height.
        boolean unknownMatches = !reference.series().table().hasHeights()
                || reference.series().instrument().equals(other.series().instrument());
        List<Comparison> comparisons = new ArrayList<>();
        for (int index = 0; index < own.length; index++) {
            Optional<Level> near = own[index] == Heights.UNKNOWN && !unknownMatches
                    ? Optional.empty()
                    : Level.nearest(other.series(), others, own[index], 0);
            if (near.isPresent()
                    && (comparisons.isEmpty()
                            || isNearest(own, index, near.get().height()))) {
                comparisons.add(new Comparison(
                        new Level(reference.series(), own[index]), near.get(), Period.ALWAYS, 0, column));
            }
        }
        return comparisons;
    }

    private static int[] available(Archive archive, Summary summary, String column) {
        return FilledHeights.of(archive, summary, Quantity.of(summary.series().table(), column))
                .availableHeights();
    }

    /** Whether the height with this index is the nearest to the target; the lower of two that are equally near. */
    private static boolean isNearest(int[] heights, int index, long target) {
        long distance = Math.abs(heights[index] - target);
        return (index == 0 || Math.abs(heights[index - 1] - target) > distance)
                && (index == heights.length - 1 || Math.abs(heights[index + 1] - target) >= distance);
    }
}
