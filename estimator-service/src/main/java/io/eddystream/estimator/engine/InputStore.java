package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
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
    private static final int HEADER_BYTES = 4 * Long.BYTES + Integer.BYTES;
    private static final long EXPIRED = -1;

    /** An expired entry that was asked for is not asked for again for this long. */
    private static final long REQUEST_MILLIS = Span.DAY;

    private static final int MOST_EXPIRED_AT_ONCE = 100_000;

    private final KeyValueStore<Bytes, byte[]> index;
    private final KeyValueStore<Bytes, byte[]> contents;

    /**
     * A header.
     *
     * @param covers the time of the content's measurements
     * @param count how many samples it holds
     * @param arrival the wall-clock time at which the entry last arrived; once it has expired, -1 or the negative of the time at
     *     which it was asked for
     * @param stamp see {@link AppliedSettings}
     */
    record Entry(Bytes key, Span covers, int count, long arrival, long stamp, byte[] inline) {
        boolean expired() {
            return arrival < 0;
        }

        boolean isRequested(long now) {
            return arrival < EXPIRED && now + arrival < REQUEST_MILLIS;
        }

        boolean isOf(EntryKind entryKind) {
            return key.get()[0] == entryKind.code();
        }

        Series series() {
            return Series.next(StoreKey.parts(key));
        }

        /** The time in its key: a block's minute, or the start of a result's window. */
        long time() {
            return timeIn(key);
        }

        /** The file of a block. */
        String source() {
            ByteBuffer parts = StoreKey.parts(key);
            Series.next(parts);
            StoreKey.nextNumber(parts);
            return StoreKey.nextText(parts);
        }

        private Entry arrivedAt(long time) {
            return new Entry(key, covers, count, time, stamp, inline);
        }
    }

    InputStore(KeyValueStore<Bytes, byte[]> index, KeyValueStore<Bytes, byte[]> contents) {
        this.index = index;
        this.contents = contents;
    }

    void put(EntryKind entryKind, Bytes key, Span covers, int count, long stamp, byte[] content, long now) {
        if (entryKind.expires()) {
            contents.put(key, content);
            index.put(StoreKey.on(EntryKind.ARRIVALS).number(now).key(key).build(), new byte[0]);
        }
        putHeader(new Entry(key, covers, count, now, stamp, entryKind.expires() ? new byte[0] : content));
    }

    /** Notes that an entry has been asked for, if it has expired. */
    void markRequested(Entry entry, long now) {
        if (entry.expired()) {
            putHeader(entry.arrivedAt(-now));
        }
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
    List<Entry> between(EntryKind entryKind, Series series, Span span) {
        List<Entry> entries = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> headers = headers(entryKind, series, span)) {
            headers.forEachRemaining(header -> entries.add(entry(header.key, header.value)));
        }
        return entries;
    }

    boolean any(EntryKind entryKind, Series series, Span span) {
        try (KeyValueIterator<Bytes, byte[]> headers = headers(entryKind, series, span)) {
            return headers.hasNext();
        }
    }

    /** From the first to the last of the times in the series' keys that lie within the span. It serves for any kind of entry. */
    Optional<Span> times(EntryKind entryKind, Series series, Span span) {
        Bytes from = series.key(entryKind).number(span.start()).build();
        Bytes to = series.key(entryKind).number(span.end()).build();
        try (KeyValueIterator<Bytes, byte[]> rising = index.range(from, to);
                KeyValueIterator<Bytes, byte[]> falling = index.reverseRange(from, to)) {
            return rising.hasNext()
                    ? Optional.of(new Span(timeIn(rising.next().key), timeIn(falling.next().key) + 1))
                    : Optional.empty();
        }
    }

    private static long timeIn(Bytes key) {
        ByteBuffer parts = StoreKey.parts(key);
        StoreKey.skipText(parts);
        StoreKey.skipText(parts);
        return StoreKey.nextNumber(parts);
    }

    /**
     * The headers within the span. Every key has further parts after its time, so none equals the inclusive upper
     * bound.
     */
    private KeyValueIterator<Bytes, byte[]> headers(EntryKind entryKind, Series series, Span span) {
        return index.range(
                series.key(entryKind).number(span.start()).build(),
                series.key(entryKind).number(span.end()).build());
    }

    /** The content of an entry that has not expired. */
    byte[] content(Entry entry) {
        byte[] content = entry.inline().length > 0 ? entry.inline() : contents.get(entry.key());
        if (content == null) {
            // Only a reader on another thread than the task's can find that.
            throw new IllegalStateException("some samples expired or were withdrawn while they were being read");
        }
        return content;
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
                putHeader(entry.arrivedAt(EXPIRED));
            }
            index.put(arrival, null);
        }
    }

    /** The count is stored with its bits flipped, which tells the header from one of 0.1.0, without a stamp. */
    private void putHeader(Entry entry) {
        index.put(
                entry.key(),
                ByteBuffer.allocate(HEADER_BYTES + entry.inline().length)
                        .putLong(entry.covers().start())
                        .putLong(entry.covers().end())
                        .putInt(~entry.count())
                        .putLong(entry.arrival())
                        .putLong(entry.stamp())
                        .put(entry.inline())
                        .array());
    }

    private static Entry entry(Bytes key, byte[] header) {
        ByteBuffer fields = ByteBuffer.wrap(header);
        Span covers = new Span(fields.getLong(), fields.getLong());
        int count = fields.getInt();
        long arrival = fields.getLong();
        long stamp = count < 0 ? fields.getLong() : AppliedSettings.NO_STAMP;
        return new Entry(
                key,
                covers,
                count < 0 ? ~count : count,
                arrival,
                stamp,
                Arrays.copyOfRange(header, fields.position(), header.length));
    }
}
