package io.eddystream.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.broker.EmbeddedBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NewPartitionsTest {
    /** So many that some come into service between two requests. */
    private static final int PARTITIONS = 100;

    private static final int RECORDS_EACH = 5;

    @Test
    void recordsSentWhileTheBrokerStillOpensTheirPartitionsAllArriveInOrder(@TempDir Path folder) throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder)) {
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder);
            try (Admin admin = Admin.create(kafka.client(Map.of()));
                    KafkaProducer<String, byte[]> producer = kafka.producer(Map.of("batch.size", 0))) {
                for (String topic : List.of("first", "second", "third")) {
                    admin.createTopics(List.of(new NewTopic(topic, PARTITIONS, (short) 1)))
                            .all()
                            .get();
                    List<Future<RecordMetadata>> sent = new ArrayList<>();
                    for (int i = 0; i < PARTITIONS * RECORDS_EACH; i++) {
                        sent.add(producer.send(new ProducerRecord<>(topic, i / RECORDS_EACH, "key", new byte[10])));
                    }
                    for (int i = 0; i < sent.size(); i++) {
                        assertThat(sent.get(i).get().offset()).isEqualTo(i % RECORDS_EACH);
                    }
                }
            }
        }
    }
}
