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
 * Stored input, by kind, instrument and time. It uses two state stores. The index has a small header for each entry,
 * and the content of the entries that never expire. The second store has the content that expires. When content expires
 * its header is kept, to distinguish a window that has lost its samples from one that never had any.
 */
final class InputStore {
    private static final int HEADER_BYTES = 3 * Long.BYTES + Integer.BYTES;
    private static final long EXPIRED = -1;
    private static final int MOST_EXPIRED_AT_ONCE = 100_000;

    private final KeyValueStore<Bytes, byte[]> index;
    private final KeyValueStore<Bytes, byte[]> contents;

    /**
     * A header.
     *
     * @param covers the time of the content's measurements
     * @param count how many samples it holds
     * @param arrival the wall-clock time at which the entry last arrived
     */
    record Entry(Bytes key, Span covers, int count, long arrival, byte[] inline) {
        boolean expired() {
            return arrival == EXPIRED;
        }
    }

    InputStore(KeyValueStore<Bytes, byte[]> index, KeyValueStore<Bytes, byte[]> contents) {
        this.index = index;
        this.contents = contents;
    }

    /** The start of an entry's key. Further parts tell apart the entries of one time. */
    static StoreKey keyPrefix(EntryKind entryKind, String site, String instrument, long time) {
        return StoreKey.on(entryKind).text(site).text(instrument).number(time);
    }

    void put(EntryKind entryKind, Bytes key, Span covers, int count, byte[] content, long now) {
        if (entryKind.expires()) {
            contents.put(key, content);
            index.put(StoreKey.on(EntryKind.ARRIVALS).number(now).key(key).build(), new byte[0]);
        }
        putHeader(new Entry(key, covers, count, now, entryKind.expires() ? new byte[0] : content));
    }

    void remove(Entry entry) {
        index.put(entry.key(), null);
        if (entry.inline().length == 0 && !entry.expired()) {
            contents.put(entry.key(), null);
        }
    }

    @Nullable
    Entry find(Bytes key) {
        byte[] header = index.get(key);
        return header == null ? null : entry(key, header);
    }

    /** The entries whose times lie within the span, expired ones too, in the order of their keys. */
    List<Entry> between(EntryKind entryKind, String site, String instrument, Span span) {
        List<Entry> entries = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> headers = headers(entryKind, site, instrument, span)) {
            headers.forEachRemaining(header -> entries.add(entry(header.key, header.value)));
        }
        return entries;
    }

    boolean any(EntryKind entryKind, String site, String instrument, Span span) {
        try (KeyValueIterator<Bytes, byte[]> headers = headers(entryKind, site, instrument, span)) {
            return headers.hasNext();
        }
    }

    /**
     * The headers within the span. Every key has further parts after its time, so none equals the inclusive upper
     * bound.
     */
    private KeyValueIterator<Bytes, byte[]> headers(EntryKind entryKind, String site, String instrument, Span span) {
        return index.range(
                keyPrefix(entryKind, site, instrument, span.start()).build(),
                keyPrefix(entryKind, site, instrument, span.end()).build());
    }

    /** The content of an entry that has not expired. */
    byte[] content(Entry entry) {
        return entry.inline().length > 0 ? entry.inline() : Objects.requireNonNull(contents.get(entry.key()));
    }

    /** Drops content that last arrived before this time, or as much of it as fits one transaction. */
    void expire(long cutoff) {
        List<Bytes> arrivals = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> queue = index.range(
                StoreKey.on(EntryKind.ARRIVALS).build(),
                StoreKey.on(EntryKind.ARRIVALS).number(cutoff).build())) {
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
                contents.put(entry.key(), null);
                putHeader(new Entry(entry.key(), entry.covers(), entry.count(), EXPIRED, entry.inline()));
            }
            index.put(arrival, null);
        }
    }

    private void putHeader(Entry entry) {
        index.put(
                entry.key(),
                ByteBuffer.allocate(HEADER_BYTES + entry.inline().length)
                        .putLong(entry.covers().start())
                        .putLong(entry.covers().end())
                        .putInt(entry.count())
                        .putLong(entry.arrival())
                        .put(entry.inline())
                        .array());
    }

    private static Entry entry(Bytes key, byte[] header) {
        ByteBuffer fields = ByteBuffer.wrap(header);
        return new Entry(
                key,
                new Span(fields.getLong(), fields.getLong()),
                fields.getInt(),
                fields.getLong(),
                Arrays.copyOfRange(header, HEADER_BYTES, header.length));
    }
}
