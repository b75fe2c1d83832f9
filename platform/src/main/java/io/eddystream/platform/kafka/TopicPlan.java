package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The topics that a network needs. Each service sets up its own changelogs when it starts.
 *
 * @param partitions of each topic; where some exist already, their number is taken instead
 * @param sampleRetention how long blocks stay on the raw and qc topics
 */
public record TopicPlan(int partitions, Duration sampleRetention) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicPlan.class);
    private static final Duration DEFAULT_RETENTION = Duration.ofDays(7);
    private static final Duration NOTICE_RETENTION = Duration.ofDays(30);
    private static final Duration QUESTION_RETENTION = Duration.ofHours(1);

    public static TopicPlan of(int partitions) {
        return new TopicPlan(partitions, DEFAULT_RETENTION);
    }

    /**
     * Checks the topics that exist, and creates the others, replicated as the user or else the cluster says. Many
     * services can run this at once.
     *
     * @throws io.eddystream.platform.network.ConfigurationException if an existing topic would lose data
     */
    public void create(KafkaSettings kafka) {
        setUp(kafka).forEach(LOG::warn);
    }

    /** As {@link #create}, and returns the warnings. */
    List<String> setUp(KafkaSettings kafka) {
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            TopicSetup setup = new TopicSetup(kafka, admin, specs(kafka));
            return setup.complete(setup.usualPartitions(partitions));
        }
    }

    /** A warning, with its remedy, for each topic of samples whose retention is not the plan's. */
    public List<String> retentionWarnings(KafkaSettings kafka) {
        List<String> warnings = new ArrayList<>();
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            new TreeMap<>(Admins.readableSettings(admin, sampleTopics(kafka)))
                    .forEach((topic, settings) -> otherRetention(settings)
                            .ifPresent(
                                    flaw -> warnings.add(TopicCheck.describe(kafka.address(), topic, List.of(flaw)))));
        }
        return warnings;
    }

    /**
     * Changes the settings of existing topics and changelogs where they do harm or differ from the plan's retention.
     * This is for a broker that serves one network and runs only while the services do, so that nobody else could.
     */
    public void adjust(KafkaSettings kafka) {
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            Set<String> present = await(admin.listTopics().names());
            Map<String, TopicSpec> specs = specs(kafka);
            specs.keySet().retainAll(present);
            present.stream()
                    .filter(topic -> topic.startsWith(kafka.prefix()) && topic.endsWith(ServiceTopics.CHANGELOG))
                    .forEach(topic -> specs.put(topic, TopicSpec.changelog()));
            Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
            Admins.readableSettings(admin, specs.keySet()).forEach((topic, settings) -> {
                List<TopicSpec.Flaw> flaws =
                        new ArrayList<>(Objects.requireNonNull(specs.get(topic)).flaws(settings));
                if (sampleTopics(kafka).contains(topic)) {
                    otherRetention(settings).ifPresent(flaws::add);
                }
                for (TopicSpec.Flaw flaw : flaws) {
                    LOG.info(
                            "{} of the topic {} changes from {} to {}",
                            flaw.setting(),
                            topic,
                            flaw.found(),
                            flaw.wanted());
                    changes.computeIfAbsent(Admins.resource(topic), resource -> new ArrayList<>())
                            .add(new AlterConfigOp(
                                    new ConfigEntry(flaw.setting(), flaw.wanted()), AlterConfigOp.OpType.SET));
                }
            });
            await(admin.incrementalAlterConfigs(changes).all());
            awaitApplied(admin, changes);
        }
    }

    /** The controller confirms a change before the broker, which answers for the settings, has it. */
    private static void awaitApplied(Admin admin, Map<ConfigResource, Collection<AlterConfigOp>> changes) {
        changes.forEach((topic, wanted) -> {
            while (!wanted.stream().allMatch(change -> isApplied(admin, topic, change.configEntry()))) {
                Admins.pause();
            }
        });
    }

    private static boolean isApplied(Admin admin, ConfigResource topic, ConfigEntry wanted) {
        return Admins.readableSettings(admin, List.of(topic.name())).values().stream()
                .allMatch(settings -> TopicSpec.value(settings, wanted.name()).equals(wanted.value()));
    }

    private Optional<TopicSpec.Flaw> otherRetention(Config topic) {
        String found = TopicSpec.value(topic, RETENTION_MS_CONFIG);
        String wanted = String.valueOf(sampleRetention.toMillis());
        if (found.isEmpty() || found.equals(wanted)) {
            return Optional.empty();
        }
        boolean shorter = !found.startsWith("-") && Long.parseLong(found) < sampleRetention.toMillis();
        String harm = shorter
                ? "a service that stops for less than --horizon can lose input"
                : "its samples take disk space for longer than --horizon";
        return Optional.of(new TopicSpec.Flaw(false, RETENTION_MS_CONFIG, found, wanted, harm));
    }

    private static List<String> sampleTopics(KafkaSettings kafka) {
        return Arrays.stream(Topic.values())
                .filter(topic -> topic.content() == Topic.Content.SAMPLES)
                .map(kafka::name)
                .toList();
    }

    private Map<String, TopicSpec> specs(KafkaSettings kafka) {
        Map<String, TopicSpec> specs = new HashMap<>();
        for (Topic topic : Topic.values()) {
            specs.put(
                    kafka.name(topic),
                    switch (topic.content()) {
                        case RESULTS -> TopicSpec.results();
                        case SAMPLES -> TopicSpec.expiring(sampleRetention);
                        case NOTICES -> TopicSpec.expiring(NOTICE_RETENTION);
                        case QUESTIONS -> TopicSpec.expiring(QUESTION_RETENTION);
                    });
        }
        return specs;
    }
}
