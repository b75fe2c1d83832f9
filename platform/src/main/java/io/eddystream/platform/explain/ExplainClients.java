package io.eddystream.platform.explain;

import io.eddystream.platform.kafka.KafkaSettings;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Kafka clients for questions and answers. Neither is worth anything later, so nothing waits long and no offset is kept. */
public final class ExplainClients {
    /** How long a call to Kafka may take. */
    public static final Duration PATIENCE = Duration.ofSeconds(5);

    private ExplainClients() {}

    /** A consumer without a group, which starts at the end. A fetch returns as soon as there is a record. */
    public static KafkaConsumer<String, byte[]> consumer(KafkaSettings kafka) {
        Map<String, Object> settings = kafka.client(Map.of(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false"));
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "latest");
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    public static KafkaProducer<String, byte[]> producer(KafkaSettings kafka) {
        return kafka.producer(
                Map.of(ProducerConfig.MAX_BLOCK_MS_CONFIG, PATIENCE.toMillis(), ProducerConfig.LINGER_MS_CONFIG, 0));
    }
}
