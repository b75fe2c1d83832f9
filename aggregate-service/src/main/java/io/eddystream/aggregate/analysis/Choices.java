package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.MainQuantities;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Chooses the series to compare when the user names none. */
public final class Choices {
    private static final List<String> RECOMMENDED =
            List.of("probe-fit", "variances", "sonic-structure", "lidar-variance");

    /** Sorts the recommended methods first, and the other methods by name. */
    public static final Comparator<Summary> BY_PREFERENCE = Comparator.<Summary>comparingInt(summary -> {
                int place = RECOMMENDED.indexOf(summary.series().method());
                return place < 0 ? RECOMMENDED.size() : place;
            })
            .thenComparing(summary -> summary.series().method());

    private Choices() {}

    /**
     * A comparison of ε for every two series of each site, at the one of their {@link SharedHeights} that is nearest to the
     * second series' {@linkplain Level#representative representative height}. A sonic is the reference.
     */
    public static List<Comparison> comparisons(Archive archive) {
        List<Comparison> comparisons = new ArrayList<>();
        eachPair(
                archive,
                Filter.ALL.series(archive, Table.EPSILON),
                (reference, other) -> representative(archive, reference, other, Quantity.EPSILON.name())
                        .ifPresent(comparisons::add));
        return comparisons;
    }

    /** A comparison, chosen as above, for each pair of series that {@link #ofMainQuantities} compares. */
    public static List<Comparison> comparisonsOfMainQuantities(Archive archive) {
        return ofMainQuantities(
                archive,
                Set.of(),
                (reference, other, column) -> representative(archive, reference, other, column).stream()
                        .toList());
    }

    private static Optional<Comparison> representative(
            Archive archive, Summary reference, Summary other, String column) {
        long wanted = Level.representative(other).map(Level::height).orElse(0);
        return SharedHeights.of(archive, reference, other, column).stream()
                .min(Comparator.comparingLong(pair -> Math.abs(pair.series().height() - wanted)));
    }

    /**
     * The comparisons of ε at all shared heights, within these sites, or within all if there are none. It reads no other
     * site.
     */
    public static List<Comparison> atAllHeights(Archive archive, Set<String> sites) {
        List<Comparison> comparisons = new ArrayList<>();
        eachPair(
                archive,
                within(sites).series(archive, Table.EPSILON),
                (reference, other) ->
                        comparisons.addAll(SharedHeights.of(archive, reference, other, Quantity.EPSILON.name())));
        return comparisons;
    }

    /**
     * Likewise for the {@link MainQuantities#COMPARED}, between different instruments. Two lidars are compared only by the
     * same method, since each method makes a row for every gate.
     */
    public static List<Comparison> ofMainQuantities(Archive archive, Set<String> sites) {
        return ofMainQuantities(
                archive, sites, (reference, other, column) -> SharedHeights.of(archive, reference, other, column));
    }

    private interface HeightChoice {
        List<Comparison> of(Summary reference, Summary other, String column);
    }

    private static List<Comparison> ofMainQuantities(Archive archive, Set<String> sites, HeightChoice heights) {
        Map<String, List<Quantity>> byColumn = MainQuantities.COMPARED.stream()
                .collect(Collectors.groupingBy(Quantity::name, LinkedHashMap::new, Collectors.toList()));
        List<Comparison> comparisons = new ArrayList<>();
        byColumn.forEach((column, quantities) -> {
            QuantityName name = new QuantityName(quantities);
            List<Summary> filling = name.series(archive, within(sites)).stream()
                    .filter(summary -> summary.fills(name.in(summary.series())))
                    .toList();
            eachPair(archive, filling, (reference, other) -> {
                SeriesId a = reference.series();
                SeriesId b = other.series();
                if (!a.instrument().equals(b.instrument())
                        && (a.method().equals(b.method()) || !isLidar(archive.network(), reference))) {
                    comparisons.addAll(heights.of(reference, other, column));
                }
            });
        });
        return comparisons;
    }

    private static Filter within(Set<String> sites) {
        return new Filter(sites, Set.of(), Set.of(), Filter.ALL.period(), Filter.ALL.lowest(), Filter.ALL.highest());
    }

    /** Visits every two series of each site, with the reference first. */
    private static void eachPair(Archive archive, List<Summary> series, BiConsumer<Summary, Summary> visitor) {
        for (List<Summary> site : bySite(archive, series)) {
            for (int a = 0; a < site.size(); a++) {
                for (Summary other : site.subList(a + 1, site.size())) {
                    visitor.accept(site.get(a), other);
                }
            }
        }
    }

    /**
     * One series from each site that has a series within 10 % of a height.
     *
     * @param height null for the height that most sites have; the lowest such height if there are several
     */
    public static List<Level> network(Archive archive, Filter filter, @Nullable Integer height) {
        List<List<Summary>> sites = bySite(archive, filter.series(archive, Table.EPSILON));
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
    private static List<List<Summary>> bySite(Archive archive, List<Summary> series) {
        Map<String, List<Summary>> sites = new TreeMap<>();
        for (Summary summary : series) {
            sites.computeIfAbsent(summary.series().site(), site -> new ArrayList<>())
                    .add(summary);
        }
        Network network = archive.network();
        Comparator<Summary> order = Comparator.comparing(summary -> isLidar(network, summary));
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

    private static boolean isLidar(Network network, Summary summary) {
        return instrument(network, summary)
                .filter(known -> known.kind() == Kind.LIDAR)
                .isPresent();
    }

    private static Optional<Instrument> instrument(Network network, Summary summary) {
        return network.site(summary.series().site())
                .flatMap(site -> site.instrument(summary.series().instrument()));
    }
}
