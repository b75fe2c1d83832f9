package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.turbulence.statistics.LogScale;
import java.util.Arrays;

/** ε of one series on a grid of height and time, for a plot. A cell is the geometric mean of its estimates. */
public final class Grid {
    private static final int MAX_CELLS = 2_000_000;

    private final SeriesId series;
    private final long start;
    private final long step;
    private final int columns;
    private final int[] heights;
    private final long[][] codeSums;
    private final int[][] counts;
    private final int[][] reasons;

    private Grid(SeriesId series, long start, long step, int columns, int[] heights) {
        if ((long) columns * heights.length > MAX_CELLS) {
            throw new TooLargeException(heights.length + " heights by " + columns + " columns is over " + MAX_CELLS
                    + " cells; choose a smaller width or fewer heights");
        }
        this.series = series;
        this.start = start;
        this.step = step;
        this.columns = columns;
        this.heights = heights;
        this.codeSums = new long[heights.length][columns];
        this.counts = new int[heights.length][columns];
        this.reasons = new int[heights.length][columns];
    }

    /**
     * @param filter gives the period and the heights
     * @param width the largest number of columns
     * @param now see {@link Spans#lastWindow}
     */
    public static Grid of(Archive archive, Summary summary, Filter filter, int width, long now) {
        SeriesId series = summary.series();
        Period period = Spans.shown(archive, summary, filter.period(), now);
        long step = RoundTimeSteps.atLeast(Math.max(
                period.length() / width,
                WindowTiming.of(archive, series, period).length()));
        // A step longer than a day starts at the first midnight, so that one column can always hold the whole period.
        long start = period.start() - Math.floorMod(period.start(), Math.min(step, Period.DAY));
        while (period.end() - start > width * step) {
            step = RoundTimeSteps.atLeast(step + 1);
            start = period.start() - Math.floorMod(period.start(), Math.min(step, Period.DAY));
        }
        int[] heights = Arrays.stream(summary.coverage().heights())
                .filter(filter::takes)
                .toArray();
        int columns = period.length() == 0 ? 0 : (int) -Math.floorDiv(start - period.end(), step);
        Grid grid = new Grid(series, start, step, columns, heights);
        archive.digests(series, period, digest -> grid.add(digest, period));
        return grid;
    }

    private void add(Digest digest, Period period) {
        int windows = digest.windows();
        int[] from = new int[windows];
        int[] to = new int[windows];
        for (int window = 0; window < windows; window++) {
            if (period.contains(digest.start(window))) {
                // A window of several steps fills each column whose middle it covers.
                long reach = Math.max(digest.lengths()[window], step);
                long first = digest.middle(window) - reach / 2 + step / 2;
                from[window] = column(first);
                to[window] = Math.max(from[window], column(first + reach - step)) + 1;
            }
        }
        for (int level = 0; level < digest.heights().length; level++) {
            int row = Arrays.binarySearch(heights, digest.heights()[level]);
            for (int window = 0; row >= 0 && window < windows; window++) {
                int code = digest.codes()[level * windows + window];
                for (int column = from[window]; column < to[window]; column++) {
                    if (code >= LogScale.FIRST) {
                        codeSums[row][column] += code;
                        counts[row][column]++;
                    } else {
                        reasons[row][column] |= code;
                    }
                }
            }
        }
    }

    private int column(long time) {
        return (int) Math.max(0, Math.min(columns - 1, Math.floorDiv(time - start, step)));
    }

    public SeriesId series() {
        return series;
    }

    /** The time from the start of the first column to the end of the last column. */
    public Period period() {
        return new Period(start, start + columns * step);
    }

    /** The length of a column, in milliseconds. */
    public long step() {
        return step;
    }

    public int columns() {
        return columns;
    }

    /** The heights of the rows; see {@link Heights}. */
    public int[] heights() {
        return heights.clone();
    }

    /** NaN where there is no estimate. */
    public double epsilon(int row, int column) {
        int count = counts[row][column];
        return count == 0 ? Double.NaN : LogScale.geometricMean((double) codeSums[row][column] / count);
    }

    /**
     * The reasons why a cell has no estimate, as a bit mask of {@link Reasons}; 0 if it has an estimate or has no data.
     */
    public int excluded(int row, int column) {
        return counts[row][column] == 0 ? reasons[row][column] : 0;
    }

    /** The cells that have data. */
    public Rows rows() {
        return Rows.of("start,end,height_m,epsilon,excluded", out -> {
            for (int column = 0; column < columns; column++) {
                for (int row = 0; row < heights.length; row++) {
                    if (counts[row][column] > 0 || reasons[row][column] != 0) {
                        out.time(start + column * step)
                                .time(start + (column + 1) * step)
                                .height(heights[row]);
                        out.number(epsilon(row, column));
                        out.words(String.join("|", Reasons.labels(excluded(row, column))))
                                .endRow();
                    }
                }
            }
        });
    }
}
