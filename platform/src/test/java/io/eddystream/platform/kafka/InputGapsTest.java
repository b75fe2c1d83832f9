package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class InputGapsTest extends SharedBroker {
    private void run(Topic input) {
        try (StreamsService service = StreamsService.start(PublishOnce.pipe(input), kafka)) {
            network.drain(PublishOnce.pipe(input));
            assertThat(service.lastFault()).isEmpty();
        }
    }

    /** Does to the topic's records what its retention would. */
    private void expireAll(Topic topic) {
        String name = kafka.name(topic);
        await(network.admin
                .deleteRecords(Map.of(new TopicPartition(name, 0), RecordsToDelete.beforeOffset(network.end(name))))
                .all());
    }

    @Test
    void samplesThatExpiredUnreadAreReportedAndThoseThatWereReadAreNot() {
        SimpleMeterRegistry metrics = new SimpleMeterRegistry();
        Metrics.addRegistry(metrics);
        try {
            network.create().send(Topic.RAW_MET, "s/read", TestNetwork.anyRecord());
            run(Topic.RAW_MET);
            network.send(Topic.RAW_MET, "s/lost", TestNetwork.anyRecord());
            expireAll(Topic.RAW_MET);
            network.send(Topic.RAW_MET, "s/left", TestNetwork.anyRecord());
            run(Topic.RAW_MET);
            expireAll(Topic.RAW_MET);
            run(Topic.RAW_MET);

            assertThat(network.keys(kafka.name(PublishOnce.OUTPUT))).containsExactly("s/read", "s/left");
            assertThat(network.deadLetters()).singleElement().satisfies(letter -> {
                // The first run's barrier had offset 1.
                assertThat(letter.getOrigin()).isEqualTo(kafka.name(Topic.RAW_MET) + "-0@2");
                assertThat(letter.getReason())
                        .containsPattern("offsets 2 to 2 of partition 0, which reached Kafka before \\d{4}-")
                        .contains("expired before they were read", "eddystream reprocess");
            });
            assertThat(metrics.counter("eddystream.input.gaps", "service", "once")
                            .count())
                    .isEqualTo(1);
        } finally {
            Metrics.removeRegistry(metrics);
        }
    }

    @Test
    void aServiceWithoutOffsetsReportsWhatHasExpired() {
        network.create().send(Topic.RAW_MET, "s/lost", TestNetwork.anyRecord());
        expireAll(Topic.RAW_MET);

        run(Topic.RAW_MET);

        assertThat(network.deadLetters())
                .singleElement()
                .satisfies(letter -> assertThat(letter.getReason()).contains("no record that they were read"));
    }

    @Test
    void aTransactionsMarkerIsNoGapAndAGapIsReportedOnce() {
        network.create();
        TopicPartition partition = new TopicPartition(kafka.name(Topic.QC_SONIC), 0);
        try (KafkaProducer<String, byte[]> producer = kafka.producer(Map.of("transactional.id", kafka.prefix()))) {
            producer.initTransactions();
            producer.beginTransaction();
            await(producer.send(new ProducerRecord<>(partition.topic(), "s/a", TestNetwork.anyRecord())));
            producer.commitTransaction();
        }
        TestNetwork.until(() -> network.end(partition.topic()) == 2);
        expireAll(Topic.QC_SONIC);

        gaps().beforeReset(partition, OptionalLong.of(1));
        assertThat(network.deadLetters()).isEmpty();

        gaps().beforeReset(partition, OptionalLong.of(0));
        gaps().beforeReset(partition, OptionalLong.of(0));
        assertThat(network.deadLetters()).hasSize(1);
    }

    /** As after a restart. */
    private InputGaps gaps() {
        ServiceTopics topics = new ServiceTopics(Map.of(), Map.of(), Map.of(), Duration.ofDays(1));
        return new InputGaps(kafka, network.admin, topics, new StateNotes(folder, "s"), new LossReports(kafka, "s"));
    }
}
