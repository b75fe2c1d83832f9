package io.eddystream.platform.kafka;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
 * Removes, before a service starts, the local stores that do not match their changelogs. Streams trusts any store that
 * has a checkpoint. It restores a deleted one from the changelog.
 */
final class TaskFolders {
    private static final Logger LOG = LoggerFactory.getLogger(TaskFolders.class);
    private static final String CHECKPOINT = ".checkpoint";

    /** A line of Streams' checkpoint: topic, partition, and the offset of the last record that the store has. */
    private static final Pattern POSITION = Pattern.compile("(\\S+) (\\d{1,9}) (\\d{1,18})");

    /** The folder, beside those of the applications, for stores that were moved away. */
    private static final String SET_ASIDE = "set-aside";

    private enum Fault {
        OTHER_TOPICS("belong to topics that no longer exist"),
        AHEAD("hold records that Kafka has lost"),
        TOO_OLD("were out of use for so long that they may have missed withdrawals");

        private final String text;

        Fault(String text) {
            this.text = text;
        }
    }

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
                Map<TopicPartition, Long> positions = positions(task);
                long closed =
                        Files.getLastModifiedTime(task.resolve(CHECKPOINT)).toMillis();
                positions.keySet().forEach(changelog -> ages.markCurrentIfUnknown(changelog, closed));
                Optional<Fault> fault = positions.entrySet().stream()
                        .flatMap(position -> fault(position.getKey(), position.getValue()).stream())
                        .min(Comparator.naturalOrder());
                if (fault.isPresent()) {
                    remove(task, fault.get());
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot check the stores in " + application, e);
        }
    }

    /** A store that holds what Kafka has lost may be its last copy, so it is only moved away. */
    private static void remove(Path task, Fault fault) throws IOException {
        if (fault == Fault.TOO_OLD) {
            LOG.warn("the stores in {} {}, and are restored from Kafka", task, fault.text);
            // First, since Streams wipes a half-deleted folder if it has no checkpoint.
            Files.delete(task.resolve(CHECKPOINT));
            Utils.delete(task.toFile());
        } else {
            Path application = Objects.requireNonNull(task.toAbsolutePath().getParent());
            Path kept = Files.createTempDirectory(
                    Files.createDirectories(application.resolveSibling(SET_ASIDE)), application.getFileName() + "-");
            Files.move(task, kept.resolve(task.getFileName()));
            LOG.warn(
                    "the stores in {} {}, and are restored from Kafka; they were moved to {}, which can be deleted",
                    task,
                    fault.text,
                    kept);
        }
    }

    private Optional<Fault> fault(TopicPartition changelog, long last) {
        Long end = topics.changelogEnds().get(changelog);
        if (end == null) {
            return Optional.empty();
        } else if (replaced.contains(changelog.topic())) {
            return Optional.of(Fault.OTHER_TOPICS);
        } else if (last >= end) {
            return Optional.of(Fault.AHEAD);
        } else if (!StoreAges.isBehind(last + 1, end)) {
            ages.markCurrent(changelog);
        } else if (ages.isTooOld(changelog)) {
            return Optional.of(Fault.TOO_OLD);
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
