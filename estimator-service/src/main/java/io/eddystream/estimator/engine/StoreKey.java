package io.eddystream.estimator.engine;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Builds and reads the keys of the estimators' stores, which sort as their parts do. A key starts with the code of its
 * {@link EntryKind}; text ends with a zero byte; a number is eight bytes, big-endian, with its sign bit flipped.
 */
final class StoreKey {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(96);

    private StoreKey() {}

    static StoreKey on(EntryKind entryKind) {
        StoreKey key = new StoreKey();
        key.bytes.write(entryKind.code());
        return key;
    }

    StoreKey text(String text) {
        bytes.writeBytes(text.getBytes(StandardCharsets.UTF_8));
        bytes.write(0);
        return this;
    }

    StoreKey number(long number) {
        bytes.writeBytes(
                ByteBuffer.allocate(Long.BYTES).putLong(number ^ Long.MIN_VALUE).array());
        return this;
    }

    StoreKey key(Bytes other) {
        bytes.writeBytes(other.get());
        return this;
    }

    Bytes build() {
        return Bytes.wrap(bytes.toByteArray());
    }

    /** Visits the store's entries whose keys start with this one. The action must not change the store. */
    void forEachIn(KeyValueStore<Bytes, byte[]> store, Consumer<KeyValue<Bytes, byte[]>> action) {
        try (KeyValueIterator<Bytes, byte[]> entries = store.prefixScan(build(), new BytesSerializer())) {
            entries.forEachRemaining(action);
        }
    }

    /** The lowest key above this one. */
    static Bytes after(Bytes key) {
        return Bytes.wrap(Arrays.copyOf(key.get(), key.get().length + 1));
    }

    /** A key above all that go on from a prefix with text, since UTF-8 has no byte of eight ones. */
    static Bytes afterAll(Bytes prefix) {
        Bytes end = after(prefix);
        end.get()[prefix.get().length] = (byte) 0xFF;
        return end;
    }

    /** A buffer at the first part of the key, for the methods below. */
    static ByteBuffer parts(Bytes key) {
        return ByteBuffer.wrap(key.get()).position(1);
    }

    @SuppressWarnings("ByteBufferBackingArray") // parts() wraps a whole array.
    static String nextText(ByteBuffer parts) {
        int start = parts.position();
        skipText(parts);
        return new String(parts.array(), start, parts.position() - 1 - start, StandardCharsets.UTF_8);
    }

    static void skipText(ByteBuffer parts) {
        int end = parts.position();
        while (parts.get(end) != 0) {
            end++;
        }
        parts.position(end + 1);
    }

    static long nextNumber(ByteBuffer parts) {
        return parts.getLong() ^ Long.MIN_VALUE;
    }
}
