package io.eddystream.platform.kafka;

import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/**
 * How missing topics are created. Topics that exist are left as they are.
 *
 * @param partitions of each topic; where some exist already, their number is taken instead
 * @param sampleRetention how long blocks stay on the raw and qc topics
 */
public record TopicPlan(int partitions, Duration sampleRetention) {
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(7);

    private static final Duration NOTICE_RETENTION = Duration.ofDays(30);
    private static final Duration SEGMENT_TIME = Duration.ofHours(6);

    public static TopicPlan of(int partitions) {
        return new TopicPlan(partitions, DEFAULT_RETENTION);
    }

    /** Creates those that are missing, replicated as the user or else the cluster says. Many services can run this at once. */
    public void create(KafkaSettings kafka) {
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            Set<String> present = await(admin.listTopics().names());
            List<String> ours = Arrays.stream(Topic.values())
                    .map(kafka::name)
                    .filter(present::contains)
                    .toList();
            int count = ours.isEmpty() ? partitions : sharedPartitionCount(admin, ours);
            Optional<Short> replication = Optional.ofNullable(kafka.overrides().get("replication.factor"))
                    .map(Short::valueOf);
            List<NewTopic> missing = new ArrayList<>();
            for (Topic topic : Topic.values()) {
                if (!present.contains(kafka.name(topic))) {
                    missing.add(new NewTopic(kafka.name(topic), Optional.of(count), replication)
                            .configs(settings(topic.content())));
                }
            }
            for (KafkaFuture<Void> created :
                    admin.createTopics(missing).values().values()) {
                awaitCreated(created);
            }
        }
    }

    private static int sharedPartitionCount(Admin admin, List<String> topics) {
        Map<String, Integer> counts = new TreeMap<>();
        await(admin.describeTopics(topics).allTopicNames())
                .forEach((name, topic) -> counts.put(name, topic.partitions().size()));
        if (Set.copyOf(counts.values()).size() > 1) {
            throw new ConfigurationException(
                    "all topics need the same number of partitions, so that a site stays together: " + counts);
        }
        return counts.values().iterator().next();
    }

    private Map<String, String> settings(Topic.Content content) {
        if (content == Topic.Content.RESULTS) {
            return Map.of(
                    TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                    // A subscriber that was away still has to learn what was withdrawn.
                    TopicConfig.DELETE_RETENTION_MS_CONFIG, millis(Duration.ofDays(365)),
                    TopicConfig.SEGMENT_MS_CONFIG, millis(SEGMENT_TIME));
        }
        return Map.of(
                TopicConfig.CLEANUP_POLICY_CONFIG,
                TopicConfig.CLEANUP_POLICY_DELETE,
                TopicConfig.RETENTION_MS_CONFIG,
                millis(content == Topic.Content.SAMPLES ? sampleRetention : NOTICE_RETENTION),
                TopicConfig.RETENTION_BYTES_CONFIG,
                "-1",
                // Retention counts from the broker's clock, not from that of a field computer.
                TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                "LogAppendTime",
                TopicConfig.SEGMENT_MS_CONFIG,
                millis(SEGMENT_TIME));
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }

    private static void awaitCreated(KafkaFuture<Void> created) {
        try {
            await(created);
        } catch (TopicExistsException raced) {
            // Another service has just created the topic.
        }
    }

    private static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException(e);
        }
    }
}
