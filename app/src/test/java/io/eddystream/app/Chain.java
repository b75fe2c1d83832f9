package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.app.Campaign.Block;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Network;
import io.eddystream.qc.QcService;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The services' topologies, each handing its output to those that read it. */
final class Chain implements AutoCloseable {
    private final Map<Pipe, TopologyTestDriver> drivers = new LinkedHashMap<>();
    private final Standing standing = new Standing();

    Chain(Network network, Path folder) {
        for (Pipe pipe : stages(network)) {
            Properties settings = new Properties();
            settings.put("state.dir", folder.resolve(pipe.name()).toString());
            drivers.put(pipe, new TopologyTestDriver(inMemory(pipe).topology(""), settings));
        }
    }

    /** The test driver would write each store to disk after every record. */
    private static Pipe inMemory(Pipe pipe) {
        List<StoreBuilder<?>> stores = pipe.stores().stream()
                .<StoreBuilder<?>>map(store -> Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(store.name()), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingDisabled())
                .toList();
        return new Pipe(pipe.name(), pipe.inputs(), pipe.outputs(), pipe.stage(), stores);
    }

    /** In the order of the flow. */
    static List<Pipe> stages(Network network) {
        return List.of(
                QcService.pipe(network),
                EstimatorService.sonic(network, EstimatorOptions.DEFAULT),
                EstimatorService.lidar(network, EstimatorOptions.DEFAULT),
                AggregateService.pipe(network));
    }

    void send(Block block) {
        deliver(block.topic(), block.key(), block.value());
    }

    private void deliver(Topic topic, String key, byte[] value) {
        drivers.forEach((pipe, driver) -> {
            if (pipe.inputs().contains(topic)) {
                driver.createInputTopic(topic.label(), new StringSerializer(), new ByteArraySerializer())
                        .pipeInput(key, value);
            }
        });
    }

    void pause(Duration time) {
        drivers.keySet().forEach(pipe -> advance(pipe, time));
    }

    private void advance(Pipe pipe, Duration time) {
        drivers.get(pipe).advanceWallClockTime(time);
        for (Topic topic : pipe.outputs()) {
            for (KeyValue<String, byte[]> record : read(pipe, topic)) {
                deliver(topic, record.key, record.value);
                if (Standing.TOPICS.contains(topic)) {
                    standing.accept(topic.label(), record.key, record.value);
                }
            }
        }
        assertThat(read(pipe, Topic.DEAD_LETTERS))
                .extracting(letter -> Records.decode(letter.value))
                .isEmpty();
    }

    Standing drain() {
        for (Pipe pipe : drivers.keySet()) {
            deliver(pipe.inputs().get(0), "", Records.encode(new Barrier(pipe.name(), "end")));
            do {
                advance(pipe, Duration.ofSeconds(1));
            } while (read(pipe, Topic.RECEIPTS).isEmpty());
        }
        return standing;
    }

    private List<KeyValue<String, byte[]>> read(Pipe pipe, Topic topic) {
        return drivers.get(pipe)
                .createOutputTopic(topic.label(), new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList();
    }

    @Override
    public void close() {
        drivers.values().forEach(TopologyTestDriver::close);
    }
}
