package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.turbulence.statistics.Agreement;
import io.eddystream.turbulence.statistics.Daylight;
import io.eddystream.turbulence.statistics.Smoothing;
import java.util.List;

/**
 * A comparison of one series with a reference, at the times when both have a value (Bodini et al. 2018, section 4).
 *
 * @param step the time over which both series are averaged before they are paired, in milliseconds; 0 for the spacing
 *     of the sparser series
 */
public record Comparison(Level reference, Level series, Period period, long step) {
    private static final long SMOOTHING = 30 * Period.MINUTE;
    private static final List<String> SUBSETS = List.of("all", "unstable", "neutral", "stable", "day", "night");

    /** The pairs of values in order of time. An empty label means that the class or the daylight is unknown. */
    private record Pairs(long step, long[] times, double[] x, double[] y, String[] classes, String[] daylight) {
        /** Running means of both series. Only the paired times are used, so that both means cover the same air. */
        Pairs smoothed() {
            return new Pairs(
                    step,
                    times,
                    Smoothing.runningMean(times, x, SMOOTHING),
                    Smoothing.runningMean(times, y, SMOOTHING),
                    classes,
                    daylight);
        }
    }

    /** The statistics of each comparison, raw and smoothed: for all pairs, by stability class, and by day and night. */
    public static Rows statistics(Archive archive, List<Comparison> comparisons) {
        return Rows.of(
                "reference,series,step_s,smoothing,subset,count,median_absolute_error,median_ratio,bias,scatter,r,r2",
                out -> comparisons.forEach(comparison -> {
                    Pairs raw = comparison.pairs(archive);
                    comparison.write(raw, "raw", out);
                    comparison.write(raw.smoothed(), "30m", out);
                }));
    }

    private void write(Pairs pairs, String smoothing, RowWriter out) {
        double[] x = new double[pairs.times.length];
        double[] y = new double[x.length];
        for (String subset : SUBSETS) {
            boolean all = subset.equals("all");
            String[] labels = subset.equals("day") || subset.equals("night") ? pairs.daylight : pairs.classes;
            int count = 0;
            for (int i = 0; i < x.length; i++) {
                if (all || subset.equals(labels[i])) {
                    x[count] = pairs.x[i];
                    y[count++] = pairs.y[i];
                }
            }
            Agreement agreement = Agreement.of(x, y, count);
            out.text(reference.label()).text(series.label()).integer(pairs.step / 1000);
            out.text(smoothing).text(subset).integer(count);
            out.number(agreement.medianAbsoluteError()).number(agreement.medianRatio());
            out.number(agreement.bias()).number(agreement.scatter());
            out.number(agreement.r()).number(agreement.r() * agreement.r()).endRow();
        }
    }

    /** The pairs, thinned evenly to at most {@code limit}. */
    public Rows points(Archive archive, boolean smoothed, int limit) {
        return Rows.of("time,reference,series,stability,daylight", out -> {
            Pairs pairs = smoothed ? pairs(archive).smoothed() : pairs(archive);
            int shown = Math.min(limit, pairs.times.length);
            for (long row = 0; row < shown; row++) {
                int i = (int) (row * pairs.times.length / shown);
                out.time(pairs.times[i]).number(pairs.x[i]).number(pairs.y[i]);
                out.text(pairs.classes[i]).text(pairs.daylight[i]).endRow();
            }
        });
    }

    private Pairs pairs(Archive archive) {
        long used = step > 0
                ? step
                : Math.max(
                        WindowTiming.of(archive, reference, period).spacing(),
                        WindowTiming.of(archive, series, period).spacing());
        AveragedSeries x = AveragedSeries.of(archive, reference, period, used);
        AveragedSeries y = AveragedSeries.of(archive, series, period, used);
        int[] partners = new int[x.size()];
        int count = 0;
        for (int i = 0; i < partners.length; i++) {
            partners[i] = y.find(x.time(i), i == 0 ? 0 : partners[i - 1]);
            count += partners[i] < 0 ? 0 : 1;
        }
        Daylight sun = SitePositions.of(archive, reference.series().site())
                .or(() -> SitePositions.of(archive, series.series().site()))
                .map(Daylight::new)
                .orElse(null);
        Pairs pairs = new Pairs(
                used, new long[count], new double[count], new double[count], new String[count], new String[count]);
        for (int i = 0, pair = 0; i < partners.length; i++) {
            if (partners[i] >= 0) {
                Stability stability = x.stability(i) != Stability.UNKNOWN ? x.stability(i) : y.stability(partners[i]);
                pairs.times[pair] = x.time(i);
                pairs.x[pair] = x.epsilon(i);
                pairs.y[pair] = y.epsilon(partners[i]);
                pairs.classes[pair] = stability == Stability.UNKNOWN ? "" : stability.label();
                pairs.daylight[pair++] = sun == null ? "" : sun.isDay(x.time(i)) ? "day" : "night";
            }
        }
        return pairs;
    }
}
