package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Stored input, by shelf, instrument and time. Each entry has a small label in the ledger. Its content lies beside the
 * label if it stays for good, and in the bulk store if it expires. The label of expired content remains, which is how a
 * window that has lost its samples is told from one that never had any.
 */
final class Timeline {
    private static final int LABEL_BYTES = 3 * Long.BYTES + Integer.BYTES;
    private static final long EXPIRED = -1;
    private static final int MOST_EXPIRED_AT_ONCE = 100_000;

    private final KeyValueStore<Bytes, byte[]> ledger;
    private final KeyValueStore<Bytes, byte[]> bulk;

    /**
     * A label.
     *
     * @param covers the time that the content speaks of
     * @param count how many samples it holds
     * @param arrival the wall-clock time at which it last came
     */
    record Entry(Bytes key, Span covers, int count, long arrival, byte[] inline) {
        boolean expired() {
            return arrival == EXPIRED;
        }
    }

    Timeline(KeyValueStore<Bytes, byte[]> ledger, KeyValueStore<Bytes, byte[]> bulk) {
        this.ledger = ledger;
        this.bulk = bulk;
    }

    /** The start of an entry's key. Further parts tell apart the entries of one time. */
    static StoreKey place(Shelf shelf, String site, String instrument, long time) {
        return StoreKey.on(shelf).text(site).text(instrument).number(time);
    }

    void put(Shelf shelf, Bytes key, Span covers, int count, byte[] content, long now) {
        if (shelf.expires()) {
            bulk.put(key, content);
            ledger.put(StoreKey.on(Shelf.ARRIVALS).number(now).key(key).build(), new byte[0]);
        }
        label(new Entry(key, covers, count, now, shelf.expires() ? new byte[0] : content));
    }

    void remove(Entry entry) {
        ledger.put(entry.key(), null);
        if (entry.inline().length == 0 && !entry.expired()) {
            bulk.put(entry.key(), null);
        }
    }

    @Nullable
    Entry find(Bytes key) {
        byte[] label = ledger.get(key);
        return label == null ? null : entry(key, label);
    }

    /** The entries placed within the span, expired ones too, in the order of their keys. */
    List<Entry> between(Shelf shelf, String site, String instrument, Span span) {
        List<Entry> entries = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> labels = labels(shelf, site, instrument, span)) {
            labels.forEachRemaining(label -> entries.add(entry(label.key, label.value)));
        }
        return entries;
    }

    boolean any(Shelf shelf, String site, String instrument, Span span) {
        try (KeyValueIterator<Bytes, byte[]> labels = labels(shelf, site, instrument, span)) {
            return labels.hasNext();
        }
    }

    /** Every key goes on after its time, so none equals the inclusive upper bound. */
    private KeyValueIterator<Bytes, byte[]> labels(Shelf shelf, String site, String instrument, Span span) {
        return ledger.range(
                place(shelf, site, instrument, span.start()).build(),
                place(shelf, site, instrument, span.end()).build());
    }

    /** The content of an entry that has not expired. */
    byte[] content(Entry entry) {
        return entry.inline().length > 0 ? entry.inline() : Objects.requireNonNull(bulk.get(entry.key()));
    }

    /** Drops content that last arrived before this time, or as much of it as fits one transaction. */
    void expire(long cutoff) {
        List<Bytes> arrivals = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> queue = ledger.range(
                StoreKey.on(Shelf.ARRIVALS).build(),
                StoreKey.on(Shelf.ARRIVALS).number(cutoff).build())) {
            while (queue.hasNext() && arrivals.size() < MOST_EXPIRED_AT_ONCE) {
                KeyValue<Bytes, byte[]> next = queue.next();
                arrivals.add(next.key);
            }
        }
        for (Bytes arrival : arrivals) {
            ByteBuffer parts = StoreKey.parts(arrival);
            long time = StoreKey.nextNumber(parts);
            Entry entry = find(Bytes.wrap(Arrays.copyOfRange(arrival.get(), parts.position(), parts.limit())));
            if (entry != null && entry.arrival() == time) {
                bulk.put(entry.key(), null);
                label(new Entry(entry.key(), entry.covers(), entry.count(), EXPIRED, entry.inline()));
            }
            ledger.put(arrival, null);
        }
    }

    private void label(Entry entry) {
        ledger.put(
                entry.key(),
                ByteBuffer.allocate(LABEL_BYTES + entry.inline().length)
                        .putLong(entry.covers().start())
                        .putLong(entry.covers().end())
                        .putInt(entry.count())
                        .putLong(entry.arrival())
                        .put(entry.inline())
                        .array());
    }

    private static Entry entry(Bytes key, byte[] label) {
        ByteBuffer fields = ByteBuffer.wrap(label);
        return new Entry(
                key,
                new Span(fields.getLong(), fields.getLong()),
                fields.getInt(),
                fields.getLong(),
                Arrays.copyOfRange(label, LABEL_BYTES, label.length));
    }
}
