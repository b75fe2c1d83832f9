package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;

/** The topics that were deleted and made again since a service last ran, and what the service does about them. */
final class ReplacedTopics {
    /** Stopped instances stay in their consumer group until their sessions end. */
    private static final Duration GROUP_PATIENCE = Duration.ofMinutes(1);

    private final ServiceTopics topics;
    private final StateNotes notes;
    private final Set<String> names = new TreeSet<>();

    /** A topic whose id was never noted, as in a folder of 0.1.0, is not among them. */
    ReplacedTopics(ServiceTopics topics, StateNotes notes) {
        this.topics = topics;
        this.notes = notes;
        topics.ids().forEach((name, id) -> {
            if (!notes.text(key(name)).orElse(id).equals(id)) {
                names.add(name);
            }
        });
    }

    Set<String> names() {
        return names;
    }

    /**
     * Deals with a loss of only some topics, and then notes the present ids. A loss of all needs nothing here, since
     * the service starts empty and ingest sends its files again.
     */
    void recover(Pipe pipe, KafkaSettings kafka, Admin admin, LossReports reports) {
        List<String> changelogs = topics.ids().keySet().stream()
                .filter(name -> name.endsWith(ServiceTopics.CHANGELOG))
                .toList();
        List<String> lost = changelogs.stream().filter(names::contains).toList();
        if (pipe.inputs().stream().map(kafka::name).anyMatch(this::isKept)) {
            if (!lost.isEmpty()) {
                reportLostStores(lost, kafka.prefix() + pipe.name(), admin, reports);
            } else {
                pipe.outputs().stream()
                        .filter(output ->
                                output.content() != Topic.Content.NOTICES && names.contains(kafka.name(output)))
                        .forEach(output -> reports.send(kafka.name(output), lostOutput(output, changelogs)));
            }
        }
        topics.ids().forEach((name, id) -> notes.put(key(name), id));
    }

    private boolean isKept(String topic) {
        return !names.contains(topic) && notes.text(key(topic)).isPresent();
    }

    private void reportLostStores(List<String> lost, String group, Admin admin, LossReports reports) {
        boolean rewound = lost.stream().allMatch(topics::isEmpty) && rewind(admin, group);
        reports.send(
                String.join(", ", lost),
                "the changelog was deleted, and with it what the service had stored. "
                        + (rewound
                                ? "The service reads its input again from the oldest record. "
                                : "Unless another instance has reported that it reads its input again, stop them all,"
                                        + " delete the consumer group " + group + " and start them. ")
                        + "Run 'eddystream reprocess' to send the files whose samples have expired");
    }

    /** Deletes the group's offsets, and returns whether none are left. */
    private static boolean rewind(Admin admin, String group) {
        long deadline = System.nanoTime() + GROUP_PATIENCE.toNanos();
        while (!await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .isEmpty()) {
            try {
                await(admin.deleteConsumerGroups(List.of(group)).all());
            } catch (GroupNotEmptyException | GroupIdNotFoundException e) {
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
                Admins.pause();
            }
        }
        return true;
    }

    private static String lostOutput(Topic output, List<String> changelogs) {
        return "the topic was deleted, and lacks what was published before. To fill it, "
                + (changelogs.isEmpty() || output.content() == Topic.Content.SAMPLES
                        ? ""
                        : "delete the service's changelogs (" + String.join(", ", changelogs)
                                + "), restart the service, and ")
                + "run 'eddystream reprocess'";
    }

    private static String key(String topic) {
        return "id." + topic;
    }
}
