package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** A series at one of its heights. */
public record Level(SeriesId series, int height) {

    /** The height that {@link #representative} aims at, in centimetres: about that of a hub, or of the top of a tall mast. */
    private static final int USUAL_HEIGHT = 10_000;

    /** {@code site/instrument/method@height} */
    public String label() {
        return height == Heights.UNKNOWN ? series.path() : series.path() + '@' + Heights.label(height);
    }

    /** The series at its lowest height that has the minimum availability, if there is such a height. */
    public static Optional<Level> lowest(Summary summary) {
        return lowest(summary.series(), summary.coverage());
    }

    /** The same among these heights of the series. */
    public static Optional<Level> lowest(SeriesId series, Coverage coverage) {
        return Arrays.stream(coverage.availableHeights())
                .mapToObj(height -> new Level(series, height))
                .findFirst();
    }

    /**
     * The series at the height to show first: the nearest to 100 m of those that have at least half as many estimates as
     * the best. The lowest gate, where a lidar is at its worst, is taken only if no other qualifies.
     */
    public static Optional<Level> representative(Summary summary) {
        Coverage coverage = summary.coverage();
        long most = Arrays.stream(coverage.estimates()).max().orElse(0);
        return IntStream.range(0, coverage.heights().length)
                .filter(index -> 2L * coverage.estimates()[index] >= most)
                .boxed()
                .min(Comparator.<Integer, Boolean>comparing(index -> index == 0)
                        .thenComparingLong(index -> Math.abs((long) coverage.heights()[index] - USUAL_HEIGHT)))
                .map(index -> new Level(summary.series(), coverage.heights()[index]));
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
