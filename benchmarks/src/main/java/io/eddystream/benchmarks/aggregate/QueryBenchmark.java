package io.eddystream.benchmarks.aggregate;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.Rollup;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.StoreTuning;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * Times the API's answers on a year of a lidar with 20 heights, on the clock and in CPU time, up to their last byte but without HTTP. The store is the
 * service's own RocksDB, filled directly, since the way through Kafka would take minutes and leave the same entries.
 */
public final class QueryBenchmark {
    private static final int DAYS = 365;
    private static final int HEIGHTS = 20;
    private static final int RUNS = 3;
    /** Profiles are drawn from this many, which is quicker than making a million. */
    private static final int POOL = 20_000;

    /** One of each scale, with 30 s and with 10 min windows. The last two have no stored digests. */
    private static final List<String> QUANTITIES = List.of(
            "edr",
            "epsilon.wind_speed",
            "epsilon.wind_direction",
            "w_variance",
            "turbulence_intensity",
            "uw",
            "snr",
            "moments.wind_direction",
            "mixing_height",
            "probe_loss",
            "epsilon_low");

    private QueryBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("eddystream-queries");
        Pipe real = AggregateService.pipe(MadeUpResults.NETWORK);
        Pipe unlogged = new Pipe(
                real.name(),
                real.inputs(),
                real.outputs(),
                real.stage(),
                List.of(Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(AggregateService.STORE),
                                Serdes.Bytes(),
                                Serdes.ByteArray())
                        .withLoggingDisabled()));
        Properties settings = new Properties();
        settings.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreTuning.class);
        try (TopologyTestDriver driver = new TopologyTestDriver(unlogged.topology(""), settings)) {
            KeyValueStore<Bytes, byte[]> store = driver.getKeyValueStore(AggregateService.STORE);
            Archive archive = new Archive(MadeUpResults.NETWORK, Shelf.of(store));
            fill(store, archive);
            store.flush();
            time(archive);
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    private static void fill(KeyValueStore<Bytes, byte[]> store, Archive archive) {
        MadeUpResults results = new MadeUpResults();
        put(store, starts(30 * Period.MINUTE).mapToObj(start -> Profile.of(results.flux(start))));
        List<Profile> pool = Stream.generate(() -> Profile.of(results.epsilon(0, HEIGHTS)))
                .limit(POOL)
                .toList();
        SeriesId series = pool.get(0).series();
        SplittableRandom random = new SplittableRandom(2);
        put(store, starts(MadeUpResults.STEP).mapToObj(start -> {
            Profile drawn = pool.get(random.nextInt(POOL));
            ResultKey key = new ResultKey(series, new Period(start, start + MadeUpResults.STEP));
            return new Profile(key, drawn.constants(), drawn.heights(), drawn.cells(), drawn.texts());
        }));
        put(store, starts(MadeUpResults.LONG_STEP).mapToObj(start -> Profile.of(results.moments(start, HEIGHTS))));
        put(store, starts(MadeUpResults.LONG_STEP).mapToObj(start -> Profile.of(results.mixingHeight(start))));
        archive.summaries(series.site()).forEach(summary -> digest(store, archive, summary.series()));
    }

    private static void digest(KeyValueStore<Bytes, byte[]> store, Archive archive, SeriesId series) {
        starts(5 * Period.DAY).forEach(from -> {
            Rollup rollup = new Rollup(store, archive, series);
            for (long hour = from; hour < from + 5 * Period.DAY; hour += Period.HOUR) {
                rollup.redo(hour);
            }
            rollup.publish((topic, key, climatology) -> {});
        });
    }

    private static LongStream starts(long step) {
        return LongStream.range(0, DAYS * Period.DAY / step).map(index -> MadeUpResults.START + index * step);
    }

    private static void put(KeyValueStore<Bytes, byte[]> store, Stream<Profile> series) {
        Summary summary = null;
        for (Iterator<Profile> results = series.iterator(); results.hasNext(); ) {
            Profile result = results.next();
            store.put(Bytes.wrap(StoreKeys.result(result.key())), result.encode());
            summary = (summary == null ? Summary.empty(result.key(), 0) : summary).plus(result, 1);
        }
        store.put(Bytes.wrap(StoreKeys.summary(Objects.requireNonNull(summary).series())), summary.encode());
    }

    private static void time(Archive archive) {
        for (Kind kind : Kind.values()) {
            time(archive, kind.label(), Endpoints.climatology(kind.label()), Map.of());
        }
        time(
                archive,
                "diurnal, solar, by season",
                Endpoints.climatology("diurnal"),
                Map.of("clock", List.of("solar"), "season", List.of("DJF,MAM,JJA,SON")));
        time(archive, "relative", Endpoints::relative, Map.of());
        time(archive, "grid", Endpoints::grid, Map.of());
        time(archive, "running mean, 15 days", Endpoints::runningMean, Map.of("window", List.of("15d")));
        time(
                archive,
                "compare",
                Endpoints::compare,
                Map.of(
                        "reference",
                        List.of("site/lidar/lidar-variance@100"),
                        "series",
                        List.of("site/lidar/lidar-variance@130")));
        time(archive, "sites", Endpoints::sites, Map.of());
        QUANTITIES.forEach(quantity -> time(archive, quantity));
    }

    private static void time(Archive archive, String quantity) {
        QuantityName name = QuantityName.parse(quantity).orElseThrow();
        SeriesId series = name.series(archive, Filter.ALL).get(0).series();
        List<String> chosen = List.of(quantity);
        time(archive, quantity + ": diurnal", Endpoints.climatology("diurnal"), Map.of("quantity", chosen));
        time(archive, quantity + ": grid", Endpoints::grid, Map.of("quantity", chosen));
        time(
                archive,
                quantity + ": running mean",
                Endpoints::runningMean,
                Map.of("quantity", chosen, "window", List.of("15d")));
        boolean heights = series.table().hasHeights();
        time(
                archive,
                quantity + ": compare",
                Endpoints::compare,
                Map.of(
                        "quantity", chosen,
                        "reference", List.of(series.path() + (heights ? "@100" : "")),
                        "series", List.of(series.path() + (heights ? "@130" : ""))));
    }

    /** That of all threads, in seconds. */
    private static double cpuTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    private static void time(
            Archive archive, String name, Answer.Endpoint endpoint, Map<String, List<String>> parameters) {
        StringBuilder line = new StringBuilder(String.format(Locale.ROOT, "%-38s", name));
        for (int run = 0; run < RUNS; run++) {
            double cpu = cpuTime();
            long started = System.nanoTime();
            Answer answer = Answer.to(endpoint, archive, new Query(parameters));
            if (answer.status() != 200) {
                throw new IllegalStateException(name + " answered " + answer.status());
            }
            if (answer.whole() == null) {
                answer.body().accept(OutputStream.nullOutputStream());
            }
            line.append(String.format(
                    Locale.ROOT, "%8.3f s (CPU %.2f)", (System.nanoTime() - started) / 1e9, cpuTime() - cpu));
        }
        System.out.println(line);
    }
}
