package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses the series to compare when the user names none. */
public final class Choices {
    private static final List<String> RECOMMENDED = List.of("probe-fit", "sonic-structure", "lidar-variance");

    /** Sorts the recommended methods first, and the other methods by name. */
    public static final Comparator<Summary> BY_PREFERENCE = Comparator.<Summary>comparingInt(summary -> {
                int place = RECOMMENDED.indexOf(summary.series().method());
                return place < 0 ? RECOMMENDED.size() : place;
            })
            .thenComparing(summary -> summary.series().method());

    private Choices() {}

    /**
     * A comparison for every two series of each site, at the lowest height that they have in common to within 10 %. A
     * sonic is the reference.
     */
    public static List<Comparison> comparisons(Archive archive) {
        return comparisons(archive, Set.of());
    }

    /** Those within these sites, or within all if there are none. It reads no other site. */
    public static List<Comparison> comparisons(Archive archive, Set<String> sites) {
        Filter selected =
                new Filter(sites, Set.of(), Set.of(), Filter.ALL.period(), Filter.ALL.lowest(), Filter.ALL.highest());
        List<Comparison> comparisons = new ArrayList<>();
        for (List<Summary> site : bySite(archive, selected)) {
            for (int a = 0; a < site.size(); a++) {
                for (Summary other : site.subList(a + 1, site.size())) {
                    atSharedHeight(site.get(a), other).ifPresent(comparisons::add);
                }
            }
        }
        return comparisons;
    }

    private static Optional<Comparison> atSharedHeight(Summary reference, Summary other) {
        int[] heights = other.coverage().availableHeights();
        boolean oneInstrument =
                reference.series().instrument().equals(other.series().instrument());
        return Arrays.stream(reference.coverage().availableHeights())
                .filter(height -> oneInstrument || height != Heights.UNKNOWN)
                .mapToObj(height -> Level.nearest(other.series(), heights, height, 0)
                        .map(near -> new Comparison(new Level(reference.series(), height), near, Period.ALWAYS, 0)))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /**
     * One series from each site that has a series within 10 % of a height.
     *
     * @param height null for the height that most sites have; the lowest such height if there are several
     */
    public static List<Level> network(Archive archive, Filter filter, @Nullable Integer height) {
        List<List<Summary>> sites = bySite(archive, filter);
        if (height != null) {
            return near(sites, height);
        }
        return sites.stream()
                .flatMap(List::stream)
                .flatMap(summary -> Level.lowest(summary).stream())
                .map(Level::height)
                .filter(lowest -> lowest != Heights.UNKNOWN)
                .distinct()
                .sorted()
                .map(candidate -> near(sites, candidate))
                .reduce(List.of(), (best, next) -> next.size() > best.size() ? next : best);
    }

    private static List<Level> near(List<List<Summary>> sites, int height) {
        return sites.stream()
                .flatMap(site -> site.stream()
                        .flatMap(summary ->
                                Level.nearest(
                                        summary.series(), summary.coverage().availableHeights(), height, 0)
                                        .stream())
                        .limit(1))
                .toList();
    }

    /**
     * The series of each site: sonics before lidars, and then by preferred method. A level of sonics replaces its
     * booms.
     */
    private static List<List<Summary>> bySite(Archive archive, Filter filter) {
        Map<String, List<Summary>> sites = new TreeMap<>();
        for (Summary summary : filter.series(archive, Table.EPSILON)) {
            sites.computeIfAbsent(summary.series().site(), site -> new ArrayList<>())
                    .add(summary);
        }
        Network network = archive.network();
        Comparator<Summary> order = Comparator.comparing(summary -> instrument(network, summary)
                .filter(known -> known.kind() == Kind.LIDAR)
                .isPresent());
        return sites.values().stream()
                .map(site -> site.stream()
                        .filter(summary -> instrument(network, summary)
                                .map(Instrument::level)
                                .filter(level -> site.stream()
                                        .anyMatch(other ->
                                                other.series().instrument().equals(level)))
                                .isEmpty())
                        .sorted(order.thenComparing(BY_PREFERENCE))
                        .toList())
                .toList();
    }

    private static Optional<Instrument> instrument(Network network, Summary summary) {
        return network.site(summary.series().site())
                .flatMap(site -> site.instrument(summary.series().instrument()));
    }
}
