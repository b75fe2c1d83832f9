package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Completes the summaries of release 0.1.0, which lack the filled columns, and the heights of all tables but ε's. It reads
 * every result once, in slices, and the summary holds how far it has come.
 */
final class SeriesIndexer {
    private final KeyValueStore<Bytes, byte[]> store;
    private final Archive archive;
    private final Deque<SeriesId> waiting = new ArrayDeque<>();

    /** @param archive reads that same store */
    SeriesIndexer(KeyValueStore<Bytes, byte[]> store, Archive archive) {
        this.store = store;
        this.archive = archive;
        for (Summary summary : archive.shelf().scan("", StoreKeys.allSummaries(), Summary::decode)) {
            if (summary.filled().isComplete()) {
                continue;
            }
            // The series of ε go last: they are the longest, and ε itself does not wait for them.
            if (summary.series().table() == Table.EPSILON) {
                waiting.addLast(summary.series());
            } else {
                waiting.addFirst(summary.series());
            }
        }
    }

    boolean isDone() {
        return waiting.isEmpty();
    }

    /** Works until it is done, or until the time is up. It always makes some progress. */
    void work(BooleanSupplier timeIsUp) {
        while (!waiting.isEmpty() && index(waiting.getFirst(), timeIsUp)) {
            waiting.removeFirst();
        }
    }

    /** Returns whether the series is done. */
    private boolean index(SeriesId series, BooleanSupplier timeIsUp) {
        Bytes key = Bytes.wrap(StoreKeys.summary(series));
        byte[] stored = store.get(key);
        Summary summary = stored == null ? null : Summary.decode(series, stored);
        if (summary == null || summary.filled().isComplete()) {
            return true;
        }
        long previousStart = Long.MAX_VALUE;
        for (Profile result :
                archive.results(series, new Period(summary.filled().countedUpTo(), Period.ALWAYS.end()))) {
            long start = result.window().start();
            if (start > previousStart && timeIsUp.getAsBoolean()) {
                store.put(key, summary.indexedUpTo(start).encode());
                return false;
            }
            summary = summary.indexing(result);
            previousStart = start;
        }
        store.put(key, summary.indexedUpTo(Long.MAX_VALUE).encode());
        return true;
    }
}
