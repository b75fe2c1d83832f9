package io.eddystream.platform.kafka;

import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Logs a loss that a service noticed outside its topology, and publishes it as a dead letter. */
record LossReports(KafkaSettings kafka, String service) {
    /** Returns once Kafka has the dead letter. */
    void send(String origin, String reason) {
        DeadLetter letter = DeadLetters.write(service, origin, "", reason, new byte[0]);
        try (KafkaProducer<String, byte[]> producer = kafka.producer(Map.of())) {
            Admins.await(producer.send(
                    new ProducerRecord<>(kafka.name(Topic.DEAD_LETTERS), letter.getKey(), Records.encode(letter))));
        }
    }
}
