package io.eddystream.aggregate.store;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A quantity as a request names it: a column, which can be in several tables.
 *
 * @param quantities that column in each table in which it is looked up, in the order of the tables
 */
public record QuantityName(List<Quantity> quantities) {
    public static final QuantityName EPSILON = of(Quantity.EPSILON);

    public static QuantityName of(Quantity quantity) {
        return new QuantityName(List.of(quantity));
    }

    /** Reads {@code COLUMN} or {@code TABLE.COLUMN}; empty if no table has such a numeric column. */
    public static Optional<QuantityName> parse(String text) {
        List<Quantity> named = Quantity.ALL.stream()
                .filter(quantity ->
                        quantity.name().equals(text) || quantity.label().equals(text))
                .toList();
        return named.isEmpty() ? Optional.empty() : Optional.of(new QuantityName(named));
    }

    /** One of the quantities. They all have its name, unit and scale. */
    public Quantity any() {
        return quantities.get(0);
    }

    public String column() {
        return any().name();
    }

    /** The quantity in the table of one of {@link #series}. */
    public Quantity in(SeriesId series) {
        return Quantity.of(series.table(), column());
    }

    /**
     * The selected series that fill the column, sorted by site, instrument and method. A method that fills it in several
     * tables is taken from the first. If no series fills it, those whose table has it are taken, since they can still
     * tell why.
     *
     * @throws NotIndexedException if one of them cannot be read yet
     */
    public List<Summary> series(Archive archive, Filter filter) {
        List<Summary> candidates = quantities.stream()
                .flatMap(quantity -> filter.series(archive, quantity.table()).stream())
                .toList();
        candidates.forEach(summary -> summary.requireIndexed(in(summary.series())));
        List<Summary> filling = candidates.stream()
                .filter(summary -> summary.fills(in(summary.series())))
                .toList();
        Map<SeriesId, Summary> firsts = new TreeMap<>(Comparator.comparing(SeriesId::site)
                .thenComparing(SeriesId::instrument)
                .thenComparing(SeriesId::method));
        (filling.isEmpty() ? candidates : filling).forEach(summary -> firsts.putIfAbsent(summary.series(), summary));
        return List.copyOf(firsts.values());
    }
}
