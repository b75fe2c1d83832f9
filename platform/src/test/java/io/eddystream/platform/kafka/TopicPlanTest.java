package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicPlanTest extends SharedBroker {
    private String existing(String name, int partitions, Map<String, String> settings) {
        await(network.admin
                .createTopics(List.of(new NewTopic(name, partitions, (short) 1).configs(settings)))
                .all());
        TestNetwork.until(() -> network.topics().contains(name));
        return name;
    }

    @ParameterizedTest
    @CsvSource({"EPSILON_SONIC", "RAW_SONIC"})
    void aTopicThatKafkaMadeForASubscriberIsRefusedBeforeAnyOtherIsMade(Topic topic) {
        String name = existing(kafka.name(topic), 1, Map.of());

        assertThatThrownBy(() -> TopicPlan.of(12).create(kafka))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(name + " has 1 partition and needs 12")
                .hasMessageContaining("subscriber")
                .hasMessageEndingWith(
                        "kafka-topics.sh --bootstrap-server " + kafka.address() + " --delete --topic " + name);
        assertThat(network.topics()).containsExactly(name);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WIND      | cleanup.policy      | delete         | cleanup.policy=compact
            WIND      | cleanup.policy      | compact,delete | cleanup.policy=compact
            WIND      | delete.retention.ms | 60000          | delete.retention.ms=31536000000
            RAW_LIDAR | cleanup.policy      | compact,delete | cleanup.policy=delete
            QC_LIDAR  | max.message.bytes   | 500000         | max.message.bytes=2097152
            """)
    void aSettingThatLosesDataIsRefusedWithItsRemedy(Topic topic, String setting, String value, String remedy) {
        Map<String, String> settings =
                new HashMap<>(topic == Topic.WIND ? Map.of("cleanup.policy", "compact") : Map.of());
        settings.put(setting, value);
        String name = existing(kafka.name(topic), 1, settings);

        assertThatThrownBy(() -> TopicPlan.of(1).create(kafka))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(setting + "=" + value)
                .hasMessageContaining("--entity-name " + name + " --add-config")
                .hasMessageContaining(remedy);
    }

    @Test
    void lesserFlawsDrawWarningsAndTheExistingNumberOfPartitionsIsTaken() {
        existing(kafka.name(Topic.FLUX), 2, Map.of("cleanup.policy", "compact"));
        existing(kafka.name(Topic.RAW_MET), 2, Map.of("retention.bytes", "1000000"));
        existing(kafka.name(Topic.WIND), 2, Map.of("retention.ms", "-1", "delete.retention.ms", "31536000000"));

        assertThat(TopicPlan.of(12).setUp(kafka))
                .satisfiesExactly(
                        flux -> assertThat(flux).endsWith("--add-config delete.retention.ms=31536000000"),
                        met -> assertThat(met).endsWith("retention.bytes=-1,message.timestamp.type=LogAppendTime"),
                        wind -> assertThat(wind).endsWith("--add-config cleanup.policy=compact"));
        assertThat(Cluster.of(network.create().kafka, Topic.QC_SONIC).partitions())
                .isEqualTo(2);
    }

    @Test
    void topicsThatWereAllMadeByHandKeepTheirPartitionsAndGetSettings() {
        Arrays.stream(Topic.values()).limit(13).forEach(topic -> existing(kafka.name(topic), 2, Map.of()));
        assertThatThrownBy(() -> TopicPlan.of(12).create(kafka))
                .hasMessageContaining("--add-config cleanup.policy=compact")
                .hasMessageNotContaining("--delete");
    }

    @Test
    void aChangelogWithDeletionIsRefused() {
        network.create();
        String name = existing(PublishOnce.changelog(kafka), 1, Map.of());

        assertThatThrownBy(() -> StreamsService.start(PublishOnce.pipe(PublishOnce.INPUT), kafka))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageEndingWith(name + " --add-config cleanup.policy=compact");
    }

    @Test
    void anotherHorizonDrawsWarningsAndOnOurOwnBrokerIsApplied() {
        network.create();
        network.set(kafka.name(Topic.WIND), Map.of("cleanup.policy", "delete"));
        TopicPlan longer = new TopicPlan(1, Duration.ofDays(30));

        assertThat(TopicPlan.of(1).retentionWarnings(kafka)).isEmpty();
        assertThat(longer.retentionWarnings(kafka))
                .hasSize(5)
                .allMatch(warning -> warning.contains("can lose input") && warning.endsWith("retention.ms=2592000000"));

        longer.adjust(kafka);
        assertThat(longer.setUp(kafka)).isEmpty();
        assertThat(network.setting(kafka.name(Topic.QC_LIDAR), "retention.ms")).isEqualTo("2592000000");
    }

    @Test
    void theUsersSettingsReachTopicsAndChangelogs() {
        KafkaSettings asked = new KafkaSettings(
                kafka.address(),
                kafka.prefix(),
                folder,
                Map.of("min.insync.replicas", "2", "topic.segment.ms", "60000"));
        TopicPlan.of(1).create(asked);
        StateGuard.prepare(PublishOnce.pipe(PublishOnce.INPUT), asked, InstantSource.system())
                .close();

        assertThat(network.topics())
                .hasSize(Topic.values().length + 1)
                .allMatch(topic -> network.setting(topic, "min.insync.replicas").equals("2"));
        assertThat(network.setting(PublishOnce.changelog(kafka), "segment.ms")).isEqualTo("60000");
    }

    @Test
    @Tag("faults")
    void oneReplicaOnSeveralBrokersDrawsAWarning() {
        String cluster = Uuid.randomUuid().toString();
        int controller = EmbeddedBroker.freePort();
        int first = EmbeddedBroker.freePort();
        int second = EmbeddedBroker.freePort();
        String voters = "1@127.0.0.1:" + controller;
        Map<String, String> both = Map.of(
                "controller.quorum.voters",
                voters,
                "listeners",
                "PLAINTEXT://127.0.0.1:" + first + ",CONTROLLER://127.0.0.1:" + controller);
        Map<String, String> brokerOnly = Map.of(
                "controller.quorum.voters",
                voters,
                "listeners",
                "PLAINTEXT://127.0.0.1:" + second,
                "node.id",
                "2",
                "process.roles",
                "broker");
        try (EmbeddedBroker one = EmbeddedBroker.start(folder.resolve("1"), first, both, cluster);
                EmbeddedBroker two = EmbeddedBroker.start(folder.resolve("2"), second, brokerOnly, cluster)) {
            KafkaSettings single = KafkaSettings.of(two.address(), folder);
            KafkaSettings twice = new KafkaSettings(one.address(), "twice.", folder, Map.of("replication.factor", "2"));

            assertThat(TopicPlan.of(1).setUp(single))
                    .singleElement()
                    .asString()
                    .contains("2 brokers", "eddystream.wind");
            assertThat(TopicPlan.of(1).setUp(twice)).isEmpty();
        }
    }
}
