package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.statistics.LogHistogram;
import io.eddystream.turbulence.statistics.LogScale;
import io.eddystream.turbulence.statistics.Quartiles;
import io.eddystream.turbulence.statistics.Similarity;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The quartiles of φε of one sonic's series, at each of its heights: of all windows, and in bins of z/L. An ε takes u*
 * and L from the same sonic's flux window that holds its middle. Its stability class is the site's, as in the
 * climatologies.
 */
public final class MastSimilarity {
    /** The edges of the bins of z/L, ascending. There is one more bin beyond each end. */
    private static final double[] EDGES = {
        -10, -5, -2, -1, -0.5, -0.2, -0.1, -0.05, -0.02, 0, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10
    };

    private static final int FRICTION = Table.FLUX.column("u_star");
    private static final int OBUKHOV = Table.FLUX.column("obukhov_length");
    private static final int WARNINGS = Table.FLUX.column("warnings");

    /** @param obukhovLength NaN if unknown */
    private record FluxWindow(Period window, double frictionVelocity, double obukhovLength) {}

    /** The windows of one height. The bins are in the order of {@link #EDGES}. */
    private record Bins(LogHistogram all, List<LogHistogram> byStability) {
        Bins() {
            this(
                    new LogHistogram(),
                    Stream.generate(LogHistogram::new).limit(EDGES.length + 1).toList());
        }
    }

    private final Filter filter;
    private final @Nullable Stability stability;
    private final NavigableMap<Long, FluxWindow> fluxes;
    private final Map<Integer, Bins> byHeight = new TreeMap<>();

    private MastSimilarity(Filter filter, @Nullable Stability stability, NavigableMap<Long, FluxWindow> fluxes) {
        this.filter = filter;
        this.stability = stability;
        this.fluxes = fluxes;
    }

    /**
     * The rows of every selected series of ε whose instrument has fluxes. The first row of a height has no {@code
     * lower} or {@code upper}, and is of all its windows.
     *
     * @param stability null for all classes
     */
    public static Rows rows(Archive archive, Filter filter, @Nullable Stability stability) {
        Map<List<String>, List<SeriesId>> byInstrument = filter.series(archive, Table.EPSILON).stream()
                .map(Summary::series)
                .collect(Collectors.groupingBy(
                        series -> List.of(series.site(), series.instrument()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        return Rows.of(
                "site,instrument,method,stability,height_m,lower,upper,count,q1,median,q3",
                out -> byInstrument.values().forEach(methods -> {
                    NavigableMap<Long, FluxWindow> fluxes = fluxes(archive, methods.get(0), filter.period());
                    for (SeriesId series : fluxes.isEmpty() ? List.<SeriesId>of() : methods) {
                        MastSimilarity similarity = new MastSimilarity(filter, stability, fluxes);
                        archive.digests(series, filter.period(), similarity::add);
                        similarity.write(series, out);
                    }
                }));
    }

    /** {@link Similarity#published} at the edges of the bins and halfway between them, as far as it holds. */
    public static Rows published() {
        return Rows.of("z_over_l,phi_epsilon", out -> {
            for (int half = 0; half <= 2 * (EDGES.length - 1); half++) {
                double zOverL = (EDGES[half / 2] + EDGES[(half + 1) / 2]) / 2;
                double phi = Similarity.published(zOverL);
                if (!Double.isNaN(phi)) {
                    out.number(zOverL).number(phi).endRow();
                }
            }
        });
    }

    /** The instrument's usable flux windows around a period, by their start. No window is longer than a day. */
    private static NavigableMap<Long, FluxWindow> fluxes(Archive archive, SeriesId sonic, Period period) {
        NavigableMap<Long, FluxWindow> fluxes = new TreeMap<>();
        Period around = new Period(period.start() - Period.DAY, period.end() + Period.DAY);
        for (Summary summary : archive.summaries(sonic.site(), Table.FLUX)) {
            if (summary.series().instrument().equals(sonic.instrument())) {
                for (Profile flux : archive.results(summary.series(), around)) {
                    float friction = flux.number(FRICTION, 0);
                    if (friction > 0 && !flux.text(WARNINGS, 0).contains(Warning.SUSPECT_W.label())) {
                        fluxes.put(
                                flux.window().start(),
                                new FluxWindow(flux.window(), friction, flux.number(OBUKHOV, 0)));
                    }
                }
            }
        }
        return fluxes;
    }

    private void add(Digest digest) {
        FluxWindow flux = null;
        for (int window = 0; window < digest.windows(); window++) {
            if (!filter.period().contains(digest.start(window))
                    || (stability != null && stability.code() != digest.classes()[window])) {
                continue;
            }
            long middle = digest.middle(window);
            if (flux == null || !flux.window().contains(middle)) {
                flux = holding(middle);
            }
            for (int level = 0; flux != null && level < digest.heights().length; level++) {
                add(digest.heights()[level], digest.codes()[level * digest.windows() + window], flux);
            }
        }
    }

    private @Nullable FluxWindow holding(long time) {
        Map.Entry<Long, FluxWindow> latest = fluxes.floorEntry(time);
        return latest != null && latest.getValue().window().contains(time) ? latest.getValue() : null;
    }

    private void add(int height, int epsilonCode, FluxWindow flux) {
        if (epsilonCode < LogScale.FIRST || height <= 0 || !filter.takes(height)) {
            return;
        }
        double metres = height / 100.0;
        int code = LogScale.code(Similarity.phiEpsilon(metres, LogScale.value(epsilonCode), flux.frictionVelocity()));
        Bins bins = byHeight.computeIfAbsent(height, key -> new Bins());
        bins.all().add(code, 1);
        double zOverL = metres / flux.obukhovLength();
        if (!Double.isNaN(zOverL)) {
            int found = Arrays.binarySearch(EDGES, zOverL);
            bins.byStability().get(found < 0 ? -found - 1 : found + 1).add(code, 1);
        }
    }

    private void write(SeriesId series, RowWriter out) {
        byHeight.forEach((height, bins) -> {
            for (int bin = -1; bin <= EDGES.length; bin++) {
                Quartiles quartiles = (bin < 0 ? bins.all() : bins.byStability().get(bin)).quartiles();
                if (quartiles.count() > 0) {
                    out.text(series.site()).text(series.instrument()).text(series.method());
                    out.text(stability == null ? "all" : stability.label()).height(height);
                    out.number(edge(bin - 1)).number(edge(bin)).integer(quartiles.count());
                    out.number(quartiles.q1()).number(quartiles.median()).number(quartiles.q3());
                    out.endRow();
                }
            }
        });
    }

    private static double edge(int index) {
        return index >= 0 && index < EDGES.length ? EDGES[index] : Double.NaN;
    }
}
