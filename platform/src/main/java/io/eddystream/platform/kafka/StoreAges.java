package io.eddystream.platform.kafka;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StandbyUpdateListener;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.apache.kafka.streams.processor.TaskId;

/**
 * When each local store was last up to date with its changelog. Kafka removes a tombstone after the changelog's {@code
 * delete.retention.ms}, so an older store that catches up can keep what was deleted meanwhile.
 *
 * <p>As a listener, this throws when Streams is about to catch up such a store. Streams then closes the thread's tasks
 * as failed, which wipes their stores, and a new thread restores them whole.
 */
final class StoreAges implements StateRestoreListener, StandbyUpdateListener {
    private final StateNotes notes;
    private final Duration tombstoneTime;
    private final Map<TopicPartition, Long> starts;
    private final InstantSource clock;

    StoreAges(StateNotes notes, ServiceTopics topics, InstantSource clock) {
        this.notes = notes;
        this.tombstoneTime = topics.tombstoneTime();
        this.starts = topics.changelogStarts();
        this.clock = clock;
    }

    /** Whether records lie between a store's next offset and the changelog's end. One offset is a commit's marker. */
    static boolean isBehind(long next, long end) {
        return end - next > 1;
    }

    void markCurrent(TopicPartition changelog) {
        notes.put(key(changelog), clock.millis());
    }

    /** Gives a store of 0.1.0, which has no note, the time at which it was closed. */
    void markCurrentIfUnknown(TopicPartition changelog, long millis) {
        if (notes.number(key(changelog)).isEmpty()) {
            notes.put(key(changelog), millis);
        }
    }

    /** Whether a store that needs this offset next has nothing yet. */
    private boolean isEmpty(TopicPartition changelog, long next) {
        return next <= starts.getOrDefault(changelog, 0L);
    }

    /** Whether the store is too old to start catching up. Half of the tombstones' time is left for doing so. */
    boolean isTooOld(TopicPartition changelog) {
        return isOlder(changelog, tombstoneTime.dividedBy(2));
    }

    private boolean isOlder(TopicPartition changelog, Duration limit) {
        return notes.number(key(changelog)).stream().noneMatch(time -> clock.millis() - time <= limit.toMillis());
    }

    private static String key(TopicPartition changelog) {
        return "current." + changelog;
    }

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long next, long end) {
        if (isEmpty(changelog, next) || !isBehind(next, end)) {
            markCurrent(changelog);
        } else {
            refuseIf(isTooOld(changelog), changelog);
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long last, long count) {
        refuseIf(isOlder(changelog, tombstoneTime), changelog);
    }

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long count) {
        refuseIf(isOlder(changelog, tombstoneTime), changelog);
        markCurrent(changelog);
    }

    @Override
    public void onUpdateStart(TopicPartition changelog, String store, long next) {
        if (isEmpty(changelog, next)) {
            markCurrent(changelog);
        } else {
            refuseIf(isTooOld(changelog), changelog);
        }
    }

    @Override
    public void onBatchLoaded(TopicPartition changelog, String store, TaskId task, long last, long count, long end) {
        refuseIf(isOlder(changelog, tombstoneTime), changelog);
    }

    @Override
    public void onUpdateSuspended(TopicPartition changelog, String store, long last, long end, SuspendReason reason) {}

    private static void refuseIf(boolean tooOld, TopicPartition changelog) {
        if (tooOld) {
            throw new IllegalStateException("the local store of " + changelog
                    + " was out of use for so long that it may have missed withdrawals, and is restored from Kafka");
        }
    }
}
