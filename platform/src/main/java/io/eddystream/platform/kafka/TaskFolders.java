package io.eddystream.platform.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes, before a service starts, the local stores that do not match their changelogs. Streams trusts any store that
 * has a checkpoint. It restores a deleted one from the changelog.
 */
final class TaskFolders {
    private static final Logger LOG = LoggerFactory.getLogger(TaskFolders.class);
    private static final String CHECKPOINT = ".checkpoint";

    /** A line of Streams' checkpoint: topic, partition, and the offset of the last record that the store has. */
    private static final Pattern POSITION = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,18})");

    private final ServiceTopics topics;
    private final Set<String> replaced;
    private final StoreAges ages;

    /** @param replaced the topics that are not those with which the stores were written */
    TaskFolders(ServiceTopics topics, Set<String> replaced, StoreAges ages) {
        this.topics = topics;
        this.replaced = replaced;
        this.ages = ages;
    }

    /** @param application the folder that holds a folder for each task */
    void deleteUnfit(Path application) {
        try {
            for (Path task : tasksIn(application)) {
                Optional<String> fault = positions(task).entrySet().stream()
                        .flatMap(position -> fault(position.getKey(), position.getValue()).stream())
                        .findFirst();
                if (fault.isPresent()) {
                    LOG.warn("the stores in {} {}, and are restored from Kafka", task, fault.get());
                    // First, since Streams wipes a half-deleted folder if it has no checkpoint.
                    Files.delete(task.resolve(CHECKPOINT));
                    Utils.delete(task.toFile());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot check the stores in " + application, e);
        }
    }

    private Optional<String> fault(TopicPartition changelog, long last) {
        Long end = topics.changelogEnds().get(changelog);
        if (end == null) {
            return Optional.empty();
        } else if (replaced.contains(changelog.topic())) {
            return Optional.of("belong to topics that no longer exist");
        } else if (last >= end) {
            return Optional.of("hold records that Kafka has lost");
        } else if (!StoreAges.isBehind(last + 1, end)) {
            ages.markCurrent(changelog);
        } else if (ages.isTooOld(changelog)) {
            return Optional.of("were out of use for so long that they may have missed withdrawals");
        }
        return Optional.empty();
    }

    private static List<Path> tasksIn(Path application) throws IOException {
        if (!Files.isDirectory(application)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(application)) {
            return entries.filter(task -> Files.exists(task.resolve(CHECKPOINT)))
                    .sorted()
                    .toList();
        }
    }

    private static Map<TopicPartition, Long> positions(Path task) throws IOException {
        Map<TopicPartition, Long> positions = new HashMap<>();
        for (String line : Files.readAllLines(task.resolve(CHECKPOINT), StandardCharsets.ISO_8859_1)) {
            Matcher position = POSITION.matcher(line);
            if (position.matches()) {
                positions.put(
                        new TopicPartition(position.group(1), Integer.parseInt(position.group(2))),
                        Long.parseLong(position.group(3)));
            }
        }
        return positions;
    }
}
