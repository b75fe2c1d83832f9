package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OutageTest extends LiveFixture {
    @Test
    void whatIsWrittenAndRotatedWhileTheBrokerIsAwayArrivesWhenItReturns() throws IOException {
        int port = EmbeddedBroker.freePort();
        Path log = Files.createDirectories(folder.resolve("in")).resolve("a.hpl");
        KafkaSettings settings;
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of())) {
            settings = KafkaSettings.of(broker.address(), folder.resolve("state"));
            TopicPlan.of(1).create(settings);
            service = LiveIngest.start(Stares.network(folder), settings, BRISK);
            Files.writeString(log, Stares.file(0, 10));
            expectOnBroker(settings, numbers(0, 10));
        }
        Files.writeString(log, Stares.rays(10, 20), StandardOpenOption.APPEND);
        Files.move(log, log.resolveSibling("a.hpl.1"));
        Files.writeString(log, Stares.file(20, 30));
        Uploads.Request upload = new Uploads.Request("s", "halo", null, "Bearer " + Stares.TOKEN, -1);
        byte[] body = Stares.file(0, 1).getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> service.uploads().receive(upload, new ByteArrayInputStream(body)))
                .hasMessageContaining("keep the file");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of())) {
            assertThat(broker.address()).isEqualTo(settings.address());
            expectOnBroker(settings, numbers(0, 30));
        }
    }

    @Test
    void aWaitForKafkaDoesNotDelayTheNextReadingOfThatName() throws IOException, InterruptedException {
        Files.createDirectories(folder.resolve("in"));
        write("a.hpl", Stares.file(0, 10));
        Files.setLastModifiedTime(path("a.hpl"), FileTime.fromMillis(0));
        kafka = producer(false);
        start(BRISK);
        eventually(() -> assertThat(kafka.history()).isNotEmpty());
        // Taken for work, this would give a pause that is longer than the test's patience.
        Thread.sleep(4000);
        Files.move(path("a.hpl"), folder.resolve("rotated"));
        write("a.hpl", Stares.file(10, 20));

        eventually(() -> {
            kafka.flush();
            assertThat(Stares.standing(sent(LidarBlock.class))).isEqualTo(numbers(0, 20));
        });
    }

    @Test
    void aBrokerThatReturnsWithoutItsDataIsFilledAgainAndItsRequestsAreFollowed() throws IOException {
        int port = EmbeddedBroker.freePort();
        Files.createDirectories(folder.resolve("in"));
        KafkaSettings settings;
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of())) {
            settings = KafkaSettings.of(broker.address(), folder.resolve("state"));
            TopicPlan.of(1).create(settings);
            service = LiveIngest.start(Stares.network(folder), settings, BRISK);
            write("a.hpl", Stares.file(0, 12));
            write("b.hpl", Stares.file(12, 18));
            awaitFinished("a.hpl");
            awaitFinished("b.hpl");
            forget(settings, "in/b.hpl");
            expectOnBroker(settings, numbers(0, 12));
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("other-kafka"), port, Map.of())) {
            assertThat(broker.address()).isEqualTo(settings.address());
            TopicPlan.of(1).create(settings);
            write("c.hpl", Stares.file(18, 24));
            expectOnBroker(
                    settings,
                    Stream.concat(numbers(0, 12).stream(), numbers(18, 24).stream())
                            .toList());
            forget(settings, "in/a.hpl");
            expectOnBroker(settings, numbers(18, 24));
        }
    }

    private static void forget(KafkaSettings settings, String file) {
        Request request = Requests.of(Requests.FORGET, "s", "halo", Span.ALWAYS, "a test");
        request.setFile(file);
        try (Producer<String, byte[]> producer = settings.producer(Map.of())) {
            assertThat(producer.send(new ProducerRecord<>(
                            settings.name(Topic.REQUESTS), Keys.of(request), Records.encode(request))))
                    .succeedsWithin(Duration.ofSeconds(30));
        }
    }

    private static void expectOnBroker(KafkaSettings settings, List<Integer> rays) {
        List<LidarBlock> blocks = new ArrayList<>();
        try (Consumer<String, byte[]> consumer = settings.consumer()) {
            consumer.assign(List.of(new TopicPartition(settings.name(Topic.RAW_LIDAR), 0)));
            eventually(() -> {
                consumer.poll(Duration.ofMillis(50))
                        .forEach(sent -> blocks.add((LidarBlock) Records.decode(sent.value())));
                assertThat(Stares.standing(blocks)).isEqualTo(rays);
            });
        }
    }
}
