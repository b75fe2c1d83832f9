package io.eddystream.platform.kafka;

import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * How a service reaches Kafka and where it keeps its state.
 *
 * @param address bootstrap servers, {@code host:port}
 * @param prefix put before every topic, group and transactional id
 * @param stateDirectory this instance's own folder
 * @param overrides any Kafka client or Streams setting; these override eddystream's, and can hold secrets
 * @param durable whether stores are copied to changelog topics, from which a lost one is restored
 */
public record KafkaSettings(
        String address, String prefix, Path stateDirectory, Map<String, String> overrides, boolean durable) {
    public static final int ONE_RUN_BATCH_BYTES = 2 << 20;

    public KafkaSettings(String address, String prefix, Path stateDirectory, Map<String, String> overrides) {
        this(address, prefix, stateDirectory, overrides, true);
    }

    /**
     * Settings for a temporary broker in the same process, where throughput matters and latency does not. A request or
     * a transaction costs milliseconds whatever its size, so these settings make them few and large. The broker must
     * accept batches of {@link #ONE_RUN_BATCH_BYTES}.
     */
    public static KafkaSettings forOneRun(String address, Path stateDirectory) {
        Map<String, String> thrifty = Map.of(
                "commit.interval.ms", "3000",
                "compression.type", "none",
                "linger.ms", "3000",
                "batch.size", String.valueOf(ONE_RUN_BATCH_BYTES),
                "max.request.size", String.valueOf(2 * ONE_RUN_BATCH_BYTES),
                "max.partition.fetch.bytes", String.valueOf(2 * ONE_RUN_BATCH_BYTES),
                "session.timeout.ms", "60000",
                "heartbeat.interval.ms", "15000");
        return new KafkaSettings(address, Topic.DEFAULT_PREFIX, stateDirectory, thrifty, false);
    }

    public static KafkaSettings of(String address, Path stateDirectory) {
        return new KafkaSettings(address, Topic.DEFAULT_PREFIX, stateDirectory, Map.of());
    }

    /** The topic's name on the cluster. */
    public String name(Topic topic) {
        return prefix + topic.label();
    }

    /** Settings for any client: the address, then these, then the user's. */
    public Map<String, Object> client(Map<String, ?> ours) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, address);
        settings.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        settings.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        settings.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, "20");
        settings.putAll(ours);
        settings.putAll(overrides);
        return settings;
    }

    /** An idempotent producer that waits for all replicas, and puts each key in its site's partition. */
    public KafkaProducer<String, byte[]> producer(Map<String, ?> ours) {
        Map<String, Object> settings = new HashMap<>(ours);
        settings.put(ProducerConfig.PARTITIONER_CLASS_CONFIG, SitePartitioner.class);
        // A new partition can refuse the first request and accept the second. It then refuses the first permanently,
        // and all later requests wait behind that one (KAFKA-15591).
        settings.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        return new KafkaProducer<>(client(settings), new StringSerializer(), new ByteArraySerializer());
    }

    /** A consumer without a group, which sees only committed records. */
    public KafkaConsumer<String, byte[]> consumer() {
        return new KafkaConsumer<>(
                client(Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false",
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100")),
                new StringDeserializer(),
                new ByteArrayDeserializer());
    }

    @Override
    public String toString() {
        return "Kafka at " + address;
    }
}
