package io.eddystream.aggregate.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;

/**
 * The entries at one end of a range of keys. Reading by pages limits memory use, and a slow reader keeps no iterator
 * open.
 *
 * @param more whether the range has further entries
 */
public record Page(List<Entry> entries, boolean more) {
    private static final int VERSION = 1;
    private static final int FULL_BYTES = 1 << 20;

    /** A key and its value. */
    public record Entry(byte[] key, byte[] value) {}

    /** Which entries of a range are wanted. */
    public enum Part {
        /** About a megabyte of entries from the start of the range. */
        START,
        FIRST_ENTRY,
        LAST_ENTRY
    }

    public static Page read(ReadOnlyKeyValueStore<Bytes, byte[]> store, Range range, Part part) {
        List<Entry> entries = new ArrayList<>();
        if (range.isEmpty()) {
            return new Page(entries, false);
        }
        Bytes from = Bytes.wrap(range.from());
        Bytes to = Bytes.wrap(range.to());
        try (KeyValueIterator<Bytes, byte[]> found =
                part == Part.LAST_ENTRY ? store.reverseRange(from, to) : store.range(from, to)) {
            int room = part == Part.START ? FULL_BYTES : 1;
            while (room > 0 && found.hasNext()) {
                KeyValue<Bytes, byte[]> next = found.next();
                if (!Arrays.equals(next.key.get(), range.to())) {
                    entries.add(new Entry(next.key.get(), next.value));
                    room -= next.key.get().length + next.value.length;
                }
            }
            return new Page(entries, room <= 0);
        }
    }

    /** Encodes the page for transfer to another instance. */
    public byte[] encode() {
        Packer out = new Packer(VERSION, more ? FULL_BYTES : 1024);
        out.number(entries.size());
        for (Entry entry : entries) {
            out.number(entry.key.length)
                    .raw(entry.key)
                    .number(entry.value.length)
                    .raw(entry.value);
        }
        return out.number(more ? 1 : 0).toBytes();
    }

    public static Page decode(byte[] bytes) {
        Unpacker in = new Unpacker(VERSION, bytes);
        List<Entry> entries = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            entries.add(new Entry(in.bytes(in.integer()), in.bytes(in.integer())));
        }
        return new Page(entries, in.integer() == 1);
    }
}
