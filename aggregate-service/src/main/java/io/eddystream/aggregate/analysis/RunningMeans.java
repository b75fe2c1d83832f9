package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.turbulence.statistics.LogScale;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Running {@linkplain Quantity#mean means} of a quantity at every height. The papers use 30 minutes and 15 days.
 *
 * @param window the length of a mean, in milliseconds
 * @param step the time between rows, in milliseconds; it divides the window
 * @param minCoverage the fraction of a window that must have estimates
 */
public record RunningMeans(long window, long step, double minCoverage) {
    public static final int MAX_STEPS = 1000;

    /**
     * The largest number of steps in a window when the step is chosen automatically. More steps would only cost time.
     */
    private static final int MAX_AUTOMATIC_STEPS = 60;

    private static final String HEADER = "site,instrument,method,start,end,time,height_m,mean,count,coverage";

    /** Those of ε. */
    public Rows rows(Archive archive, Filter filter) {
        return rows(archive, filter, QuantityName.EPSILON);
    }

    public Rows rows(Archive archive, Filter filter, QuantityName name) {
        List<Summary> chosen = name.series(archive, filter);
        return Rows.of(HEADER, out -> chosen.forEach(summary -> write(archive, filter, summary, name, out)));
    }

    /** As below, for ε. */
    public static Rows fitting(Archive archive, Filter filter, long window, int width, double minCoverage, long now) {
        return fitting(archive, filter, QuantityName.EPSILON, window, width, minCoverage, now);
    }

    /**
     * Running means with the shortest round step that gives each series at most about {@code width} rows for each
     * height.
     */
    public static Rows fitting(
            Archive archive, Filter filter, QuantityName name, long window, int width, double minCoverage, long now) {
        List<Summary> chosen = name.series(archive, filter);
        return Rows.of(HEADER, out -> {
            for (Summary summary : chosen) {
                long span = Spans.shown(archive, summary, filter.period(), now).length();
                long spacing = WindowTiming.of(archive, summary.series(), filter.period())
                        .spacing();
                long step =
                        RoundTimeSteps.atLeast(Math.max(Math.max(span / width, spacing), window / MAX_AUTOMATIC_STEPS));
                while (step < window && window % step != 0) {
                    step = RoundTimeSteps.atLeast(step + 1);
                }
                new RunningMeans(window, Math.min(step, window), minCoverage)
                        .write(archive, filter, summary, name, out);
            }
        });
    }

    private void write(Archive archive, Filter filter, Summary summary, QuantityName name, RowWriter out) {
        Quantity quantity = name.in(summary.series());
        WindowTiming timing = WindowTiming.of(archive, summary.series(), filter.period());
        MeanWriter writer = new MeanWriter(
                this, filter, summary.series(), quantity.meanTerms(), (double) timing.spacing() / timing.length(), out);
        archive.digests(summary.series(), quantity, filter.period(), writer::add);
        writer.writeUpTo(Long.MAX_VALUE);
    }

    private static final class Sum {
        double first;
        double second;
        long count;
        /** The total length of the windows that have an estimate. */
        long millis;

        /**
         * Adds a range of windows. It does not branch on whether a window has an estimate, because the processor
         * predicts that badly.
         */
        void add(Digest digest, MeanTerms terms, int level, int from, int to) {
            for (int window = from; window < to; window++) {
                int code = digest.codes()[level * digest.windows() + window];
                int estimates = LogScale.count(code);
                first += terms.first(code);
                second += terms.second(code);
                count += estimates;
                millis += (long) estimates * digest.lengths()[window];
            }
        }
    }

    /**
     * Holds the sums for one running window, and writes the rows of a step as soon as no later digest can change them.
     */
    private static final class MeanWriter {
        private final RunningMeans means;
        private final Filter filter;
        private final SeriesId series;
        private final MeanTerms terms;
        /** The fraction of a window that the next window does not overlap. */
        private final double nonOverlappingFraction;

        private final RowWriter out;
        private final long steps;
        private final Map<Integer, NavigableMap<Long, Sum>> byHeight = new TreeMap<>();
        private final NavigableSet<Long> unwritten = new TreeSet<>();

        MeanWriter(
                RunningMeans means,
                Filter filter,
                SeriesId series,
                MeanTerms terms,
                double nonOverlappingFraction,
                RowWriter out) {
            this.means = means;
            this.filter = filter;
            this.series = series;
            this.terms = terms;
            this.nonOverlappingFraction = nonOverlappingFraction;
            this.out = out;
            this.steps = means.window / means.step;
        }

        void add(Digest digest) {
            writeUpTo(Math.floorDiv(digest.hour(), means.step) - steps);
            int from = 0;
            while (from < digest.windows()) {
                long index = Math.floorDiv(digest.middle(from), means.step);
                int to = from + 1;
                boolean counts = filter.period().contains(digest.start(from));
                while (to < digest.windows()
                        && Math.floorDiv(digest.middle(to), means.step) == index
                        && filter.period().contains(digest.start(to)) == counts) {
                    to++;
                }
                if (counts) {
                    add(digest, from, to, index);
                }
                from = to;
            }
        }

        /** Adds consecutive windows that lie in one step. */
        private void add(Digest digest, int from, int to, long index) {
            unwritten.add(index);
            for (int level = 0; level < digest.heights().length; level++) {
                if (filter.takes(digest.heights()[level])) {
                    Sum sum = byHeight.computeIfAbsent(digest.heights()[level], height -> new TreeMap<>())
                            .computeIfAbsent(index, absent -> new Sum());
                    sum.add(digest, terms, level, from, to);
                }
            }
        }

        void writeUpTo(long lastIndex) {
            while (!unwritten.isEmpty() && unwritten.first() <= lastIndex) {
                long first = unwritten.first() - steps / 2;
                unwritten.remove(unwritten.first());
                byHeight.values().forEach(sums -> sums.headMap(first).clear());
                byHeight.values().removeIf(Map::isEmpty);
                byHeight.forEach((height, sums) -> row(
                        first * means.step, height, sums.headMap(first + steps).values()));
            }
        }

        private void row(long start, int height, Collection<Sum> sums) {
            if (sums.isEmpty()) {
                return;
            }
            Sum total = new Sum();
            for (Sum sum : sums) {
                total.first += sum.first;
                total.second += sum.second;
                total.count += sum.count;
                total.millis += sum.millis;
            }
            double coverage = Math.min(1, nonOverlappingFraction * total.millis / means.window);
            out.text(series.site()).text(series.instrument()).text(series.method());
            out.time(start)
                    .time(start + means.window)
                    .time(start + means.window / 2)
                    .height(height);
            out.number(
                    coverage < means.minCoverage
                            ? Double.NaN
                            : terms.mean().of(total.first, total.second, total.count));
            out.integer(total.count).number(coverage).endRow();
        }
    }
}
