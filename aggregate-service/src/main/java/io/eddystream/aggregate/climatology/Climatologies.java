package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.MainQuantities;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Computes climatologies of any selection of rows from the digests. With all rows they equal the published
 * climatologies.
 */
public final class Climatologies {
    private static final String SERIES = "site,instrument,method,";
    private static final String BIN = "height_m,lower,upper,count,q1,median,q3,availability,noise_share,mean";
    private static final String BOUNDS = ",above_range_share,below_first_gate_share";

    /**
     * The largest number of {@link ClimatologyCounts} in memory. As many views as this allows share one pass over the
     * digests.
     */
    private static final int MAX_COUNTS_PER_PASS = 1000;

    private static final int CELLS_PER_BATCH = 1_000_000;

    private Climatologies() {}

    /** The rows below, for ε. */
    public static Rows rows(Archive archive, Filter filter, List<View> views, double minAvailability) {
        return rows(archive, filter, QuantityName.EPSILON, views, minAvailability);
    }

    /** A row for each bin that holds an estimate or a bound, by series, view, height and bin. */
    public static Rows rows(
            Archive archive, Filter filter, QuantityName name, List<View> views, double minAvailability) {
        List<Summary> chosen = name.series(archive, filter);
        boolean bounds = name.any().hasBounds();
        return Rows.of(SERIES + "clock,season,stability," + BIN + (bounds ? BOUNDS : ""), out -> {
            for (Summary summary : chosen) {
                count(archive, summary, name.in(summary.series()), filter, views, counter -> {
                    View view = counter.view();
                    counter.eachBin(minAvailability, (height, counts, bin) -> {
                        series(summary.series(), out);
                        out.text(view.clockLabel()).text(view.season().label()).text(view.stabilityLabel());
                        bin(height, counts, bin, out);
                        if (bounds) {
                            out.number(bin.aboveRangeShare()).number(bin.belowFirstGateShare());
                        }
                        out.endRow();
                    });
                });
            }
        });
    }

    /** The {@link View#OF_QUANTITIES} of the {@link MainQuantities#WRITTEN}, by quantity, series, view, height and bin. */
    public static Rows ofMainQuantities(Archive archive, Filter filter) {
        return Rows.of(SERIES + "table,quantity,kind," + BIN + BOUNDS, out -> {
            for (Quantity quantity : MainQuantities.WRITTEN) {
                for (Summary summary : QuantityName.of(quantity).series(archive, filter)) {
                    count(
                            archive,
                            summary,
                            quantity,
                            filter,
                            View.OF_QUANTITIES,
                            counter -> counter.eachBin(Coverage.MIN_AVAILABILITY, (height, counts, bin) -> {
                                series(summary.series(), out);
                                out.text(quantity.table().label())
                                        .text(quantity.name())
                                        .text(counter.view().kind().label());
                                bin(height, counts, bin, out);
                                out.number(quantity.hasBounds() ? bin.aboveRangeShare() : Double.NaN);
                                out.number(quantity.hasBounds() ? bin.belowFirstGateShare() : Double.NaN)
                                        .endRow();
                            }));
                }
            }
        });
    }

    private static void series(SeriesId series, RowWriter out) {
        out.text(series.site()).text(series.instrument()).text(series.method());
    }

    private static void bin(int height, ClimatologyCounts counts, BinStatistics bin, RowWriter out) {
        Quartiles quartiles = bin.quartiles();
        out.height(height).number(bin.bin().lower()).number(bin.bin().upper());
        out.integer(quartiles.count())
                .number(quartiles.q1())
                .number(quartiles.median())
                .number(quartiles.q3());
        out.number(counts.availability()).number(bin.noiseShare()).number(bin.mean());
    }

    /** Counts the views, and passes on each in turn. */
    private static void count(
            Archive archive,
            Summary summary,
            Quantity quantity,
            Filter filter,
            List<View> views,
            Consumer<ViewCounter> done) {
        int perPass = Math.max(1, MAX_COUNTS_PER_PASS / (1 + summary.coverage().heights().length));
        for (int from = 0; from < views.size(); from += perPass) {
            List<ViewCounter> counters = views.subList(from, Math.min(views.size(), from + perPass)).stream()
                    .map(view -> new ViewCounter(quantity, view, filter, new TreeMap<>()))
                    .toList();
            List<Digest> batch = new ArrayList<>();
            archive.digests(summary.series(), quantity, filter.period(), digest -> {
                batch.add(digest);
                if ((long) batch.size() * digest.codes().length > CELLS_PER_BATCH) {
                    counters.forEach(counter -> counter.add(batch));
                    batch.clear();
                }
            });
            counters.forEach(counter -> counter.add(batch));
            counters.forEach(done);
        }
    }

    private interface BinVisitor {
        void visit(int height, ClimatologyCounts counts, BinStatistics bin);
    }

    private record ViewCounter(Quantity quantity, View view, Filter filter, Map<Integer, ClimatologyCounts> byHeight) {
        /**
         * Counts the digests one height at a time, so that the histograms stay in the processor's cache and the heights
         * can run in parallel.
         */
        void add(List<Digest> digests) {
            Map<Integer, List<DigestContribution>> contributions = new HashMap<>();
            for (Digest digest : digests) {
                DigestContribution.byHeight(
                        digest, view.bins(digest, filter.period()), 1, Digest.VERSION, contributions);
            }
            contributions.keySet().removeIf(height -> !filter.takes(height));
            contributions
                    .keySet()
                    .forEach(height ->
                            byHeight.computeIfAbsent(height, absent -> new ClimatologyCounts(quantity, view.kind())));
            byHeight.entrySet().parallelStream()
                    .forEach(counts -> contributions
                            .getOrDefault(counts.getKey(), List.of())
                            .forEach(contribution -> contribution.addTo(counts.getValue())));
        }

        void eachBin(double minAvailability, BinVisitor visitor) {
            byHeight.forEach((height, counts) -> {
                if (counts.availability() >= minAvailability) {
                    counts.bins().forEach(bin -> visitor.visit(height, counts, bin));
                }
            });
        }
    }
}
