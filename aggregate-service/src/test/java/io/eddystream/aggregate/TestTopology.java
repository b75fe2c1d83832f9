package io.eddystream.aggregate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.QuantityClimatology;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueBytesStoreSupplier;

/** The service's topology on a store in memory, with no broker. */
public final class TestTopology implements AutoCloseable {
    private final TopologyTestDriver driver;
    private final Network network;
    private final Map<String, Climatology> published = new TreeMap<>();
    private final Map<String, QuantityClimatology> publishedQuantities = new TreeMap<>();
    private final List<String> log = new ArrayList<>();
    private Instant wallClock;

    public TestTopology() {
        this(Results.NETWORK);
    }

    public TestTopology(Network network) {
        this(network, List.of(), null);
    }

    /** A topology that also keeps the instruments' health, and whose wall clock starts at this time. */
    public static TestTopology monitored(Network network, long start) {
        return new TestTopology(network, List.of(), Instant.ofEpochMilli(start));
    }

    private TestTopology(Network network, List<KeyValue<Bytes, byte[]>> stored, Instant monitoredFrom) {
        this.network = network;
        this.wallClock = monitoredFrom;
        Pipe real = AggregateService.pipe(network, log::add, monitoredFrom != null);
        Pipe pipe = new Pipe(
                real.name(),
                real.inputs(),
                real.outputs(),
                real.stage(),
                List.of(Stores.keyValueStoreBuilder(holding(stored), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingDisabled()));
        Properties settings = new Properties();
        settings.put("application.id", "aggregate-test-" + UUID.randomUUID());
        // The driver would otherwise write a checkpoint file after each record.
        settings.put("processing.guarantee", "exactly_once_v2");
        driver = new TopologyTestDriver(pipe.topology(""), settings, monitoredFrom);
    }

    /** A topology whose store holds what release 0.1.0 stored. Its service has not seen that until it is restarted. */
    public static TestTopology ofFirstRelease() throws IOException {
        TestTopology topology = new TestTopology();
        try (InputStream pinned = TestTopology.class.getResourceAsStream("store/version-1.txt")) {
            for (String line : new String(pinned.readAllBytes(), StandardCharsets.UTF_8).split("\\R")) {
                String[] entry = line.split("=");
                topology.store()
                        .put(
                                Bytes.wrap(HexFormat.of().parseHex(entry[0])),
                                HexFormat.of().parseHex(entry[1]));
            }
        }
        return topology;
    }

    private static KeyValueBytesStoreSupplier holding(List<KeyValue<Bytes, byte[]>> entries) {
        return new InMemoryKeyValueBytesStoreSupplier(AggregateService.STORE) {
            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                KeyValueStore<Bytes, byte[]> store = super.get();
                store.putAll(entries);
                return store;
            }
        };
    }

    /** Closes this topology, and starts another on its store. */
    public TestTopology restarted(Network edited) {
        List<KeyValue<Bytes, byte[]>> stored = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = store().all()) {
            all.forEachRemaining(stored::add);
        }
        close();
        return new TestTopology(edited, stored, wallClock);
    }

    /** The messages for the operator since the start. */
    public List<String> log() {
        return log;
    }

    public void send(Input input) {
        driver.createInputTopic(input.topic().label(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(input.key(), input.value());
    }

    public void pass(Duration time) {
        driver.advanceWallClockTime(time);
        wallClock = wallClock == null ? null : wallClock.plus(time);
    }

    /** The wall clock of a {@link #monitored} topology. */
    public long now() {
        return wallClock.toEpochMilli();
    }

    /** Returns once a barrier has been answered. */
    public void drain() {
        send(new Input(Topic.FLUX, "#barrier", Records.encode(new Barrier(AggregateService.NAME, "token"))));
        for (int turn = 0; read(Topic.RECEIPTS).isEmpty(); turn++) {
            if (turn > 1000) {
                throw new AssertionError("the barrier was not answered");
            }
            pass(Duration.ofMillis(10));
        }
    }

    /** The records published since the last call. */
    public List<KeyValue<String, byte[]>> read(Topic topic) {
        return driver.createOutputTopic(topic.label(), new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    /** The climatology topic as compaction would leave it. */
    public Map<String, Climatology> published() {
        return compact(Topic.CLIMATOLOGY, Climatology.class, published);
    }

    /** The same for the other quantities. */
    public Map<String, QuantityClimatology> publishedQuantities() {
        return compact(Topic.QUANTITY_CLIMATOLOGIES, QuantityClimatology.class, publishedQuantities);
    }

    private <R> Map<String, R> compact(Topic topic, Class<R> type, Map<String, R> latest) {
        for (KeyValue<String, byte[]> record : read(topic)) {
            latest.compute(
                    record.key, (key, old) -> record.value == null ? null : type.cast(Records.decode(record.value)));
        }
        return latest;
    }

    public KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(AggregateService.STORE);
    }

    public Archive archive() {
        return new Archive(network, Shelf.of(store()));
    }

    /** Every key and value, in hexadecimal. */
    public Map<String, String> state() {
        Map<String, String> state = new TreeMap<>();
        HexFormat hex = HexFormat.of();
        try (KeyValueIterator<Bytes, byte[]> all = store().all()) {
            all.forEachRemaining(entry -> state.put(hex.formatHex(entry.key.get()), hex.formatHex(entry.value)));
        }
        return state;
    }

    public static String csv(Rows rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        rows.writeCsv(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    public static JsonNode json(Rows rows) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        rows.writeJson(out);
        try {
            return new ObjectMapper().readTree(out.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        driver.close();
    }
}
