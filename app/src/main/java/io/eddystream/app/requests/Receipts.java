package io.eddystream.app.requests;

import io.eddystream.app.topics.TopicReader;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.GroupState;
import org.jspecify.annotations.Nullable;

/** Waits for the estimator applications to answer a request. */
final class Receipts implements AutoCloseable {
    private static final List<String> USUAL = List.of("estimator-lidar", "estimator-sonic");
    private static final long PAUSE_MILLIS = 250;

    private final KafkaSettings kafka;
    private final TopicReader reader;

    /** @throws KafkaException if the cluster does not answer or lacks the topics */
    Receipts(KafkaSettings kafka) {
        this.kafka = kafka;
        new TopicReader(kafka, List.of(Topic.REQUESTS)).close();
        this.reader = new TopicReader(kafka, List.of(Topic.RECEIPTS));
    }

    /** Waits for the applications that are running, and returns all that have not answered. */
    SortedSet<String> await(Request request, Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        Map<String, Boolean> running = applications();
        while (true) {
            reader.readToEnd(record -> {
                if (decoded(record.value()) instanceof Barrier receipt
                        && receipt.getToken().equals(request.getId())) {
                    running.remove(receipt.getService());
                }
                return true;
            });
            if (!running.containsValue(true) || System.nanoTime() - deadline >= 0) {
                return new TreeSet<>(running.keySet());
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    /** Null for a tombstone, or for what eddystream did not write. */
    static @Nullable SpecificRecord decoded(byte @Nullable [] value) {
        try {
            return value == null ? null : Records.decode(value);
        } catch (UnreadableRecordException foreign) {
            return null;
        }
    }

    /** Each application that has a consumer group, and whether it has members. If none can be listed, the usual two. */
    private Map<String, Boolean> applications() throws InterruptedException {
        Map<String, Boolean> running = new HashMap<>();
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            for (GroupListing group : admin.listGroups().all().get()) {
                if (USUAL.stream().anyMatch(name -> group.groupId().startsWith(kafka.prefix() + name))) {
                    running.put(
                            group.groupId().substring(kafka.prefix().length()),
                            !group.groupState().equals(Optional.of(GroupState.EMPTY)));
                }
            }
        } catch (ExecutionException notAllowed) {
            running.clear();
        }
        if (running.isEmpty()) {
            USUAL.forEach(name -> running.put(name, true));
        }
        return running;
    }

    @Override
    public void close() {
        reader.close();
    }
}
