package io.eddystream.platform.kafka;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_COMPACT;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_DELETE;
import static org.apache.kafka.common.config.TopicConfig.DELETE_RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.SEGMENT_MS_CONFIG;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;

/**
 * The settings that a topic is created with, and the test of an existing topic against them.
 *
 * @param usualTombstoneTime for a compacted topic, the {@code delete.retention.ms} below which it draws a warning
 */
record TopicSpec(Map<String, String> settings, Duration usualTombstoneTime) {
    /** Kafka never compacts or deletes the segment that is being written, so a quiet topic needs a limit in time. */
    private static final Duration SEGMENT_TIME = Duration.ofHours(6);

    /** A reader that takes longer than a tombstone lasts can see a value and miss its withdrawal. */
    private static final Duration LEAST_TOMBSTONE_TIME = Duration.ofHours(1);

    private static final String UNLIMITED = "-1";

    /**
     * A setting of an existing topic that does harm.
     *
     * @param fatal whether data would be lost in normal work
     */
    record Flaw(boolean fatal, String setting, String found, String wanted, String harm) {}

    static TopicSpec results() {
        // A subscriber that was away still has to learn what was withdrawn.
        return compacted(Duration.ofDays(365), Duration.ofDays(30));
    }

    /** Tombstones need not last, since {@link StoreAges} discards a store that may have missed one. */
    static TopicSpec changelog() {
        return compacted(Duration.ofDays(1), LEAST_TOMBSTONE_TIME)
                .with(Map.of(
                        SEGMENT_BYTES_CONFIG, String.valueOf(256 << 20), MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime"));
    }

    static TopicSpec expiring(Duration retention) {
        return common(Duration.ZERO)
                .with(Map.of(
                        CLEANUP_POLICY_CONFIG,
                        CLEANUP_POLICY_DELETE,
                        RETENTION_MS_CONFIG,
                        millis(retention),
                        RETENTION_BYTES_CONFIG,
                        UNLIMITED,
                        MESSAGE_TIMESTAMP_TYPE_CONFIG,
                        "LogAppendTime"));
    }

    private static TopicSpec compacted(Duration tombstoneTime, Duration usualTombstoneTime) {
        return common(usualTombstoneTime)
                .with(Map.of(
                        CLEANUP_POLICY_CONFIG,
                        CLEANUP_POLICY_COMPACT,
                        DELETE_RETENTION_MS_CONFIG,
                        millis(tombstoneTime)));
    }

    private static TopicSpec common(Duration usualTombstoneTime) {
        return new TopicSpec(
                Map.of(
                        SEGMENT_MS_CONFIG,
                        millis(SEGMENT_TIME),
                        MAX_MESSAGE_BYTES_CONFIG,
                        String.valueOf(KafkaSettings.ONE_RUN_BATCH_BYTES)),
                usualTombstoneTime);
    }

    TopicSpec with(Map<String, String> further) {
        Map<String, String> all = new HashMap<>(settings);
        all.putAll(further);
        return new TopicSpec(all, usualTombstoneTime);
    }

    List<Flaw> flaws(Config existing) {
        Comparison topic = new Comparison(existing);
        if (CLEANUP_POLICY_DELETE.equals(settings.get(CLEANUP_POLICY_CONFIG))) {
            topic.checkExpiring();
        } else {
            topic.checkCompacted();
        }
        if (topic.isBelow(MAX_MESSAGE_BYTES_CONFIG, Stage.MAX_RECORD_BYTES)) {
            topic.flaw(true, MAX_MESSAGE_BYTES_CONFIG, "Kafka would refuse the largest records");
        }
        String replicas = settings.get(MIN_IN_SYNC_REPLICAS_CONFIG);
        if (replicas != null && topic.isBelow(MIN_IN_SYNC_REPLICAS_CONFIG, Long.parseLong(replicas))) {
            topic.flaw(false, MIN_IN_SYNC_REPLICAS_CONFIG, "records are confirmed with fewer copies than you ask for");
        }
        return topic.flaws;
    }

    /** A setting's value, or empty text if the cluster does not state it. */
    static String value(Config topic, String setting) {
        ConfigEntry entry = topic.get(setting);
        return entry == null || entry.value() == null ? "" : entry.value();
    }

    private static String millis(Duration duration) {
        return String.valueOf(duration.toMillis());
    }

    private final class Comparison {
        private final Config existing;
        private final List<Flaw> flaws = new ArrayList<>();

        Comparison(Config existing) {
            this.existing = existing;
        }

        void checkExpiring() {
            if (has(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT)) {
                flaw(true, CLEANUP_POLICY_CONFIG, "Kafka would keep only the last of the records that share a key");
            }
            if (isLimited(RETENTION_BYTES_CONFIG)) {
                flaw(false, RETENTION_BYTES_CONFIG, "a backlog can be deleted before it is read");
            }
            if (has(MESSAGE_TIMESTAMP_TYPE_CONFIG, "CreateTime")) {
                flaw(false, MESSAGE_TIMESTAMP_TYPE_CONFIG, "records expire early if their sender's clock is behind");
            }
        }

        void checkCompacted() {
            boolean limited = isLimited(RETENTION_MS_CONFIG) || isLimited(RETENTION_BYTES_CONFIG);
            if (has(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_DELETE) && limited) {
                flaw(true, CLEANUP_POLICY_CONFIG, "Kafka would delete records that must be kept");
            } else if (!has(CLEANUP_POLICY_CONFIG, CLEANUP_POLICY_COMPACT)) {
                flaw(false, CLEANUP_POLICY_CONFIG, "replaced and withdrawn records stay on the disk");
            }
            if (isBelow(DELETE_RETENTION_MS_CONFIG, usualTombstoneTime.toMillis())) {
                flaw(
                        isBelow(DELETE_RETENTION_MS_CONFIG, LEAST_TOMBSTONE_TIME.toMillis()),
                        DELETE_RETENTION_MS_CONFIG,
                        "a reader that is away for longer keeps what was withdrawn meanwhile");
            }
        }

        boolean has(String setting, String word) {
            return value(existing, setting).contains(word);
        }

        boolean isLimited(String setting) {
            return value(existing, setting).matches("\\d+");
        }

        boolean isBelow(String setting, long least) {
            return isLimited(setting) && Long.parseLong(value(existing, setting)) < least;
        }

        void flaw(boolean fatal, String setting, String harm) {
            flaws.add(new Flaw(
                    fatal, setting, value(existing, setting), Objects.requireNonNull(settings.get(setting)), harm));
        }
    }
}
