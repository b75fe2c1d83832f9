package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;

import io.eddystream.platform.network.ConfigurationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.streams.StreamsConfig;

/** Checks a set of topics and creates those that are missing. Many services can do so at once. */
final class TopicSetup {
    private final KafkaSettings kafka;
    private final Admin admin;
    private final Map<String, TopicSpec> specs = new TreeMap<>();
    private final Map<String, TopicDescription> existing;
    private final TopicCheck check;

    TopicSetup(KafkaSettings kafka, Admin admin, Map<String, TopicSpec> wanted) {
        this.kafka = kafka;
        this.admin = admin;
        Map<String, String> asked = number(MIN_IN_SYNC_REPLICAS_CONFIG)
                .or(() -> number(StreamsConfig.topicPrefix(MIN_IN_SYNC_REPLICAS_CONFIG)))
                .map(replicas -> Map.of(MIN_IN_SYNC_REPLICAS_CONFIG, replicas.toString()))
                .orElse(Map.of());
        wanted.forEach((name, spec) -> specs.put(name, spec.with(asked)));
        Set<String> all = await(admin.listTopics().names());
        List<String> present = specs.keySet().stream().filter(all::contains).toList();
        existing = await(admin.describeTopics(present).allTopicNames());
        check = new TopicCheck(kafka.address(), existing, Admins.readableSettings(admin, present));
    }

    /** The number of partitions that the existing topics have, or this one if there are none. */
    int usualPartitions(int otherwise) {
        return check.usualPartitions(otherwise);
    }

    /**
     * Creates the missing topics, unless an existing one is unfit, and returns the warnings for the operator.
     *
     * @throws ConfigurationException with the remedy
     */
    List<String> complete(int partitions) {
        List<String> warnings = new ArrayList<>(check.against(specs, partitions));
        List<String> singleCopies = new ArrayList<>(createMissing(partitions));
        existing.values().stream()
                .filter(topic -> topic.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1))
                .forEach(topic -> singleCopies.add(topic.name()));
        int brokers = singleCopies.isEmpty()
                ? 0
                : await(admin.describeCluster().nodes()).size();
        if (brokers > 1) {
            warnings.add(
                    "the cluster has " + brokers + " brokers, but these topics have one replica and are lost with one"
                            + " broker's disk: "
                            + String.join(", ", singleCopies.stream().sorted().toList())
                            + ". Add replicas with kafka-reassign-partitions.sh, and set replication.factor in --kafka-config");
        }
        return warnings;
    }

    /** Returns the new topics that have one replica. */
    private List<String> createMissing(int partitions) {
        Optional<Short> replication = number(StreamsConfig.REPLICATION_FACTOR_CONFIG);
        List<NewTopic> missing = specs.entrySet().stream()
                .filter(spec -> !existing.containsKey(spec.getKey()))
                .map(spec -> new NewTopic(spec.getKey(), Optional.of(partitions), replication)
                        .configs(spec.getValue().settings()))
                .toList();
        var created = admin.createTopics(missing);
        List<String> singleCopies = new ArrayList<>();
        for (Map.Entry<String, KafkaFuture<Void>> topic : new TreeMap<>(created.values()).entrySet()) {
            if (awaitCreated(topic.getKey(), topic.getValue())
                    && hasOneReplica(created.replicationFactor(topic.getKey()))) {
                singleCopies.add(topic.getKey());
            }
        }
        return singleCopies;
    }

    private static boolean hasOneReplica(KafkaFuture<Integer> replicas) {
        try {
            return await(replicas) == 1;
        } catch (TopicAuthorizationException e) {
            // The account may create topics and not read their settings.
            return false;
        }
    }

    private static boolean awaitCreated(String topic, KafkaFuture<Void> created) {
        try {
            await(created);
            return true;
        } catch (TopicExistsException raced) {
            // Another service has just created the topic.
            return false;
        } catch (TopicAuthorizationException e) {
            throw new TopicAuthorizationException("the topic " + topic + " is missing or hidden, and this Kafka account"
                    + " may not create it; start a central service of this release first, and check the ACLs");
        }
    }

    /** A count among the user's settings. Kafka takes -1 for the cluster's default. */
    private Optional<Short> number(String setting) {
        String text = kafka.overrides().getOrDefault(setting, "-1").strip();
        if (!text.matches("-1|[1-9]\\d{0,3}")) {
            throw new ConfigurationException(
                    "the Kafka setting " + setting + " must be a number of replicas, such as 2");
        }
        return Optional.of(Short.valueOf(text)).filter(count -> count > 0);
    }
}
