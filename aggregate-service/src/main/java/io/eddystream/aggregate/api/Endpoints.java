package io.eddystream.aggregate.api;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Comparison;
import io.eddystream.aggregate.analysis.Ensemble;
import io.eddystream.aggregate.analysis.Grid;
import io.eddystream.aggregate.analysis.Jets;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.analysis.RelativeProfiles;
import io.eddystream.aggregate.analysis.RunningMeans;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.Season;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.cluster.ClusterShelf;
import io.eddystream.aggregate.live.Listener;
import io.eddystream.aggregate.live.LiveFeed;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.ColumnDescription;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.Range;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.aggregate.store.Stability;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.ResultRows;
import io.eddystream.platform.network.SiteKeys;
import io.eddystream.platform.network.Spelling;
import io.eddystream.turbulence.statistics.JetRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The handlers of the API's paths. Each reads its parameters immediately, and leaves the computation to the {@link
 * Body}.
 */
public final class Endpoints {
    private static final List<String> CLASSES = List.of("all", "unstable", "neutral", "stable");

    private Endpoints() {}

    public static Body sites(Archive archive, Query query) {
        return new SitesResponse(archive, new NameResolver(archive, query).sites(), System.currentTimeMillis()).body();
    }

    public static Body quantities(Archive archive, Query query) {
        return Body.of(Rows.of("table,name,unit,meaning,scale", out -> {
            for (Quantity quantity : Quantity.ALL) {
                ColumnDescription description = quantity.description();
                out.text(quantity.table().label())
                        .text(quantity.name())
                        .text(description.unit().symbol());
                out.text(description.meaning()).text(quantity.scale().label()).endRow();
            }
        }));
    }

    public static Answer.Endpoint files(String site, String instrument) {
        return (archive, query) -> {
            new NameResolver(archive, query).requireInstrument(site, instrument);
            return Body.of(FileRows.of(site, instrument, query).rows(archive));
        };
    }

    public static Answer.Endpoint results(Table table) {
        return (archive, query) -> Body.of(ResultRows.of(archive, table, new NameResolver(archive, query).filter()));
    }

    public static Answer.Endpoint climatology(String label) {
        return (archive, query) -> {
            Kind kind = Arrays.stream(Kind.values())
                    .filter(known -> known.label().equals(label))
                    .findFirst()
                    .orElseThrow(() -> ApiException.notFound(Spelling.unknown(
                            "climatology",
                            label,
                            Arrays.stream(Kind.values()).map(Kind::label).toList())));
            NameResolver names = new NameResolver(archive, query);
            List<View> views = views(kind, query);
            if (views.get(0).solar()) {
                names.requireOfNamedSites(SiteKeys.LONGITUDE, SiteInfo::longitude, "solar time");
            }
            QuantityName quantity = names.quantity();
            if (kind.needsWind() && quantity.quantities().stream().noneMatch(Quantity::hasWind)) {
                throw ApiException.badRequest(
                        "the table " + quantity.any().table().label() + " has no wind to bin " + quantity.column()
                                + " by; choose diurnal, monthly, profile or obukhov");
            }
            return Body.of(Climatologies.rows(archive, names.filter(), quantity, views, minAvailability(query)));
        };
    }

    private static List<View> views(Kind kind, Query query) {
        boolean solar = query.choice("clock", "utc", "solar").equals("solar");
        if (solar && kind != Kind.DIURNAL) {
            throw ApiException.badRequest("only the diurnal climatology has hours, and so a solar clock");
        }
        List<String> usual = switch (kind) {
            case OBUKHOV -> List.of("unstable", "stable");
            case WIND_SPEED -> CLASSES;
            default -> List.of("all");
        };
        List<View> views = new ArrayList<>();
        for (Season season : query.choices("season", Season.values(), Season::label, Season.ALL)) {
            for (String stability : query.choices("stability", CLASSES, usual)) {
                views.add(
                        new View(kind, solar, season, stability.equals("all") ? null : Stability.labelled(stability)));
            }
        }
        return views;
    }

    private static double minAvailability(Query query) {
        return query.number("min_availability", 0, 1).orElse(Coverage.MIN_AVAILABILITY);
    }

    public static Body relative(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        QuantityName quantity = names.quantity();
        if (!quantity.any().table().hasHeights()) {
            throw ApiException.badRequest(quantity.column() + " has no heights, and so no relative profile");
        }
        if (!quantity.any().hasRatios()) {
            throw ApiException.badRequest(
                    "a ratio of " + quantity.column() + " has no meaning, since it is signed, an angle or in decibels;"
                            + " choose the climatology 'profile'");
        }
        return Body.of(RelativeProfiles.rows(
                archive,
                names.filter(),
                quantity,
                names.level("reference", quantity).orElse(null),
                minAvailability(query)));
    }

    public static Body runningMean(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        Filter filter = names.filter();
        QuantityName quantity = names.quantity();
        long window = query.duration("window").orElse(30 * Period.MINUTE);
        int width = query.integer("width", 100_000, 2000);
        double least = minAvailability(query);
        Optional<Long> step = query.duration("step");
        if (step.isEmpty()) {
            return Body.of(
                    RunningMeans.fitting(archive, filter, quantity, window, width, least, System.currentTimeMillis()));
        }
        if (window % step.get() != 0 || window / step.get() > RunningMeans.MAX_STEPS) {
            throw ApiException.badRequest("'step' must divide 'window', at most " + RunningMeans.MAX_STEPS + " times");
        }
        return Body.of(new RunningMeans(window, step.get(), least).rows(archive, filter, quantity));
    }

    public static Body grid(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        Filter filter = names.filter();
        QuantityName quantity = names.quantity();
        int width = query.integer("width", 4000, 800);
        query.finish();
        List<Summary> chosen = quantity.series(archive, filter);
        if (chosen.isEmpty()) {
            throw ApiException.notFound(
                    "no series of " + NameResolver.spoken(quantity) + " matches; 'sites' lists those there are");
        }
        if (chosen.size() > 1) {
            throw ApiException.badRequest(chosen.size() + " series match, such as "
                    + chosen.get(0).series().path() + " and "
                    + chosen.get(1).series().path() + "; choose one with 'site', 'instrument' and 'method'");
        }
        Summary only = chosen.get(0);
        Grid grid = Grid.of(archive, only, quantity.in(only.series()), filter, width, System.currentTimeMillis());
        return query.text("quantity").isPresent() ? GridBody.ofQuantity(grid) : GridBody.of(grid);
    }

    public static Body compare(Archive archive, Query query) {
        return Body.of(Comparison.statistics(archive, List.of(comparison(archive, query))));
    }

    public static Body points(Archive archive, Query query) {
        boolean smoothed = query.choice("smoothing", "raw", "30m").equals("30m");
        int limit = query.integer("limit", 1_000_000, 5000);
        return Body.of(comparison(archive, query).points(archive, smoothed, limit));
    }

    private static Comparison comparison(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        QuantityName quantity = names.quantity();
        return new Comparison(
                names.requiredLevel("reference", quantity),
                names.requiredLevel("series", quantity),
                query.period(),
                query.duration("step").orElse(0L),
                quantity.column());
    }

    public static Body correlation(Archive archive, Query query) {
        return Body.of(network(archive, query).correlation(archive));
    }

    public static Body spread(Archive archive, Query query) {
        return Body.of(network(archive, query).spread(archive));
    }

    private static Ensemble network(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        List<Level> named = names.levels("series");
        Filter filter = names.seriesFilter();
        Optional<Integer> height = query.height("height");
        if (named.isEmpty()) {
            return ensemble(Choices.network(archive, filter, height.orElse(null)), query);
        }
        if (named.size() < 2) {
            throw ApiException.badRequest("'series' needs at least two different series");
        }
        if (height.isPresent() || !filter.during(Period.ALWAYS).equals(Filter.ALL)) {
            throw ApiException.badRequest("give 'series', or else 'site', 'instrument', 'method' and 'height'");
        }
        return ensemble(named, query);
    }

    public static Body ratio(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        List<Level> above = names.levels("a");
        List<Level> below = names.levels("b");
        if (above.isEmpty() || below.isEmpty()) {
            throw NameResolver.missing(above.isEmpty() ? "a" : "b");
        }
        List<Level> both = Stream.concat(above.stream(), below.stream()).toList();
        return Body.of(ensemble(both, query).ratio(archive, above.size()));
    }

    private static Ensemble ensemble(List<Level> members, Query query) {
        return new Ensemble(members, query.period(), query.duration("step").orElse(Ensemble.DEFAULT_STEP));
    }

    public static Body jets(Archive archive, Query query) {
        NameResolver names = new NameResolver(archive, query);
        names.requireOfNamedSites(SiteKeys.LATITUDE, SiteInfo::latitude, "telling night from day");
        names.requireOfNamedSites(SiteKeys.LONGITUDE, SiteInfo::longitude, "telling night from day");
        JetRule rule = new JetRule(
                query.number("max_height", 0, Heights.LIMIT).orElse(JetRule.DEFAULT.maxHeight()),
                query.number("min_drop", 0, 100).orElse(JetRule.DEFAULT.minDrop()),
                query.number("min_drop_share", 0, 1).orElse(JetRule.DEFAULT.minDropShare()));
        long minDuration = query.duration("min_duration").orElse(Jets.DEFAULT.minDuration());
        return Body.of(new Jets(rule, minDuration).rows(archive, names.seriesFilter()));
    }

    /** Connects a listener to the feed, or throws an {@link ApiException}. */
    public static void stream(Archive archive, Query query, LiveFeed feed, Listener listener) {
        Set<Table> tables = Set.copyOf(query.choices("table", Table.values(), Table::label, Table.EPSILON));
        Filter filter = new NameResolver(archive, query).filter();
        query.finish();
        if (!feed.listen(tables, filter, listener)) {
            throw new ApiException(
                    503, "this instance is stopping, or serves " + LiveFeed.MAX_LISTENERS + " streams already");
        }
    }

    /** A page of this instance's store, for another instance. */
    public static Answer page(ClusterShelf shelf, Query query) {
        String site = query.text("site").orElseThrow(() -> ApiException.badRequest("'site' is needed"));
        Page.Part part = Page.Part.valueOf(query.choice(
                "part", Arrays.stream(Page.Part.values()).map(Enum::name).toArray(String[]::new)));
        Range range = new Range(key(query, "from"), key(query, "to"));
        return Answer.of(
                200,
                "application/octet-stream",
                shelf.localPage(site, range, part).encode());
    }

    private static byte[] key(Query query, String name) {
        String hex = query.text(name).orElse("");
        if (hex.isEmpty() || hex.length() % 2 != 0 || !hex.chars().allMatch(HexFormat::isHexDigit)) {
            throw Query.refusal(name, hex, "a key in hexadecimal");
        }
        return HexFormat.of().parseHex(hex);
    }
}
