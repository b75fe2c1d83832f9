package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.BlockSink;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/** Sends blocks to the raw topics. Several threads can share it. After one block has failed, every call throws. */
public final class BlockPublisher implements BlockSink, AutoCloseable {
    /** Producer settings for large batches, because a backlog sends many blocks to one partition. */
    public static final Map<String, Object> TUNING =
            Map.of(ProducerConfig.BATCH_SIZE_CONFIG, 512 * 1024, ProducerConfig.LINGER_MS_CONFIG, 50);

    private final KafkaSettings kafka;
    private final Producer<String, byte[]> producer;
    private final AtomicReference<KafkaException> failure = new AtomicReference<>();

    BlockPublisher(KafkaSettings kafka) {
        this(kafka, kafka.producer(TUNING));
    }

    BlockPublisher(KafkaSettings kafka, Producer<String, byte[]> producer) {
        this.kafka = kafka;
        this.producer = producer;
    }

    @Override
    public void accept(BlockId id, SpecificRecord block) {
        send(Topic.rawOf(block), Keys.of(id), block, () -> id.getSource() + " at " + id.getMinute());
    }

    void send(FileOutcome file) {
        send(Topic.RAW_FILES, Keys.of(file), file, () -> "the outcome of " + file.getSource());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback is told of a failure.
    private void send(Topic topic, String key, SpecificRecord record, Supplier<String> name) {
        producer.send(new ProducerRecord<>(kafka.name(topic), key, Records.encode(record)), (sent, cause) -> {
            if (cause != null) {
                String message = kafka + " did not acknowledge " + name.get() + ": " + cause.getMessage();
                failure.compareAndSet(null, new KafkaException(message, cause));
            }
        });
        throwIfFailed();
    }

    /**
     * Returns once Kafka has acknowledged every block so far.
     *
     * @throws KafkaException if it has not
     */
    void flush() {
        producer.flush();
        throwIfFailed();
    }

    private void throwIfFailed() {
        KafkaException first = failure.get();
        if (first != null) {
            throw first;
        }
    }

    /** Closes the producer, and discards blocks that have not been flushed. */
    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
