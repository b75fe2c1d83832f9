package io.eddystream.aggregate.store;

import java.util.Arrays;
import java.util.List;

/**
 * The number of a series' results that have a number in each column.
 *
 * @param results by the column's position
 * @param countedUpTo the results that start before this time are counted. It is {@link Long#MAX_VALUE} unless the series
 *     is of release 0.1.0 and is still being indexed.
 */
public record FilledColumns(int[] results, long countedUpTo) {
    /** Those of a series without results. */
    static final FilledColumns NONE = new FilledColumns(new int[0], Long.MAX_VALUE);

    static final FilledColumns UNCOUNTED = new FilledColumns(new int[0], Period.ALWAYS.start());

    /** These counts with a result added or, with a negative sign, subtracted. */
    FilledColumns plus(Profile result, int sign) {
        List<? extends Column<?>> columns = result.series().table().columns();
        int[] sums = Arrays.copyOf(results, columns.size());
        for (int column = 0; column < sums.length; column++) {
            Column.Type type = columns.get(column).type();
            if (type == Column.Type.INTEGER || (type == Column.Type.NUMBER && hasNumber(result.cells()[column]))) {
                sums[column] += sign;
            }
        }
        return new FilledColumns(sums, countedUpTo);
    }

    private static boolean hasNumber(int[] cells) {
        for (int cell : cells) {
            if (cell != Column.NO_NUMBER) {
                return true;
            }
        }
        return false;
    }

    boolean has(int column) {
        return column < results.length && results[column] > 0;
    }

    public boolean isComplete() {
        return countedUpTo == Long.MAX_VALUE;
    }
}
