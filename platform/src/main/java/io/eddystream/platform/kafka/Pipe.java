package io.eddystream.platform.kafka;

import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology of a Streams service: input topics, one {@link Stage} with its stores, and output topics.
 *
 * @param name the service's name, which with the prefix is its application id
 * @param outputs besides dead letters and receipts
 */
public record Pipe(
        String name, List<Topic> inputs, List<Topic> outputs, Supplier<Stage> stage, List<StoreBuilder<?>> stores) {
    private static final String SOURCE = "source";
    private static final String STAGE = "stage";

    /**
     * A copy whose stores have no changelog and cannot be restored. A task that would restart with empty stores fails
     * instead.
     */
    Pipe withoutChangelogs() {
        Set<TaskId> started = ConcurrentHashMap.newKeySet();
        return new Pipe(
                name,
                inputs,
                outputs,
                () -> stage.get().startingOnce(started),
                stores.stream()
                        .<StoreBuilder<?>>map(StoreBuilder::withLoggingDisabled)
                        .toList());
    }

    /**
     * A copy with an empty store, if it has none on disk. Streams keeps its process id only if it has one, and a restart
     * needs that id to end a transaction that a kill left open. Without it, all consumers of the output wait until the
     * transaction times out.
     */
    Pipe withLastingIdentity() {
        StoreBuilder<?> empty = Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore("identity"), Serdes.ByteArray(), Serdes.ByteArray())
                .withLoggingDisabled();
        return stores.stream().anyMatch(store -> store.build().persistent())
                ? this
                : new Pipe(
                        name,
                        inputs,
                        outputs,
                        stage,
                        Stream.concat(stores.stream(), Stream.<StoreBuilder<?>>of(empty))
                                .toList());
    }

    /** The topology for a test driver, which has no cluster. */
    public Topology topology(String prefix) {
        return topology(prefix, Cluster.NONE);
    }

    public Topology topology(String prefix, Cluster cluster) {
        Topology topology = new Topology();
        // Measurement time is in the payload, so a record's own timestamp can do no harm.
        topology.addSource(
                AutoOffsetReset.earliest(),
                SOURCE,
                new WallclockTimestampExtractor(),
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                inputs.stream().map(topic -> prefix + topic.label()).toArray(String[]::new));
        topology.<String, byte[], String, byte[]>addProcessor(
                STAGE, () -> new PunctuatorScope(stage.get().on(cluster)), SOURCE);
        stores.forEach(store -> topology.addStateStore(store, STAGE));
        Stream.concat(outputs.stream(), Stream.of(Topic.DEAD_LETTERS, Topic.RECEIPTS))
                .forEach(topic -> topology.addSink(
                        topic.label(),
                        prefix + topic.label(),
                        new StringSerializer(),
                        new ByteArraySerializer(),
                        new SitePartitioner(),
                        STAGE));
        return topology;
    }
}
