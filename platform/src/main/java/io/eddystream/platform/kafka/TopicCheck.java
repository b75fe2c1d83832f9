package io.eddystream.platform.kafka;

import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;

/** The comparison of existing topics with what they must be, worded for the operator. */
final class TopicCheck {
    private final String address;
    private final Map<String, TopicDescription> topics;
    private final Map<String, Config> settings;

    /** @param settings of the topics for which they could be read */
    TopicCheck(String address, Map<String, TopicDescription> topics, Map<String, Config> settings) {
        this.address = address;
        this.topics = new TreeMap<>(topics);
        this.settings = settings;
    }

    /**
     * The number of partitions that most topics have. A topic with no setting of its own does not count, since Kafka
     * makes such a topic by itself for a subscriber that starts early. If most topics are there and all are such, an
     * administrator has made them, and all count.
     */
    int usualPartitions(int otherwise) {
        boolean madeByHand = topics.size() > Topic.values().length / 2
                && topics.keySet().stream().allMatch(this::hasOnlyDefaults);
        return topics.values().stream()
                .filter(topic -> madeByHand || !hasOnlyDefaults(topic.name()))
                .map(topic -> topic.partitions().size())
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue()
                        .thenComparing(Map.Entry::getKey, Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .orElse(otherwise);
    }

    private boolean hasOnlyDefaults(String topic) {
        Config config = settings.get(topic);
        return config != null
                && config.entries().stream()
                        .noneMatch(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG);
    }

    /**
     * Returns a warning for each topic whose settings do some harm.
     *
     * @throws ConfigurationException naming each topic that would lose data, with its remedy
     */
    List<String> against(Map<String, TopicSpec> specs, int partitions) {
        List<String> refusals = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        topics.forEach((name, topic) -> {
            Config config = settings.get(name);
            List<TopicSpec.Flaw> flaws = config == null
                    ? List.of()
                    : Objects.requireNonNull(specs.get(name)).flaws(config);
            if (topic.partitions().size() != partitions) {
                refusals.add(wrongPartitions(name, topic.partitions().size(), partitions));
            } else if (!flaws.isEmpty()) {
                (flaws.stream().anyMatch(TopicSpec.Flaw::fatal) ? refusals : warnings)
                        .add(describe(address, name, flaws));
            }
        });
        if (!refusals.isEmpty()) {
            throw new ConfigurationException(String.join("\n", refusals));
        }
        return warnings;
    }

    private String wrongPartitions(String topic, int found, int wanted) {
        String origin = hasOnlyDefaults(topic)
                ? " Kafka may have made it for a subscriber; stop that one until the services have started."
                : "";
        return "the topic " + topic + " has " + found + (found == 1 ? " partition" : " partitions") + " and needs "
                + wanted + ", as all topics do, so that a site's records stay together." + origin
                + " Copy any records that you need from it, and delete it: kafka-topics.sh --bootstrap-server "
                + address
                + " --delete --topic " + topic;
    }

    static String describe(String address, String topic, List<TopicSpec.Flaw> flaws) {
        return "the topic " + topic + " has "
                + flaws.stream()
                        .map(flaw -> flaw.setting() + "=" + flaw.found() + ", so " + flaw.harm())
                        .collect(Collectors.joining("; and "))
                + ". Change it with: kafka-configs.sh --bootstrap-server " + address
                + " --alter --entity-type topics --entity-name " + topic + " --add-config "
                + flaws.stream()
                        .map(flaw -> flaw.setting() + "=" + flaw.wanted())
                        .collect(Collectors.joining(","));
    }
}
