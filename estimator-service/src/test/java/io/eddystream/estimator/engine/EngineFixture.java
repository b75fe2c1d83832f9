package io.eddystream.estimator.engine;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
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

/** The engine with a method whose answer is plain to see: the sum of u over two minutes, every minute. */
final class EngineFixture implements Estimator, AutoCloseable {
    static final String GAUGE = "{id: gauge, model: met-station}";
    static final Instant ARCHIVE = Instant.parse("2015-03-01T00:00:00Z");

    final Instant started = Instant.now();
    final List<Span> computed = Collections.synchronizedList(new ArrayList<>());
    int published;

    private final Path folder;
    private final Map<String, EpsilonLevel> current = new TreeMap<>();
    private final List<KeyValue<String, byte[]>> history = new ArrayList<>();
    private final Map<String, KeyValueStore<Bytes, byte[]>> stores = new HashMap<>();
    private TopologyTestDriver driver;
    private Instant now = started;
    private int historyRead;

    EngineFixture(Path folder, String sonicSettings) {
        this.folder = folder;
        start(GAUGE + ", {id: a, model: csat3, " + sonicSettings + "}");
    }

    /** Starts again on the same stores and topics, with this list of instruments. */
    void restart(String instruments) {
        collect();
        driver.close();
        start(instruments);
    }

    private void start(String instruments) {
        Network network = NetworkFile.parse("sites: [{id: s, instruments: [" + instruments + "]}]", folder);
        Pipe pipe = EstimatorService.pipe(Kind.SONIC, List.of(this), network, EstimatorOptions.DEFAULT);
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
                        /* The entries stay for the next start. */
                    }
                });
            }
        };
    }

    /** Every record of ε that has been published, one at each step of a scan. */
    private final class History implements Cluster {
        @Override
        public int partitions() {
            return 1;
        }

        @Override
        public Scan scan(Topic topic, String site, Span published) {
            collect();
            Iterator<KeyValue<String, byte[]>> records = List.copyOf(history).iterator();
            return action -> {
                KeyValue<String, byte[]> next = records.next();
                action.accept(next.key, next.value);
                return records.hasNext();
            };
        }
    }

    private void collect() {
        history.addAll(read("epsilon.sonic"));
    }

    Instant now() {
        return now;
    }

    /** The store {@code ledger}. */
    KeyValueStore<Bytes, byte[]> index() {
        return stores.get("ledger");
    }

    @Override
    public Method method() {
        return SonicMethods.STRUCTURE;
    }

    @Override
    public long period(Setup setup) {
        return Span.MINUTE;
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, new Reach(0, Span.MINUTE));
    }

    @Override
    public void estimate(Job job) {
        computed.add(job.period());
        Span window = job.period().widened(0, Span.MINUTE);
        float[] u = job.sonic(window).orElseThrow().series().u();
        double[] good = IntStream.range(0, u.length)
                .mapToDouble(i -> u[i])
                .filter(Double::isFinite)
                .toArray();
        double sum = Arrays.stream(good).sum();
        if (sum < 0) {
            throw new ArithmeticException("a negative sum");
        }
        job.reportEpsilon(window, List.of(Fields.level(2, Estimate.of(sum, sum, sum, good.length, Set.of()), 1, 0)));
    }

    /** A block of 1 Hz samples that all have one value. */
    static SonicBlock block(Instant minute, String source, int samples, float value) {
        float[] values = new float[samples];
        Arrays.fill(values, value);
        return new SonicBlock(
                new BlockId("s", "a", minute, source, 0),
                1.0,
                null,
                null,
                Packed.of(IntStream.range(0, samples).map(i -> i * 1_000_000).toArray()),
                Packed.of(values),
                Packed.of(values),
                Packed.of(values),
                Packed.of(values),
                Packed.empty(),
                Packed.empty());
    }

    static Instant minute(int number) {
        return ARCHIVE.plusSeconds(60L * number);
    }

    static Exclusion rain(Period... periods) {
        return new Exclusion(new BlockId("s", "gauge", ARCHIVE, "rain.dat", 0), List.of(periods));
    }

    void sendMinutes(int from, int to, String source) {
        IntStream.range(from, to).forEach(number -> send(block(minute(number), source, 60, 1)));
    }

    void send(SpecificRecord record) {
        send(Records.encode(record));
    }

    void send(byte[] value) {
        driver.createInputTopic("qc.sonic", new StringSerializer(), new ByteArraySerializer())
                .pipeInput("s/a", value);
    }

    void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Waits until files that have not come are taken to be gone. */
    void giveUp() {
        for (int round = 0; round < 8; round++) {
            commit();
        }
    }

    /** Lets the input go quiet, in several ticks since a slow machine may not finish in one. */
    void commit() {
        pass(Duration.ofSeconds(4));
        for (int tick = 0; tick < 3; tick++) {
            pass(Duration.ofSeconds(1));
        }
    }

    /** The results that stand on the topic, by the start of their window; but for sonic a, after their subject's name. */
    Map<String, EpsilonLevel> results() {
        collect();
        for (KeyValue<String, byte[]> result : history.subList(historyRead, history.size())) {
            published++;
            historyRead++;
            String[] key = result.key.split("/");
            String start = key[1].equals("a") ? key[3] : key[1] + " " + key[3];
            if (result.value == null) {
                current.remove(start);
            } else {
                current.put(
                        start,
                        ((EpsilonProfile) Records.decode(result.value))
                                .getLevels()
                                .get(0));
            }
        }
        return current;
    }

    EpsilonLevel result(Instant start) {
        return results().get(start.toString());
    }

    List<String> deadLetters() {
        return read("dead-letters").stream()
                .map(l -> ((DeadLetter) Records.decode(l.value)).getReason())
                .toList();
    }

    List<KeyValue<String, byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    int storedBlocks() {
        int count = 0;
        try (var all = driver.getKeyValueStore("samples").all()) {
            for (; all.hasNext(); all.next()) {
                count++;
            }
        }
        return count;
    }

    @Override
    public void close() {
        driver.close();
    }
}
