package io.eddystream.aggregate.store;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The heights of a series, with the number of rows and estimates at each.
 *
 * @param heights in ascending order; see {@link Heights}
 * @param rows how many rows each height has
 * @param estimates how many of those have a value
 */
public record Coverage(int[] heights, int[] rows, int[] estimates) {
    /**
     * The default minimum availability. Bodini et al. (2019) leave out heights with a smaller fraction of their data.
     */
    public static final double MIN_AVAILABILITY = 0.15;

    static final Coverage NONE = new Coverage(new int[0], new int[0], new int[0]);

    static final int MAX_HEIGHTS = 50_000;

    /** This coverage with the levels of a result added or, with a negative sign, subtracted. */
    Coverage plus(int[] levels, int[] reasons, int sign) {
        int room = heights.length + levels.length;
        Coverage sum = new Coverage(new int[room], new int[room], new int[room]);
        int size = 0;
        int old = 0;
        int level = 0;
        while (old < heights.length || level < levels.length) {
            boolean known = old < heights.length && (level == levels.length || heights[old] <= levels[level]);
            sum.heights[size] = known ? heights[old] : levels[level];
            sum.rows[size] = known ? rows[old] : 0;
            sum.estimates[size] = known ? estimates[old++] : 0;
            for (; level < levels.length && levels[level] == sum.heights[size]; level++) {
                sum.rows[size] += sign;
                sum.estimates[size] += reasons[level] == 0 ? sign : 0;
            }
            size += sum.rows[size] == 0 ? 0 : 1;
        }
        return new Coverage(
                Arrays.copyOf(sum.heights, size), Arrays.copyOf(sum.rows, size), Arrays.copyOf(sum.estimates, size));
    }

    /** The fraction of rows that have a value, at the height with this index. */
    public double availability(int index) {
        return (double) estimates[index] / rows[index];
    }

    /** The heights that reach {@link #MIN_AVAILABILITY}. */
    public int[] availableHeights() {
        return IntStream.range(0, heights.length)
                .filter(index -> availability(index) >= MIN_AVAILABILITY)
                .map(index -> heights[index])
                .toArray();
    }
}
