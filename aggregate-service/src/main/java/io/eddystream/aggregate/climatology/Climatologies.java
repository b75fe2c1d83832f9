package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.statistics.Quartiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Computes climatologies of any selection of rows from the digests. With all rows they equal the published
 * climatologies.
 */
public final class Climatologies {
    private static final String HEADER =
            "site,instrument,method,clock,season,stability,height_m,lower,upper,count,q1,median,q3,availability,noise_share";
    /**
     * The largest number of {@link ClimatologyCounts} in memory. As many views as this allows share one pass over the
     * digests.
     */
    private static final int MAX_COUNTS_PER_PASS = 1000;

    private static final int CELLS_PER_BATCH = 1_000_000;

    private Climatologies() {}

    /** A row for each bin that holds an estimate, by series, view, height and bin. */
    public static Rows rows(Archive archive, Filter filter, List<View> views, double minAvailability) {
        List<Summary> chosen = filter.series(archive, Table.EPSILON);
        return Rows.of(HEADER, out -> {
            for (Summary summary : chosen) {
                int perPass = Math.max(
                        1, MAX_COUNTS_PER_PASS / (1 + summary.coverage().heights().length));
                for (int from = 0; from < views.size(); from += perPass) {
                    List<ViewCounter> counters = views.subList(from, Math.min(views.size(), from + perPass)).stream()
                            .map(view -> new ViewCounter(view, filter, new TreeMap<>()))
                            .toList();
                    count(archive, summary.series(), filter, counters);
                    counters.forEach(counter -> counter.write(summary.series(), minAvailability, out));
                }
            }
        });
    }

    private static void count(Archive archive, SeriesId series, Filter filter, List<ViewCounter> counters) {
        List<Digest> batch = new ArrayList<>();
        archive.digests(series, filter.period(), digest -> {
            batch.add(digest);
            if ((long) batch.size() * digest.codes().length > CELLS_PER_BATCH) {
                counters.forEach(counter -> counter.add(batch));
                batch.clear();
            }
        });
        counters.forEach(counter -> counter.add(batch));
    }

    private record ViewCounter(View view, Filter filter, Map<Integer, ClimatologyCounts> byHeight) {
        /**
         * Counts the digests one height at a time, so that the histograms stay in the processor's cache and the heights
         * can run in parallel.
         */
        void add(List<Digest> digests) {
            Map<Integer, List<DigestContribution>> contributions = new HashMap<>();
            for (Digest digest : digests) {
                DigestContribution.byHeight(digest, view.bins(digest, filter.period()), 1, true, contributions);
            }
            contributions.keySet().removeIf(height -> !filter.takes(height));
            contributions
                    .keySet()
                    .forEach(height -> byHeight.computeIfAbsent(height, absent -> new ClimatologyCounts(view.kind())));
            byHeight.entrySet().parallelStream()
                    .forEach(counts -> contributions
                            .getOrDefault(counts.getKey(), List.of())
                            .forEach(contribution -> contribution.addTo(counts.getValue())));
        }

        void write(SeriesId series, double minAvailability, RowWriter out) {
            byHeight.forEach((height, counts) -> {
                if (counts.availability() < minAvailability) {
                    return;
                }
                for (Bin bin : counts.bins()) {
                    Quartiles epsilon = bin.epsilon();
                    out.text(series.site()).text(series.instrument()).text(series.method());
                    out.text(view.clockLabel()).text(view.season().label()).text(view.stabilityLabel());
                    out.height(height).number(bin.lower()).number(bin.upper());
                    out.integer(epsilon.count())
                            .number(epsilon.q1())
                            .number(epsilon.median())
                            .number(epsilon.q3());
                    out.number(counts.availability()).number(bin.noiseShare()).endRow();
                }
            });
        }
    }
}
