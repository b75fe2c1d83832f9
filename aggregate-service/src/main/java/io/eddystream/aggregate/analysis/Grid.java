package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Bound;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Mean;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A quantity of one series on a grid of height and time, for a plot. A cell is a {@linkplain Quantity#plotTerms mean} of its estimates. */
public final class Grid {
    private static final int MAX_CELLS = 2_000_000;

    private final SeriesId series;
    private final Quantity quantity;
    private final MeanTerms terms;
    private final long start;
    private final long step;
    private final int columns;
    private final int[] heights;
    private final double[][] sums;
    private final double[][] secondSums;
    private final int[][] counts;
    private final int[][] reasons;

    /** How many windows of each cell have only a bound. */
    private final int[][] bounds;

    private Grid(SeriesId series, Quantity quantity, long start, long step, int columns, int[] heights) {
        if ((long) columns * heights.length > MAX_CELLS) {
            throw new TooLargeException(heights.length + " heights by " + columns + " columns is over " + MAX_CELLS
                    + " cells; choose a smaller width or fewer heights");
        }
        this.series = series;
        this.quantity = quantity;
        this.terms = quantity.plotTerms();
        this.start = start;
        this.step = step;
        this.columns = columns;
        this.heights = heights;
        this.sums = new double[heights.length][columns];
        this.secondSums = new double[heights.length][columns];
        this.counts = new int[heights.length][columns];
        this.reasons = new int[heights.length][columns];
        this.bounds = new int[quantity.hasBounds() ? heights.length : 0][columns];
    }

    /** The grid below, of ε. */
    public static Grid of(Archive archive, Summary summary, Filter filter, int width, long now) {
        return of(archive, summary, Quantity.EPSILON, filter, width, now);
    }

    /**
     * @param filter gives the period and the heights
     * @param width the largest number of columns
     * @param now see {@link Spans#lastWindow}
     */
    public static Grid of(Archive archive, Summary summary, Quantity quantity, Filter filter, int width, long now) {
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
        Grid grid = new Grid(series, quantity, start, step, columns, heights);
        archive.digests(series, quantity, period, digest -> grid.add(digest, period));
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
                        sums[row][column] += terms.first(code);
                        secondSums[row][column] += terms.second(code);
                        counts[row][column]++;
                    } else {
                        reasons[row][column] |= mask(code);
                        if (code >= Bound.LOWEST_CODE) {
                            bounds[row][column]++;
                        }
                    }
                }
            }
        }
    }

    /** The bits of {@link #reasons} for the code of a cell without a value. */
    private static int mask(int code) {
        if (code < Bound.LOWEST_CODE) {
            return code;
        }
        return 1 << (Reasons.LABELS.size() + (code == Bound.ABOVE_RANGE.code() ? 0 : 1));
    }

    private int column(long time) {
        return (int) Math.max(0, Math.min(columns - 1, Math.floorDiv(time - start, step)));
    }

    public SeriesId series() {
        return series;
    }

    public Quantity quantity() {
        return quantity;
    }

    /** What each bit of {@link #excluded} stands for: the {@link Reasons}, and then the bounds of a quantity that has any. */
    public List<String> reasons() {
        Stream<Bound> kinds =
                quantity.hasBounds() ? Stream.of(Bound.ABOVE_RANGE, Bound.BELOW_FIRST_GATE) : Stream.empty();
        return Stream.concat(Reasons.LABELS.stream(), kinds.map(Bound::label)).toList();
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

    /** NaN where there is no estimate, where most windows have only a bound, or where directions cancel. */
    public double value(int row, int column) {
        return isMostlyBounds(row, column)
                ? Double.NaN
                : terms.mean().of(sums[row][column], secondSums[row][column], counts[row][column]);
    }

    private boolean isMostlyBounds(int row, int column) {
        return quantity.hasBounds() && bounds[row][column] > counts[row][column];
    }

    /** The {@link #value}, under the name that release 0.1.0 has for it. */
    public double epsilon(int row, int column) {
        return value(row, column);
    }

    /** The reasons why a cell has no value, as a bit mask of {@link #reasons}; 0 if it has a value or has no data. */
    public int excluded(int row, int column) {
        if (counts[row][column] == 0 || isMostlyBounds(row, column)) {
            return reasons[row][column];
        }
        return terms.mean() == Mean.CIRCULAR && Double.isNaN(value(row, column)) ? Reasons.OTHER : 0;
    }

    /** The cells that have data. */
    public Rows rows() {
        List<String> labels = reasons();
        return Rows.of("start,end,height_m," + quantity.name() + ",excluded", out -> {
            for (int column = 0; column < columns; column++) {
                for (int row = 0; row < heights.length; row++) {
                    if (counts[row][column] > 0 || reasons[row][column] != 0) {
                        out.time(start + column * step)
                                .time(start + (column + 1) * step)
                                .height(heights[row]);
                        out.number(value(row, column));
                        out.words(String.join("|", Reasons.labels(excluded(row, column), labels)))
                                .endRow();
                    }
                }
            }
        });
    }
}
