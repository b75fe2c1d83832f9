package io.eddystream.estimator.engine;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Scan;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;

/** An estimator application in a test driver, whose stores and result topics outlast a restart. */
class RestartableTask implements AutoCloseable {
    final Instant started = Instant.now();
    private final Path folder;
    private final Map<Topic, List<KeyValue<String, byte[]>>> history = new EnumMap<>(Topic.class);
    private final Map<String, KeyValueStore<Bytes, byte[]>> stores = new HashMap<>();
    private TopologyTestDriver driver;
    private Pipe pipe;
    private Instant now = started;

    RestartableTask(Path folder) {
        this.folder = folder;
    }

    /** Starts, or starts again, with this list of instruments at the site {@code s}. */
    final void start(Kind kind, List<Estimator> estimators, String instruments) {
        if (driver != null) {
            pipe.outputs().stream()
                    .filter(topic -> topic != Topic.REQUESTS && topic != Topic.CORRECTIONS)
                    .forEach(this::history);
            driver.close();
        }
        Network network = NetworkFile.parse("sites: [{id: s, instruments: [" + instruments + "]}]", folder);
        pipe = EstimatorService.pipe(kind, estimators, network, EstimatorOptions.DEFAULT);
        List<StoreBuilder<?>> lasting = pipe.stores().stream()
                .<StoreBuilder<?>>map(
                        store -> Stores.keyValueStoreBuilder(lasting(store.name()), Serdes.Bytes(), Serdes.ByteArray())
                                .withLoggingDisabled())
                .toList();
        Properties settings = new Properties();
        settings.put("state.dir", folder.toString());
        driver = new TopologyTestDriver(
                new Pipe(pipe.name(), pipe.inputs(), pipe.outputs(), pipe.stage(), lasting).topology("", new History()),
                settings,
                now);
    }

    private KeyValueBytesStoreSupplier lasting(String name) {
        return new InMemoryKeyValueBytesStoreSupplier(name) {
            @Override
            public KeyValueStore<Bytes, byte[]> get() {
                return stores.computeIfAbsent(name, absent -> new InMemoryKeyValueStore(name) {
                    @Override
                    public void close() {
                        // The entries stay for the next start.
                    }
                });
            }
        };
    }

    /** Gives one record at each step of a scan. */
    private final class History implements Cluster {
        @Override
        public int partitions() {
            return 1;
        }

        @Override
        public Scan scan(Topic topic, String site, Span published) {
            Iterator<KeyValue<String, byte[]>> records =
                    List.copyOf(history(topic)).iterator();
            return action -> {
                KeyValue<String, byte[]> next = records.next();
                action.accept(next.key, next.value);
                return records.hasNext();
            };
        }
    }

    /** Every record that has been published on a topic of results. */
    final List<KeyValue<String, byte[]>> history(Topic topic) {
        List<KeyValue<String, byte[]>> records = history.computeIfAbsent(topic, absent -> new ArrayList<>());
        records.addAll(read(topic.label()));
        return records;
    }

    /** The records that have been published on a topic since this was last asked. */
    final List<KeyValue<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    final <T> List<T> read(String topic, Class<T> type) {
        return read(topic).stream()
                .map(record -> record.value == null ? null : type.cast(Records.decode(record.value)))
                .toList();
    }

    final void send(Topic topic, String key, byte[] value) {
        driver.createInputTopic(topic.label(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value);
    }

    final Instant now() {
        return now;
    }

    final KeyValueStore<Bytes, byte[]> store(String name) {
        return stores.get(name);
    }

    final void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Lets the input go quiet, in several ticks since a slow machine may not finish in one. */
    final void commit() {
        pass(Duration.ofSeconds(4));
        for (int tick = 0; tick < 3; tick++) {
            pass(Duration.ofSeconds(1));
        }
    }

    /** Runs the steps while another task of the process is behind with its live results. */
    final void whileAnotherTaskIsOverdue(Runnable steps) {
        WorkScheduler other = new WorkScheduler();
        other.open();
        try {
            other.setOverdue(true);
            steps.run();
        } finally {
            other.close();
        }
    }

    /** Waits until files that have not come are reported. */
    final void giveUp() {
        for (int round = 0; round < 8; round++) {
            commit();
        }
    }

    @Override
    public final void close() {
        driver.close();
    }
}
