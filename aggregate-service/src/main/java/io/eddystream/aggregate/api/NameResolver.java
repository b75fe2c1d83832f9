package io.eddystream.aggregate.api;

import io.eddystream.aggregate.analysis.Ensemble;
import io.eddystream.aggregate.analysis.FilledHeights;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks up the sites, instruments, methods and series that a request names, and reports unknown names. */
record NameResolver(Archive archive, Query query) {
    /** A stored height may differ from the requested height by this many centimetres, or by 10 % if that is more. */
    private static final int HEIGHT_TOLERANCE = 1500;

    /** The filter that all the request's filter parameters describe. */
    Filter filter() {
        Filter series = seriesFilter();
        Optional<Integer> only = query.height("height");
        Optional<Integer> lowest = query.height("min_height");
        Optional<Integer> highest = query.height("max_height");
        if (only.isPresent() && (lowest.isPresent() || highest.isPresent())) {
            throw ApiException.badRequest("give 'height', or else 'min_height' and 'max_height'");
        }
        // 'max_height' must not select rows whose height is unknown.
        int from = only.or(() -> lowest).orElse(highest.isPresent() ? Heights.UNKNOWN + 1 : Heights.UNKNOWN);
        int to = only.or(() -> highest).orElse(Integer.MAX_VALUE);
        if (from > to) {
            throw ApiException.badRequest("'min_height' is above 'max_height'");
        }
        return new Filter(series.sites(), series.instruments(), series.methods(), series.period(), from, to);
    }

    /** The same filter as {@link #filter}, without the parameters of height. */
    Filter seriesFilter() {
        List<String> named = query.list("site");
        named.forEach(this::site);
        List<String> instruments = query.list("instrument");
        List<String> methods = query.list("method");
        requireInstruments(named, instruments);
        require(
                "method",
                methods,
                Methods.ALL.stream().map(Method::name),
                lazily(named)
                        .flatMap(site -> archive.summaries(site.id()).stream())
                        .map(summary -> summary.series().method()));
        return new Filter(
                Set.copyOf(named),
                Set.copyOf(instruments),
                Set.copyOf(methods),
                query.period(),
                Filter.ALL.lowest(),
                Filter.ALL.highest());
    }

    /** The sites that the parameter {@code site} names, or all sites. */
    List<SiteInfo> sites() {
        List<String> named = query.list("site");
        return named.isEmpty()
                ? archive.sites()
                : named.stream().map(this::site).toList();
    }

    /** These sites, or all if none is named. A list of all needs every instance, so it is made only if it is read. */
    private Stream<SiteInfo> lazily(List<String> named) {
        return Stream.of(Set.copyOf(named)).flatMap(ids -> archive.sites(ids).stream());
    }

    private SiteInfo site(String id) {
        return archive.site(id)
                .orElseThrow(() -> ApiException.notFound(Spelling.unknown(
                        "site",
                        id,
                        archive.network().sites().stream().map(Site::id).toList())));
    }

    void requireInstrument(String site, String instrument) {
        requireInstruments(List.of(site(site).id()), List.of(instrument));
    }

    /** @param sites empty for all */
    private void requireInstruments(List<String> sites, List<String> names) {
        require(
                "instrument",
                names,
                archive.network().sites().stream()
                        .filter(site -> sites.isEmpty() || sites.contains(site.id()))
                        .flatMap(site -> site.instruments().stream())
                        .flatMap(instrument ->
                                Stream.concat(Stream.of(instrument.id()), Stream.ofNullable(instrument.level()))),
                lazily(sites).flatMap(site -> archive.storedInstruments(site.id()).stream()));
    }

    /**
     * Refuses unknown names. A name is known if it is configured, or if it is stored, as that of a removed instrument is.
     *
     * @param stored read only if a name is not configured
     */
    private static void require(String what, List<String> names, Stream<String> configured, Stream<String> stored) {
        Set<String> known = configured.collect(Collectors.toCollection(TreeSet::new));
        if (!known.containsAll(names)) {
            stored.forEach(known::add);
        }
        for (String name : names) {
            if (!known.contains(name)) {
                throw ApiException.notFound(Spelling.unknown(what, name, known));
            }
        }
    }

    /** Refuses the request if it names a site for which the network file lacks this setting. */
    void requireOfNamedSites(Key<Double> setting, Function<SiteInfo, @Nullable Double> value, String purpose) {
        for (String id : query.list("site")) {
            if (value.apply(site(id)) == null) {
                throw ApiException.badRequest(
                        purpose + " needs the " + setting.name() + " of site " + id + "; add it to the network file");
            }
        }
    }

    /** The quantity that the parameter {@code quantity} names, or ε. */
    QuantityName quantity() {
        return query.text("quantity")
                .map(text -> QuantityName.parse(text).orElseThrow(() -> unknownQuantity(text)))
                .orElse(QuantityName.EPSILON);
    }

    private static ApiException unknownQuantity(String text) {
        Set<String> known = Quantity.ALL.stream()
                .map(text.contains(".") ? Quantity::label : Quantity::name)
                .collect(Collectors.toCollection(TreeSet::new));
        return ApiException.badRequest(Spelling.unknown("quantity", text, known));
    }

    Optional<Level> level(String parameter, QuantityName quantity) {
        return query.text(parameter).map(value -> level(parameter, value, quantity));
    }

    Level requiredLevel(String parameter, QuantityName quantity) {
        return level(parameter, quantity).orElseThrow(() -> missing(parameter));
    }

    /** Series of ε. */
    List<Level> levels(String parameter) {
        List<String> values = query.list(parameter);
        if (values.size() > Ensemble.MAX_MEMBERS) {
            throw ApiException.badRequest("'" + parameter + "' takes at most " + Ensemble.MAX_MEMBERS + " series");
        }
        return values.stream()
                .map(value -> level(parameter, value, QuantityName.EPSILON))
                .distinct()
                .toList();
    }

    static ApiException missing(String parameter) {
        return ApiException.badRequest("'" + parameter + "' is needed, as site/instrument/method@height");
    }

    private Level level(String parameter, String value, QuantityName quantity) {
        String[] parts = value.split("@", 2);
        String[] names = parts[0].split("/", -1);
        if (names.length != 3) {
            throw Query.refusal(parameter, value, "site/instrument/method@height");
        }
        Summary summary = series(site(names[0]).id(), names[1], names[2], quantity);
        if (!summary.series().table().hasHeights()) {
            if (parts.length > 1) {
                throw ApiException.badRequest(quantity.column() + " has no heights; name the series without @");
            }
            return new Level(summary.series(), Heights.UNKNOWN);
        }
        Coverage filled = FilledHeights.of(archive, summary, quantity.in(summary.series()));
        if (parts.length == 1) {
            return Level.lowest(summary.series(), filled)
                    .orElseThrow(() -> ApiException.notFound(
                            parts[0] + " has a value in under 15 % of its windows at every height; name one with @"));
        }
        int height = Heights.of(Query.number(parameter + " height", parts[1], -Heights.LIMIT, Heights.LIMIT));
        return Level.nearest(summary.series(), filled.heights(), height, HEIGHT_TOLERANCE)
                .orElseThrow(
                        () -> ApiException.notFound(parts[0] + " has no height near " + Heights.label(height) + " m"
                                + (filled.heights().length < summary.coverage().heights().length
                                        ? " with " + quantity.column()
                                        : "")
                                + "; 'sites' lists those it has"));
    }

    private Summary series(String site, String instrument, String method, QuantityName quantity) {
        Filter all = Filter.ALL;
        Filter one =
                new Filter(Set.of(site), Set.of(instrument), Set.of(method), all.period(), all.lowest(), all.highest());
        return quantity.series(archive, one).stream().findFirst().orElseThrow(() -> {
            Filter ofSite = new Filter(Set.of(site), Set.of(), Set.of(), all.period(), all.lowest(), all.highest());
            List<String> known = quantity.series(archive, ofSite).stream()
                    .map(summary -> summary.series().path())
                    .toList();
            return ApiException.notFound(Spelling.unknown(
                    "series of " + spoken(quantity), String.join("/", site, instrument, method), known));
        });
    }

    /** The quantity as messages name it. */
    static String spoken(QuantityName quantity) {
        return quantity.equals(QuantityName.EPSILON) ? "ε" : quantity.column();
    }
}
