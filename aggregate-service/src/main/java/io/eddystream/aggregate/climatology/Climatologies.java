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

/** Climatologies of any choice of rows, counted from the digests. With all rows they equal the published ones. */
public final class Climatologies {
    private static final String HEADER =
            "site,instrument,method,clock,season,stability,height_m,lower,upper,count,q1,median,q3,availability,noise_share";
    /** Views share one pass over the digests while that needs no more tallies than this. */
    private static final int TALLIES_PER_PASS = 1000;

    private static final int CELLS_PER_BATCH = 1_000_000;

    private Climatologies() {}

    /** A row for each bin that holds an estimate, by series, view, height and bin. */
    public static Rows rows(Archive archive, Filter filter, List<View> views, double minAvailability) {
        List<Summary> chosen = filter.series(archive, Table.EPSILON);
        return Rows.of(HEADER, out -> {
            for (Summary summary : chosen) {
                int perPass =
                        Math.max(1, TALLIES_PER_PASS / (1 + summary.coverage().heights().length));
                for (int from = 0; from < views.size(); from += perPass) {
                    List<Pass> passes = views.subList(from, Math.min(views.size(), from + perPass)).stream()
                            .map(view -> new Pass(view, filter, new TreeMap<>()))
                            .toList();
                    count(archive, summary.series(), filter, passes);
                    passes.forEach(pass -> pass.write(summary.series(), minAvailability, out));
                }
            }
        });
    }

    private static void count(Archive archive, SeriesId series, Filter filter, List<Pass> passes) {
        List<Digest> batch = new ArrayList<>();
        archive.digests(series, filter.period(), digest -> {
            batch.add(digest);
            if ((long) batch.size() * digest.codes().length > CELLS_PER_BATCH) {
                passes.forEach(pass -> pass.add(batch));
                batch.clear();
            }
        });
        passes.forEach(pass -> pass.add(batch));
    }

    private record Pass(View view, Filter filter, Map<Integer, Tally> byHeight) {
        /** A height at a time, so that its histograms stay in the processor's cache, and the heights share the cores. */
        void add(List<Digest> digests) {
            Map<Integer, List<Share>> shares = new HashMap<>();
            for (Digest digest : digests) {
                Share.byHeight(digest, view.bins(digest, filter.period()), 1, true, shares);
            }
            shares.keySet().removeIf(height -> !filter.takes(height));
            shares.keySet().forEach(height -> byHeight.computeIfAbsent(height, absent -> new Tally(view.kind())));
            byHeight.entrySet().parallelStream()
                    .forEach(tally -> shares.getOrDefault(tally.getKey(), List.of())
                            .forEach(share -> share.addTo(tally.getValue())));
        }

        void write(SeriesId series, double minAvailability, RowWriter out) {
            byHeight.forEach((height, tally) -> {
                if (tally.availability() < minAvailability) {
                    return;
                }
                for (Bin bin : tally.bins()) {
                    Quartiles epsilon = bin.epsilon();
                    out.text(series.site()).text(series.instrument()).text(series.method());
                    out.text(view.clockLabel()).text(view.season().label()).text(view.stabilityLabel());
                    out.height(height).number(bin.lower()).number(bin.upper());
                    out.integer(epsilon.count())
                            .number(epsilon.q1())
                            .number(epsilon.median())
                            .number(epsilon.q3());
                    out.number(tally.availability()).number(bin.noiseShare()).endRow();
                }
            });
        }
    }
}
