package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.BlockPublisher;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka producer that many threads share. It is replaced after a failure, because some failures make a producer
 * unusable.
 */
final class SharedProducer implements AutoCloseable {
    private final KafkaSettings kafka;
    private final Supplier<Producer<String, byte[]>> producers;
    private volatile @Nullable Producer<String, byte[]> producer;
    private boolean closed;
    private volatile @Nullable Producer<String, byte[]> failed;
    private volatile @Nullable Throwable lastFault;

    SharedProducer(KafkaSettings kafka, Supplier<Producer<String, byte[]>> producers) {
        this.kafka = kafka;
        this.producers = producers;
    }

    /** @param millis for which a record is tried; the largest int is 24 days, after which its file is read again */
    static SharedProducer trying(KafkaSettings kafka, int millis) {
        Map<String, Object> settings = new HashMap<>(BlockPublisher.TUNING);
        settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, millis);
        settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, millis);
        settings.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, Math.min(120_000, millis - 100));

        return new SharedProducer(kafka, () -> kafka.producer(settings));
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
        Producer<String, byte[]> used = producer();
        CompletableFuture<RecordMetadata> acknowledged = new CompletableFuture<>();
        try {
            used.send(new ProducerRecord<>(kafka.name(topic), key, value), (place, fault) -> {
                if (fault == null) {
                    acknowledged.complete(place);
                } else {
                    fail(used, fault);
                    acknowledged.completeExceptionally(fault);
                }
            });
        } catch (KafkaException | IllegalStateException e) {
            fail(used, e);
            throw new KafkaException(e.getMessage(), e);
        }
        return acknowledged;
    }

    Optional<Throwable> lastFault() {
        return Optional.ofNullable(lastFault);
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
    }

    /**
     * Records a failure. It takes no lock, because it runs on the producer's thread and closing waits for that thread.
     */
    private void fail(Producer<String, byte[]> used, Exception fault) {
        lastFault = fault;
        if (used == producer) {
            failed = used;
        }
    }

    private synchronized Producer<String, byte[]> producer() {
        if (closed) {
            throw new KafkaException("ingest is stopping");
        }
        if (producer != null && producer == failed) {
            producer.close(Duration.ZERO);
            producer = null;
        }
        if (producer == null) {
            producer = producers.get();
        }
        return producer;
    }
}
