package io.eddystream.platform.kafka;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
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

    /** Null for a run whose topics and stores are temporary. */
    private final @Nullable StateGuard guard;

    private volatile @Nullable Throwable lastFault;

    private StreamsService(String name, KafkaStreams streams, @Nullable StateGuard guard) {
        this.name = name;
        this.guard = guard;
        this.streams = streams;
        // Register the counter at zero, so that an alert can see its first increase.
        DeadLetters.counter(name).increment(0);
        this.lagGauge = Gauge.builder("eddystream.lag.records", streams, StreamsService::lag)
                .description("Records on this instance's partitions that it has not fetched yet")
                .tag("service", name)
                .register(Metrics.globalRegistry);
    }

    /** Checks the changelogs and the local stores, and starts in the background. The other topics must exist. */
    public static StreamsService start(Pipe pipe, KafkaSettings kafka) {
        return start(pipe, kafka, Map.of());
    }

    /** As above, with further Streams settings of this service. */
    public static StreamsService start(Pipe pipe, KafkaSettings kafka, Map<String, ?> own) {
        return start(pipe, kafka, own, InstantSource.system());
    }

    static StreamsService start(Pipe pipe, KafkaSettings kafka, Map<String, ?> own, InstantSource clock) {
        Map<String, Object> settings = settings(pipe, kafka);
        settings.putAll(own);
        // Streams ranks a setting with a client's prefix above the same one without, which is how users write theirs.
        settings.keySet()
                .removeIf(key ->
                        kafka.overrides().containsKey(key.replaceFirst("^(main\\.)?(consumer|producer)\\.", "")));
        Pipe run = kafka.durable() ? pipe.withLastingIdentity() : pipe.withoutChangelogs();
        Topology topology =
                run.topology(kafka.prefix(), Cluster.of(kafka, pipe.inputs().get(0)));
        StreamsConfig config = new StreamsConfig(kafka.client(settings));
        StateGuard guard = kafka.durable() ? StateGuard.prepare(run, kafka, clock) : null;
        try {
            KafkaStreams streams =
                    guard == null ? new KafkaStreams(topology, config) : guard.newStreams(topology, config);
            StreamsService service = new StreamsService(pipe.name(), streams, guard);
            streams.setUncaughtExceptionHandler(service::recover);
            streams.start();
            return service;
        } catch (RuntimeException e) {
            if (guard != null) {
                guard.close();
            }
            throw e;
        }
    }

    private static Map<String, Object> settings(Pipe pipe, KafkaSettings kafka) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, kafka.prefix() + pipe.name());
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
        settings.put(StreamsConfig.mainConsumerPrefix("group.instance.id"), StaticMembers.name(pipe, kafka));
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
        return settings;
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
        return !streams.state().hasStartedOrFinishedShuttingDown()
                && guardsFault().isEmpty();
    }

    private Optional<Throwable> guardsFault() {
        return guard == null ? Optional.empty() : guard.fault();
    }

    @Override
    public boolean ready() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public Optional<Throwable> lastFault() {
        return guardsFault().or(() -> Optional.ofNullable(lastFault));
    }

    @Override
    public void close() {
        Metrics.globalRegistry.remove(lagGauge);
        // A clean stop would wait in vain for a topic that is gone.
        streams.close(Duration.ofSeconds(guardsFault().isEmpty() ? 20 : 2));
        if (guard != null) {
            guard.close();
        }
    }
}
