package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka producer that many threads share. It is replaced after a failure, because some failures make a producer
 * unusable.
 */
final class SharedProducer implements AutoCloseable {
    /**
     * Settings that also work on a field modem of 24 kbit/s. A request that times out is sent again from its start, so
     * the limit must fit the largest. Small batches get through on a link that often drops, and a small buffer keeps
     * new data from waiting for hours behind a backlog.
     */
    private static final Map<String, Object> FOR_ANY_LINK = Map.of(
            ProducerConfig.BATCH_SIZE_CONFIG,
            64 << 10,
            ProducerConfig.BUFFER_MEMORY_CONFIG,
            4 << 20,
            ProducerConfig.LINGER_MS_CONFIG,
            50,
            ProducerConfig.COMPRESSION_TYPE_CONFIG,
            "zstd",
            ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG,
            StallWatch.LONGEST_REQUEST_MILLIS + 30_000,
            ProducerConfig.MAX_BLOCK_MS_CONFIG,
            Integer.MAX_VALUE,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
            Integer.MAX_VALUE);

    /** One producer, from its creation until it fails. */
    private static final class Session {
        final Producer<String, byte[]> producer;
        final StallWatch watch;
        volatile boolean failed;
        volatile boolean stalled;

        Session(Producer<String, byte[]> producer, int patience) {
            this.producer = producer;
            this.watch = new StallWatch(patience, bytesWritten(producer), IngestTimings::now);
        }
    }

    private final KafkaSettings kafka;
    private final Supplier<Producer<String, byte[]>> producers;
    private final int patience;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private volatile @Nullable Session session;
    private boolean closed;
    private volatile @Nullable Throwable lastFault;

    SharedProducer(KafkaSettings kafka, Supplier<Producer<String, byte[]>> producers) {
        this(kafka, producers, Integer.MAX_VALUE);
    }

    private SharedProducer(KafkaSettings kafka, Supplier<Producer<String, byte[]>> producers, int patience) {
        this.kafka = kafka;
        this.producers = producers;
        this.patience = patience;
    }

    /** @param millis for which Kafka may leave a request unanswered; with the largest int, records are tried for 24 days */
    @SuppressWarnings("FutureReturnValueIgnored") // The check ends with the timer.
    static SharedProducer trying(KafkaSettings kafka, int millis) {
        SharedProducer shared = new SharedProducer(kafka, () -> kafka.producer(FOR_ANY_LINK), millis);
        if (millis < Integer.MAX_VALUE) {
            shared.timer.scheduleWithFixedDelay(shared::giveUpIfStalled, millis / 4, millis / 4, TimeUnit.MILLISECONDS);
        }
        return shared;
    }

    /**
     * Waits while the producer's buffer is full.
     *
     * @param value null for a tombstone
     * @return completed by Kafka's acknowledgement
     * @throws KafkaException if it is known at once that none will come
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback is told the same.
    CompletableFuture<RecordMetadata> send(Topic topic, String key, byte @Nullable [] value) {
        Session used = session();
        CompletableFuture<RecordMetadata> acknowledged = new CompletableFuture<>();
        used.watch.queued();
        acknowledged.whenComplete((place, fault) -> used.watch.answered());
        try {
            used.producer.send(new ProducerRecord<>(kafka.name(topic), key, value), (place, fault) -> {
                if (fault == null) {
                    acknowledged.complete(place);
                } else {
                    acknowledged.completeExceptionally(fail(used, fault));
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            Exception fault = fail(used, e);
            acknowledged.completeExceptionally(fault);
            throw new KafkaException(fault.getMessage(), fault);
        }
        return acknowledged;
    }

    Optional<Throwable> lastFault() {
        return Optional.ofNullable(lastFault);
    }

    @Override
    public synchronized void close() {
        closed = true;
        timer.shutdownNow();
        if (session != null) {
            session.producer.close(Duration.ZERO);
        }
    }

    /** Closing the producer fails all that waits for it. */
    private void giveUpIfStalled() {
        Session used = session;
        if (used != null && used.watch.isStalled()) {
            used.stalled = true;
            used.failed = true;
            used.producer.close(Duration.ZERO);
        }
    }

    /**
     * Records a failure and returns its cause. It takes no lock, because it runs on the producer's thread and closing
     * waits for that thread.
     */
    private Exception fail(Session used, Exception fault) {
        Exception cause = used.stalled ? new TimeoutException(kafka + " does not answer") : fault;
        lastFault = cause;
        used.failed = true;
        return cause;
    }

    private synchronized Session session() {
        if (closed) {
            throw new KafkaException("ingest is stopping");
        }
        if (session != null && session.failed) {
            session.producer.close(Duration.ZERO);
            session = null;
        }
        if (session == null) {
            session = new Session(producers.get(), patience);
        }
        return session;
    }

    private static LongSupplier bytesWritten(Producer<String, byte[]> producer) {
        return producer.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("outgoing-byte-total")
                        && metric.metricName().group().equals("producer-metrics"))
                .findFirst()
                .<LongSupplier>map(metric -> () -> ((Number) metric.metricValue()).longValue())
                .orElse(() -> 0);
    }
}
