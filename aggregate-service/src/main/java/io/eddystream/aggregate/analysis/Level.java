package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/** A series of ε at one of its heights. */
public record Level(SeriesId series, int height) {

    /** {@code site/instrument/method@height} */
    public String label() {
        return height == Heights.UNKNOWN ? series.path() : series.path() + '@' + Heights.label(height);
    }

    /** The series at its lowest height that has the minimum availability, if there is such a height. */
    public static Optional<Level> lowest(Summary summary) {
        return Arrays.stream(summary.coverage().availableHeights())
                .mapToObj(height -> new Level(summary.series(), height))
                .findFirst();
    }

    /**
     * The series at the given height that is nearest to the wanted height, if it is within 10 % or within {@code
     * slack}.
     *
     * @param slack in centimetres, like the heights
     */
    public static Optional<Level> nearest(SeriesId series, int[] heights, int wanted, int slack) {
        long reach = Math.max(slack, Math.abs((long) wanted) / 10);
        return Arrays.stream(heights)
                .filter(height ->
                        wanted == Heights.UNKNOWN ? height == wanted : Math.abs((long) height - wanted) <= reach)
                .mapToObj(height -> new Level(series, height))
                .min(Comparator.comparingLong(level -> Math.abs((long) level.height - wanted)));
    }
}
