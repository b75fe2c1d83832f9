package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.turbulence.statistics.LogHistogram;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A quantity at each height divided by that at a reference level at the same time (Bodini et al. 2018, figure 12). */
public final class RelativeProfiles {
    /**
     * The code for a ratio of 1. It is the middle of a histogram bucket, so that the reference level gives exactly 1.
     */
    private static final int EQUAL = LogHistogram.reportedAs(LogScale.code(1e-4));

    private static final class Ratios {
        final LogHistogram histogram = new LogHistogram();
        double sum;
        long rows;
        long estimates;
        long noiseWindows;
    }

    private final Filter filter;
    private final MeanTerms values;
    private final AveragedSeries reference;
    private final Map<Integer, Ratios> byHeight = new TreeMap<>();

    /** The {@link LogScale} code for each code of the quantity; 0 until it is needed. */
    private final char[] logCodes = new char[Character.MAX_VALUE + 1];

    private RelativeProfiles(Filter filter, Quantity quantity, AveragedSeries reference) {
        this.filter = filter;
        this.values = quantity.meanTerms();
        this.reference = reference;
    }

    /** The rows below, for ε. */
    public static Rows rows(Archive archive, Filter filter, @Nullable Level reference, double minAvailability) {
        return rows(archive, filter, QuantityName.EPSILON, reference, minAvailability);
    }

    /**
     * @param name of a quantity that {@linkplain Quantity#hasRatios has ratios}. Only its positive values give one.
     * @param reference null to use the lowest available height of each series as its reference
     */
    public static Rows rows(
            Archive archive, Filter filter, QuantityName name, @Nullable Level reference, double minAvailability) {
        List<Summary> chosen = name.series(archive, filter);
        return Rows.of(
                "site,instrument,method,reference,height_m,count,q1,median,q3,availability,noise_share,mean", out -> {
                    for (Summary summary : chosen) {
                        Optional.ofNullable(reference)
                                .or(() -> Level.lowest(
                                        summary.series(),
                                        FilledHeights.of(archive, summary, name.in(summary.series()))))
                                .ifPresent(level -> count(
                                                archive, filter, summary.series(), name.in(summary.series()), level)
                                        .write(summary.series(), level, minAvailability, out));
                    }
                });
    }

    private static RelativeProfiles count(
            Archive archive, Filter filter, SeriesId series, Quantity quantity, Level reference) {
        Period period = filter.period();
        long step = Math.max(
                WindowTiming.of(archive, reference, period).spacing(),
                WindowTiming.of(archive, series, period).spacing());
        RelativeProfiles profile = new RelativeProfiles(
                filter, quantity, AveragedSeries.of(archive, reference, quantity.name(), period, step));
        archive.digests(series, quantity, period, profile::add);
        return profile;
    }

    private void add(Digest digest) {
        int windows = digest.windows();
        // For each window the reference's code, 0 if it has none, or -1 if the window is outside the period.
        int[] below = new int[windows];
        double[] reciprocals = new double[windows];
        int at = 0;
        for (int window = 0; window < windows; window++) {
            at = reference.find(digest.middle(window), at);
            double value = at < 0 ? 0 : reference.value(at);
            int code = value > 0 ? LogScale.code(value) : 0;
            below[window] = filter.period().contains(digest.start(window)) ? code : -1;
            reciprocals[window] = 1 / value;
        }
        for (int level = 0; level < digest.heights().length; level++) {
            if (!filter.takes(digest.heights()[level])) {
                continue;
            }
            Ratios ratios = byHeight.computeIfAbsent(digest.heights()[level], height -> new Ratios());
            for (int window = 0; window < windows; window++) {
                int code = digest.codes()[level * windows + window];
                ratios.rows += below[window] < 0 ? 0 : 1;
                if (code >= LogScale.FIRST && below[window] >= 0) {
                    ratios.estimates++;
                    double value = values.first(code);
                    if (below[window] > 0 && value > 0) {
                        ratios.histogram.add(LogScale.held(logCode(code) - below[window] + EQUAL), 1);
                        ratios.sum += value * reciprocals[window];
                    }
                } else if (below[window] >= 0 && Reasons.countsAsNoise(code)) {
                    ratios.noiseWindows++;
                }
            }
        }
    }

    private int logCode(int code) {
        if (logCodes[code] == 0) {
            logCodes[code] = (char) LogScale.code(values.first(code));
        }
        return logCodes[code];
    }

    private void write(SeriesId series, Level level, double minAvailability, RowWriter out) {
        double unit = LogScale.value(EQUAL);
        byHeight.forEach((height, ratios) -> {
            Quartiles quartiles = ratios.histogram.quartiles();
            double availability = (double) ratios.estimates / ratios.rows;
            if (quartiles.count() > 0 && availability >= minAvailability) {
                out.text(series.site())
                        .text(series.instrument())
                        .text(series.method())
                        .text(level.label());
                out.height(height).integer(quartiles.count());
                out.number(quartiles.q1() / unit)
                        .number(quartiles.median() / unit)
                        .number(quartiles.q3() / unit);
                double noiseShare = (double) ratios.noiseWindows / (ratios.noiseWindows + ratios.estimates);
                out.number(availability)
                        .number(noiseShare)
                        .number(ratios.sum / quartiles.count())
                        .endRow();
            }
        });
    }
}
