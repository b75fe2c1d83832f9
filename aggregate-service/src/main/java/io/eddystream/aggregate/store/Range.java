package io.eddystream.aggregate.store;

import java.util.Arrays;

/** Stored keys from one up to, but without, another. */
public record Range(byte[] from, byte[] to) {

    boolean isEmpty() {
        return Arrays.compareUnsigned(from, to) >= 0;
    }

    /** The part that follows this key. */
    Range after(byte[] key) {
        return new Range(Arrays.copyOf(key, key.length + 1), to);
    }
}
