package io.eddystream.estimator.engine;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.kafka.common.utils.Bytes;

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

    /** A buffer at the first part of the key, for the two methods below. */
    static ByteBuffer parts(Bytes key) {
        return ByteBuffer.wrap(key.get()).position(1);
    }

    @SuppressWarnings("ByteBufferBackingArray") // parts() wraps a whole array.
    static String nextText(ByteBuffer parts) {
        int start = parts.position();
        int end = start;
        while (parts.get(end) != 0) {
            end++;
        }
        parts.position(end + 1);
        return new String(parts.array(), start, end - start, StandardCharsets.UTF_8);
    }

    static long nextNumber(ByteBuffer parts) {
        return parts.getLong() ^ Long.MIN_VALUE;
    }
}
