package io.eddystream.platform.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a {@link Pipe} as a Kafka Streams application, with exactly-once processing. */
public final class StreamsService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsService.class);

    private final String name;
    private final KafkaStreams streams;
    private final Gauge lagGauge;
    private volatile @Nullable Throwable lastFault;

    private StreamsService(String name, KafkaStreams streams) {
        this.name = name;
        this.streams = streams;
        // Register the counter at zero, so that an alert can see its first increase.
        DeadLetters.counter(name).increment(0);
        this.lagGauge = Gauge.builder("eddystream.lag.records", streams, StreamsService::lag)
                .description("Records on this instance's partitions that it has not fetched yet")
                .tag("service", name)
                .register(Metrics.globalRegistry);
    }

    /** Starts in the background. The topics must exist. */
    public static StreamsService start(Pipe pipe, KafkaSettings kafka) {
        return start(pipe, kafka, Map.of());
    }

    /** As above, with further Streams settings of this service. */
    public static StreamsService start(Pipe pipe, KafkaSettings kafka, Map<String, ?> own) {
        Map<String, Object> settings = settings(pipe.name(), kafka);
        settings.putAll(own);
        // Streams ranks a setting with a client's prefix above the same one without, which is how users write theirs.
        settings.keySet()
                .removeIf(key ->
                        kafka.overrides().containsKey(key.replaceFirst("^(main\\.)?(consumer|producer)\\.", "")));
        Pipe run = kafka.durable() ? pipe.withLastingIdentity() : pipe.withoutChangelogs();
        KafkaStreams streams = new KafkaStreams(
                run.topology(kafka.prefix(), Cluster.of(kafka, pipe.inputs().get(0))),
                new StreamsConfig(kafka.client(settings)));
        StreamsService service = new StreamsService(pipe.name(), streams);
        streams.setUncaughtExceptionHandler(service::recover);
        streams.start();
        return service;
    }

    private static Map<String, Object> settings(String name, KafkaSettings kafka) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, kafka.prefix() + name);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, kafka.stateDirectory().toString());
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, StoreTuning.class);
        if (!kafka.durable()) {
            settings.put(StoreTuning.FOR_ONE_RUN, true);
        }
        // Results do not depend on the order of inputs, so there is nothing to wait for.
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 100);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 50);
        // Each transaction costs the broker milliseconds; each stage adds this much to the delay.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 250);
        // With static membership, an instance gets its tasks back immediately after a restart.
        settings.put(StreamsConfig.mainConsumerPrefix("group.instance.id"), instanceName(kafka.stateDirectory(), name));
        settings.put(StreamsConfig.consumerPrefix("session.timeout.ms"), 10_000);
        settings.put(StreamsConfig.consumerPrefix("heartbeat.interval.ms"), 1000);
        settings.put(StreamsConfig.consumerPrefix("max.poll.records"), 200);
        settings.put(StreamsConfig.consumerPrefix("fetch.max.bytes"), 8 << 20);
        settings.put(StreamsConfig.consumerPrefix("receive.buffer.bytes"), -1);
        settings.put(StreamsConfig.producerPrefix("transaction.timeout.ms"), 60_000);
        settings.put(StreamsConfig.producerPrefix("batch.size"), 256 << 10);
        // A second request can overtake the one that opens a transaction; that is harmless, but the broker logs an
        // error.
        settings.put(StreamsConfig.producerPrefix("max.in.flight.requests.per.connection"), 1);
        settings.put(StreamsConfig.producerPrefix("send.buffer.bytes"), -1);
        settings.put(StreamsConfig.producerPrefix("compression.type"), "lz4");
        // Kafka never compacts the segment that is being written, so expired samples would stay in a quiet changelog.
        settings.put(
                StreamsConfig.topicPrefix("segment.ms"), Duration.ofHours(6).toMillis());
        settings.put(StreamsConfig.topicPrefix("segment.bytes"), 256 << 20);
        return settings;
    }

    /** A name that stays with the state folder. */
    private static String instanceName(Path stateDirectory, String service) {
        Path file = stateDirectory.resolve(service + ".instance");
        try {
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.createDirectories(stateDirectory);
                Files.writeString(file, UUID.randomUUID().toString());
            }
            return Files.readString(file).strip();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot keep state in " + stateDirectory, e);
        }
    }

    private StreamThreadExceptionResponse recover(Throwable fault) {
        lastFault = fault;
        boolean fatal = fault instanceof Error || fault.getCause() instanceof Error;
        LOG.error("{} {}", name, fatal ? "has failed" : "starts again from its last commit", fault);
        return fatal ? StreamThreadExceptionResponse.SHUTDOWN_CLIENT : StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private static double lag(KafkaStreams streams) {
        return streams.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("records-lag"))
                .mapToDouble(metric -> ((Number) metric.metricValue()).doubleValue())
                .filter(Double::isFinite)
                .sum();
    }

    /** For interactive queries. */
    public KafkaStreams streams() {
        return streams;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public boolean live() {
        return !streams.state().hasStartedOrFinishedShuttingDown();
    }

    @Override
    public boolean ready() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public Optional<Throwable> lastFault() {
        return Optional.ofNullable(lastFault);
    }

    @Override
    public void close() {
        Metrics.globalRegistry.remove(lagGauge);
        streams.close(Duration.ofSeconds(20));
    }
}
