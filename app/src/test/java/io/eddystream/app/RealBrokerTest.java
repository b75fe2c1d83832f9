package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.Campaign.Block;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.Running;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The design's rule on a real broker with three partitions. Each test has instruments or times of its own. */
@Timeout(300)
class RealBrokerTest {
    private static final Instant ARCHIVE = Instant.parse("2015-06-10T00:00:00Z");
    private static final int PARTITIONS = 3;

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static KafkaSettings kafka;
    private static Running services;
    private static List<Pipe> stages;
    private static List<Block> blocks;
    private static KafkaProducer<String, byte[]> producer;
    private static Subscriber subscriber;

    @BeforeAll
    static void start() throws Exception {
        Campaign campaign = Campaign.write(folder.resolve("files"), ARCHIVE);
        Network network = campaign.network();
        blocks = campaign.blocks();
        broker = EmbeddedBroker.start(folder.resolve("kafka"));
        kafka = KafkaSettings.of(broker.address(), folder.resolve("state"));
        TopicPlan.of(PARTITIONS).create(kafka);
        stages = Chain.stages(network);
        services = new Running();
        stages.forEach(stage -> services.add(StreamsService.start(stage, kafka)));
        producer = kafka.producer(Map.of());
        subscriber = new Subscriber(kafka);
    }

    @AfterAll
    static void stop() {
        subscriber.close();
        producer.close();
        services.close();
        broker.close();
    }

    private static List<Block> of(String instrument, Predicate<Block> chosen) {
        return blocks.stream()
                .filter(b -> b.key().equals(instrument))
                .filter(chosen)
                .toList();
    }

    private static void send(List<Block> some) {
        List<Future<RecordMetadata>> sent = some.stream()
                .map(block ->
                        producer.send(new ProducerRecord<>(kafka.name(block.topic()), block.key(), block.value())))
                .toList();
        assertThat(sent).allSatisfy(block -> assertThat(block).succeedsWithin(Subscriber.PATIENCE));
    }

    private static Block movedTo(Block block, Instant minute) {
        SonicBlock copy = (SonicBlock) Records.decode(block.value());
        copy.getId().setMinute(minute);
        return new Block(copy.getId(), copy);
    }

    private static Standing drained() {
        producer.flush();
        try (Drain drain = new Drain(kafka)) {
            stages.forEach(stage -> drain.await(stage, () -> {}));
        }
        return subscriber.now();
    }

    private static long values(List<EpsilonLevel> levels) {
        return levels.stream().filter(level -> level.getEpsilon() != null).count();
    }

    @Test
    void theSitesDoNotShareOnePartition() {
        assertThat(blocks.stream()
                        .map(block -> Keys.partition(block.key(), PARTITIONS))
                        .distinct())
                .hasSizeGreaterThan(1);
    }

    @Test
    void topicsKeepResultsAndLetSamplesExpire() throws Exception {
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            for (Topic topic : Topic.values()) {
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, kafka.name(topic));
                Config config =
                        admin.describeConfigs(List.of(resource)).all().get().get(resource);
                boolean results = Standing.TOPICS.contains(topic)
                        || List.of(Topic.RAW_FILES, Topic.REQUESTS, Topic.CORRECTIONS)
                                .contains(topic);
                assertThat(config.get("cleanup.policy").value()).isEqualTo(results ? "compact" : "delete");
                assertThat(config.get("message.timestamp.type").value().equals("LogAppendTime"))
                        .isNotEqualTo(results);
            }
        }
    }

    @Test
    void theLastWindowAppearsUnpromptedAndLateRainWithdrawsEstimates() {
        String wet = "tower/west/sonic-structure/2015-06-10T00:5";
        send(of("tower/west", block -> true));
        subscriber.eventually(
                standing -> assertThat(values(standing.epsilon("tower/west/sonic-structure/2015-06-10T01:08:30")))
                        .isOne());
        assertThat(values(subscriber.now().epsilon(wet))).isEqualTo(20);

        send(of("tower/met", block -> true));
        // The windows that start at 00:59:00 and 00:59:30 are dry.
        subscriber.eventually(
                standing -> assertThat(values(standing.epsilon(wet))).isEqualTo(2));
        assertThat(subscriber.now().epsilon(wet + "5"))
                .allMatch(level -> level.getExcluded().equals(List.of("precipitation")));
    }

    @Test
    void aWindScanThatArrivesAfterItsStareFillsInEpsilon() {
        String series = "tower/stare/lidar-variance/2015-06-10T00:2";
        send(of("tower/stare", block -> block.id().getSource().contains("Stare_")));
        assertThat(drained().epsilon(series))
                .isNotEmpty()
                .allMatch(level -> level.getExcluded().contains("no-wind"));

        send(of("tower/stare", block -> !block.id().getSource().contains("Stare_")));
        subscriber.eventually(standing -> assertThat(standing.epsilon(series))
                .noneMatch(level -> level.getExcluded().contains("no-wind"))
                .anyMatch(level -> level.getEpsilon() != null));
    }

    @Test
    void anArchiveBesideLiveDataAFarFutureRecordAndAnUnreadableOneLosesNothing() {
        Instant live = Instant.now().truncatedTo(ChronoUnit.MINUTES).minus(Campaign.LENGTH);
        List<Block> archive = of("marsh/sonic", block -> true);
        for (int i = 0; i < archive.size(); i++) {
            Block old = archive.get(i);
            send(List.of(
                    movedTo(old, live.plus(Duration.between(ARCHIVE, old.id().getMinute()))), old));
            if (i == 20) {
                send(List.of(movedTo(old, Instant.parse("2090-01-01T00:00:00Z"))));
                producer.send(new ProducerRecord<>(kafka.name(Topic.RAW_SONIC), old.key(), new byte[] {4, 2}));
            }
        }
        Standing standing = drained();
        // 137 whole windows fit in 70 minutes, and one at each end has three quarters of its samples.
        assertThat(values(standing.epsilon("marsh/sonic/sonic-structure/2015"))).isEqualTo(139);
        assertThat(values(standing.epsilon("marsh/sonic/sonic-structure/"))).isEqualTo(2 * 139);
        assertThat(subscriber.deadLetters()).singleElement().asString().contains("marsh/sonic", "single-object");
    }
}
