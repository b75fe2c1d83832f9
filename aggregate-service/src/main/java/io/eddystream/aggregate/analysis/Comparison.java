package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.turbulence.statistics.Agreement;
import java.util.List;

/**
 * A comparison of one series with a reference, at the times when both have a value (Bodini et al. 2018, section 4).
 *
 * @param step the time over which both series are averaged before they are paired, in milliseconds; 0 for the spacing
 *     of the sparser series
 * @param column the name of the {@link Quantity} in the table of each series
 */
public record Comparison(Level reference, Level series, Period period, long step, String column) {
    private static final List<String> SUBSETS = List.of("all", "unstable", "neutral", "stable", "day", "night");
    private static final String HEADER =
            "reference,series,step_s,smoothing,subset,count,median_absolute_error,median_ratio,bias,scatter,r,r2,"
                    + "independent_count,mean_difference,rms_difference";

    /** A comparison of ε. */
    public Comparison(Level reference, Level series, Period period, long step) {
        this(reference, series, period, step, Quantity.EPSILON.name());
    }

    public Comparison during(Period time) {
        return new Comparison(reference, series, time, step, column);
    }

    boolean differsOnlyInHeight(Comparison other) {
        return reference.series().equals(other.reference.series())
                && series.series().equals(other.series.series())
                && period.equals(other.period)
                && step == other.step
                && column.equals(other.column);
    }

    /** The statistics of each comparison, raw and smoothed: for all pairs, by stability class, and by day and night. */
    public static Rows statistics(Archive archive, List<Comparison> comparisons) {
        return rows(archive, comparisons, false);
    }

    /** The same rows, after a column that names the quantity. */
    public static Rows statisticsByQuantity(Archive archive, List<Comparison> comparisons) {
        return rows(archive, comparisons, true);
    }

    private static Rows rows(Archive archive, List<Comparison> comparisons, boolean named) {
        return Rows.of(
                (named ? "quantity," : "") + HEADER,
                out -> Pairs.each(archive, comparisons, (comparison, raw) -> {
                    comparison.write(raw, "raw", named, out);
                    comparison.write(raw.smoothed(), "30m", named, out);
                }));
    }

    private void write(Pairs pairs, String smoothing, boolean named, RowWriter out) {
        List<PairStatistics> bySubset = pairs.statistics(SUBSETS);
        for (int subset = 0; subset < SUBSETS.size(); subset++) {
            PairStatistics statistics = bySubset.get(subset);
            Agreement ratios = statistics.ratios();
            if (named) {
                out.text(column);
            }
            out.text(reference.label()).text(series.label()).integer(pairs.step() / 1000);
            out.text(smoothing).text(SUBSETS.get(subset)).integer(statistics.count());
            out.number(ratios.medianAbsoluteError()).number(ratios.medianRatio());
            out.number(ratios.bias()).number(ratios.scatter());
            out.number(statistics.r()).number(statistics.r() * statistics.r()).integer(statistics.independent());
            out.number(statistics.meanDifference())
                    .number(statistics.rmsDifference())
                    .endRow();
        }
    }

    /** The pairs, thinned evenly to at most {@code limit}. */
    public Rows points(Archive archive, boolean smoothed, int limit) {
        return Rows.of(
                "time,reference,series,stability,daylight",
                out -> Pairs.each(archive, List.of(this), (same, raw) -> {
                    Pairs pairs = smoothed ? raw.smoothed() : raw;
                    int count = pairs.times().length;
                    int shown = Math.min(limit, count);
                    for (long row = 0; row < shown; row++) {
                        int i = (int) (row * count / shown);
                        out.time(pairs.times()[i]).number(pairs.x()[i]).number(pairs.y()[i]);
                        out.text(pairs.classes()[i]).text(pairs.daylight()[i]).endRow();
                    }
                }));
    }
}
