package io.eddystream.ingest.source;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Helpers that search text eight bytes at a time. The bytes are in a long, the first in the lowest bits. */
public final class EightBytes {
    /** Multiplying a byte by this repeats it in all eight positions. */
    public static final long ONES = 0x0101010101010101L;

    static final long HIGH_BITS = 0x8080808080808080L;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private EightBytes() {}

    public static long at(byte[] bytes, int from) {
        return (long) LONGS.get(bytes, from);
    }

    /** Marks the first byte that is under the limit, which is at most 128. A borrow can mark later ones too. */
    public static long under(long word, int limit) {
        return (word - ONES * limit) & ~word & HIGH_BITS;
    }

    /** The place of the first marked byte; 8 if there is none. */
    public static int first(long marks) {
        return Long.numberOfTrailingZeros(marks) >>> 3;
    }
}
