package io.eddystream.aggregate.store;

import java.util.Arrays;

/** A range of stored keys that includes {@code from} and excludes {@code to}. */
public record Range(byte[] from, byte[] to) {

    boolean isEmpty() {
        return Arrays.compareUnsigned(from, to) >= 0;
    }

    /** The part of the range that follows this key. */
    Range after(byte[] key) {
        return new Range(Arrays.copyOf(key, key.length + 1), to);
    }
}
