package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.state.StoreBuilder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The topics of one Streams service, as they were when it started.
 *
 * @param ids of its inputs, outputs and changelogs, by name; a topic that is deleted and made again gets another id
 * @param changelogStarts the first offset of each changelog's partitions
 * @param changelogEnds the offset after the last record of each changelog's partitions
 * @param tombstoneTime the shortest {@code delete.retention.ms} of its changelogs
 */
record ServiceTopics(
        Map<String, String> ids,
        Map<TopicPartition, Long> changelogStarts,
        Map<TopicPartition, Long> changelogEnds,
        Duration tombstoneTime) {
    static final String CHANGELOG = "-changelog";

    private static final Logger LOG = LoggerFactory.getLogger(ServiceTopics.class);
    private static final Duration KAFKAS_TOMBSTONE_TIME = Duration.ofDays(1);

    /**
     * Checks the service's changelogs and creates those that are missing. Streams would create them too, but only
     * after it has opened the local stores.
     */
    static ServiceTopics setUp(Pipe pipe, KafkaSettings kafka, Admin admin) {
        Map<String, TopicDescription> topics =
                new TreeMap<>(await(admin.describeTopics(Stream.concat(pipe.inputs().stream(), pipe.outputs().stream())
                                .map(kafka::name)
                                .distinct()
                                .toList())
                        .allTopicNames()));
        Topic input = pipe.inputs().get(0);
        int partitions = Objects.requireNonNull(topics.get(kafka.name(input)))
                .partitions()
                .size();

        Map<String, TopicSpec> changelogs = new HashMap<>();
        List<TopicPartition> changelogPartitions = new ArrayList<>();
        for (StoreBuilder<?> store : pipe.stores()) {
            if (store.loggingEnabled()) {
                String name = changelog(kafka.prefix() + pipe.name(), store.name());
                changelogs.put(
                        name, TopicSpec.changelog().with(usersSettings(kafka)).with(store.logConfig()));
                for (int partition = 0; partition < partitions; partition++) {
                    changelogPartitions.add(new TopicPartition(name, partition));
                }
            }
        }
        new TopicSetup(kafka, admin, changelogs).complete(partitions).forEach(LOG::warn);
        topics.putAll(await(admin.describeTopics(changelogs.keySet()).allTopicNames()));

        Map<String, String> ids = new TreeMap<>();
        topics.forEach((name, topic) -> ids.put(name, topic.topicId().toString()));
        Duration tombstoneTime = Admins.readableSettings(admin, changelogs.keySet()).values().stream()
                .map(settings -> TopicSpec.value(settings, TopicConfig.DELETE_RETENTION_MS_CONFIG))
                .filter(millis -> !millis.isEmpty())
                .map(millis -> Duration.ofMillis(Long.parseLong(millis)))
                .min(Duration::compareTo)
                .orElse(KAFKAS_TOMBSTONE_TIME);
        return new ServiceTopics(
                ids,
                Admins.offsets(admin, changelogPartitions, OffsetSpec.earliest()),
                Admins.endOffsets(admin, changelogPartitions),
                tombstoneTime);
    }

    /** The name that Streams gives a store's changelog. */
    static String changelog(String application, String store) {
        return application + "-" + store + CHANGELOG;
    }

    /** What Streams would pass to a changelog: the user's settings that start with {@code topic.}. */
    private static Map<String, String> usersSettings(KafkaSettings kafka) {
        Map<String, String> settings = new HashMap<>();
        kafka.overrides().forEach((key, value) -> {
            if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                settings.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value.strip());
            }
        });
        return settings;
    }

    boolean isEmpty(String changelog) {
        return changelogEnds.entrySet().stream()
                .noneMatch(end -> end.getKey().topic().equals(changelog) && end.getValue() > 0);
    }
}
