package io.eddystream.platform.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class RestartTest {
    private static final class Idle extends Stage {
        Idle() {
            super("idle");
        }

        @Override
        protected void handle(String key, SpecificRecord record, byte[] encoded) {
            throw unexpected(record);
        }
    }

    @Test
    void aServiceWithoutStoresTakesOverItsOwnTransactionsAndReadsAnAddedInput(@TempDir Path folder) throws Exception {
        Pipe pipe = new Pipe("idle", List.of(Topic.RAW_MET), List.of(), Idle::new, List.of());
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"))) {
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder.resolve("state"));
            TopicPlan.of(2).create(kafka);
            for (int run = 0; run < 2; run++) {
                try (StreamsService service = StreamsService.start(pipe, kafka);
                        Drain drain = new Drain(kafka)) {
                    drain.await(pipe, () -> assertThat(service.lastFault()).isEmpty());
                }
            }
            try (Admin admin = Admin.create(kafka.client(Map.of()))) {
                assertThat(admin.listTransactions().all().get()).hasSize(1);
            }

            // A later release, which starts while the group still has the instance as a member.
            Pipe later = new Pipe("idle", List.of(Topic.RAW_MET, Topic.REQUESTS), List.of(), Idle::new, List.of());
            try (StreamsService service = StreamsService.start(later, kafka);
                    Drain drain = new Drain(kafka)) {
                drain.await(later, () -> assertThat(service.lastFault()).isEmpty());
            }
        }
    }
}
