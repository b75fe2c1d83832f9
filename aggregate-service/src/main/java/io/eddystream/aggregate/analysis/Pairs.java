package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.turbulence.statistics.Daylight;
import io.eddystream.turbulence.statistics.Mean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The paired values of a {@link Comparison}, in order of time. An empty label means that the class or the daylight is
 * unknown.
 *
 * @param span the time that one pair averages over: the step, or longer where windows overlap or are smoothed
 */
record Pairs(
        Quantity quantity,
        long step,
        long span,
        long[] times,
        double[] x,
        double[] y,
        String[] classes,
        String[] daylight) {
    private static final long SMOOTHING = 30 * Period.MINUTE;

    /** The most steps of one series that a pass over the digests gathers, for all its heights together. */
    private static final long MAX_STEPS_PER_PASS = 2_000_000;

    /** Visits the pairs of each comparison in turn. Successive ones that differ only in height share their reading. */
    static void each(Archive archive, List<Comparison> comparisons, BiConsumer<Comparison, Pairs> visitor) {
        int from = 0;
        while (from < comparisons.size()) {
            int to = from + 1;
            while (to < comparisons.size() && comparisons.get(to).differsOnlyInHeight(comparisons.get(from))) {
                to++;
            }
            atHeights(archive, comparisons.subList(from, to), visitor);
            from = to;
        }
    }

    private static void atHeights(Archive archive, List<Comparison> alike, BiConsumer<Comparison, Pairs> visitor) {
        Comparison any = alike.get(0);
        SeriesId reference = any.reference().series();
        SeriesId series = any.series().series();
        Quantity quantity = Quantity.of(reference.table(), any.column());
        IntFunction<WindowTiming> referenceTiming = WindowTiming.byHeight(archive, reference, any.period());
        IntFunction<WindowTiming> seriesTiming = WindowTiming.byHeight(archive, series, any.period());
        long[] steps = new long[alike.size()];
        long[] spans = new long[steps.length];
        for (int i = 0; i < steps.length; i++) {
            WindowTiming a = referenceTiming.apply(alike.get(i).reference().height());
            WindowTiming b = seriesTiming.apply(alike.get(i).series().height());
            steps[i] = any.step() > 0 ? any.step() : Math.max(a.spacing(), b.spacing());
            spans[i] = Math.max(steps[i], Math.max(a.length(), b.length()));
        }
        Daylight sun = SitePositions.of(archive, reference.site())
                .or(() -> SitePositions.of(archive, series.site()))
                .map(Daylight::new)
                .orElse(null);
        long shortest = Arrays.stream(steps).min().orElseThrow();
        long most = Math.max(mostSteps(archive, reference, shortest), mostSteps(archive, series, shortest));
        int perPass = (int) Math.max(1, MAX_STEPS_PER_PASS / most);
        for (int from = 0; from < steps.length; from += perPass) {
            List<Comparison> part = alike.subList(from, Math.min(steps.length, from + perPass));
            long[] own = Arrays.copyOfRange(steps, from, from + part.size());
            List<AveragedSeries> x = AveragedSeries.of(
                    archive, part.stream().map(Comparison::reference).toList(), any.column(), any.period(), own);
            List<AveragedSeries> y = AveragedSeries.of(
                    archive, part.stream().map(Comparison::series).toList(), any.column(), any.period(), own);
            for (int i = 0; i < part.size(); i++) {
                visitor.accept(part.get(i), of(quantity, x.get(i), y.get(i), spans[from + i], sun));
            }
        }
    }

    /** An upper limit on the number of steps in which a series has values. */
    private static long mostSteps(Archive archive, SeriesId series, long step) {
        return archive.summaries(series.site(), series.table()).stream()
                .filter(summary -> summary.series().equals(series))
                .mapToLong(summary -> Math.min(
                        summary.windows(),
                        (summary.last().end() - summary.first().start()) / step + 2))
                .findFirst()
                .orElse(1);
    }

    private static Pairs of(Quantity quantity, AveragedSeries x, AveragedSeries y, long span, @Nullable Daylight sun) {
        int[] partners = new int[x.size()];
        int count = 0;
        for (int i = 0; i < partners.length; i++) {
            partners[i] = y.find(x.time(i), i == 0 ? 0 : partners[i - 1]);
            if (partners[i] >= 0 && Double.isNaN(x.value(i) + y.value(partners[i]))) {
                partners[i] = -1;
            }
            count += partners[i] < 0 ? 0 : 1;
        }
        Pairs pairs = new Pairs(
                quantity,
                x.step(),
                span,
                new long[count],
                new double[count],
                new double[count],
                new String[count],
                new String[count]);
        for (int i = 0, pair = 0; i < partners.length; i++) {
            if (partners[i] >= 0) {
                Stability stability = x.stability(i) != Stability.UNKNOWN ? x.stability(i) : y.stability(partners[i]);
                pairs.times[pair] = x.time(i);
                pairs.x[pair] = x.value(i);
                pairs.y[pair] = y.value(partners[i]);
                pairs.classes[pair] = stability == Stability.UNKNOWN ? "" : stability.label();
                pairs.daylight[pair++] = sun == null ? "" : sun.isDay(x.time(i)) ? "day" : "night";
            }
        }
        return pairs;
    }

    /**
     * Running means of both series. Only the paired times are used, so that both means cover the same air. A mean of
     * directions that cancel is NaN.
     */
    Pairs smoothed() {
        Mean mean = quantity.mean();
        return new Pairs(
                quantity,
                step,
                Math.max(span, SMOOTHING),
                times,
                mean.running(times, x, SMOOTHING),
                mean.running(times, y, SMOOTHING),
                classes,
                daylight);
    }

    /** The statistics of each subset, which is {@code all}, a class, {@code day} or {@code night}. */
    List<PairStatistics> statistics(List<String> subsets) {
        long[] chosenTimes = new long[times.length];
        double[] chosenX = new double[times.length];
        double[] chosenY = new double[times.length];
        List<PairStatistics> statistics = new ArrayList<>();
        for (String subset : subsets) {
            boolean all = subset.equals("all");
            String[] labels = subset.equals("day") || subset.equals("night") ? daylight : classes;
            int count = 0;
            for (int i = 0; i < times.length; i++) {
                if ((all || subset.equals(labels[i])) && !Double.isNaN(x[i] + y[i])) {
                    chosenTimes[count] = times[i];
                    chosenX[count] = x[i];
                    chosenY[count++] = y[i];
                }
            }
            statistics.add(PairStatistics.of(quantity, chosenTimes, chosenX, chosenY, count, span));
        }
        return statistics;
    }
}
