package io.eddystream.ingest.live;

import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What ingest reads from Kafka. A method throws a {@link KafkaException} if the brokers do not answer. */
interface KafkaView extends AutoCloseable {
    /**
     * A topic as it is now.
     *
     * @param id differs from that of an earlier topic of the same name
     * @param ends the offset after the last record of each partition
     */
    record TopicState(String id, List<Long> ends) {
        int partitionOf(String site) {
            return Keys.partition(site, ends.size());
        }

        long endOf(String site) {
            return ends.get(partitionOf(site));
        }
    }

    /** @param value null for a tombstone */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record StoredRequest(int partition, long offset, byte @Nullable [] value) {}

    /** Empty if the topic does not exist. */
    Optional<TopicState> describe(Topic topic);

    /** Sets the offset from which each of these partitions of {@code requests} is read. */
    void seekRequests(Map<Integer, Long> positions);

    /** The next requests; none if none come within so many milliseconds. */
    List<StoredRequest> pollRequests(long millis);

    /** The offset of the next request that {@link #pollRequests} can give from this partition. */
    long requestPosition(int partition);

    /** How far a service has read a partition; empty if it never has. */
    OptionalLong committed(String service, Topic topic, int partition);

    @Override
    void close();
}
