package io.eddystream.app.requests;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Publishes requests, and the tombstones that go with them. */
final class RequestSender implements AutoCloseable {
    private final KafkaSettings kafka;
    private final KafkaProducer<String, byte[]> producer;
    private final AtomicReference<@Nullable Exception> fault = new AtomicReference<>();

    RequestSender(KafkaSettings kafka) {
        this.kafka = kafka;
        this.producer = kafka.producer(Map.of());
    }

    /** Returns when Kafka has the request. */
    void publish(Request request) {
        send(Topic.REQUESTS, Keys.of(request), Records.encode(request));
        await();
    }

    /** Returns when Kafka has a tombstone for each of the records. */
    void withdraw(StoredInput input) {
        input.forEachRecord((topic, key) -> send(topic, key, null));
        await();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback keeps the fault.
    private void send(Topic topic, String key, byte @Nullable [] value) {
        check();
        producer.send(new ProducerRecord<>(kafka.name(topic), key, value), (sent, e) -> fault.compareAndSet(null, e));
    }

    private void await() {
        producer.flush();
        check();
    }

    private void check() {
        if (fault.get() != null) {
            throw new KafkaException(kafka + " did not take every record; run the command again", fault.get());
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
