package io.eddystream.examples;

import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.RecordSerde;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints every ε as it is published. Its one argument is Kafka's address, such as 127.0.0.1:9092. */
public final class Subscribe {
    private Subscribe() {}

    public static void main(String[] arguments) {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", arguments[0],
                "group.id", "java-example",
                "auto.offset.reset", "earliest",
                // Without this, a consumer also sees results of transactions that were aborted.
                "isolation.level", "read_committed");
        try (KafkaConsumer<String, SpecificRecord> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new RecordSerde().deserializer())) {
            consumer.subscribe(List.of("eddystream.epsilon.sonic", "eddystream.epsilon.lidar"));
            while (true) {
                consumer.poll(Duration.ofSeconds(1)).forEach(Subscribe::print);
            }
        }
    }

    /** A record replaces the earlier one with its key, so a real subscriber would update a row here. */
    private static void print(ConsumerRecord<String, SpecificRecord> record) {
        if (record.value() == null) {
            System.out.println(record.key() + " withdrawn");
        } else if (record.value() instanceof EpsilonProfile profile) {
            for (EpsilonLevel level : profile.getLevels()) {
                Object value = level.getEpsilon() != null ? level.getEpsilon() : String.join("|", level.getExcluded());
                System.out.println(record.key() + " " + level.getHeight() + " " + value);
            }
        }
    }
}
