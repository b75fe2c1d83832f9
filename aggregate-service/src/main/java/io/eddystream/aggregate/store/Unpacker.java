package io.eddystream.aggregate.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Packer} wrote. */
public final class Unpacker {
    private final ByteBuffer bytes;
    private final int version;

    /** @throws IllegalStateException if the value is in a later version of its format */
    public Unpacker(int latest, byte[] value) {
        bytes = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN);
        version = bytes.get();
        if (version < 1 || version > latest) {
            throw new IllegalStateException("the store holds format " + version
                    + ", perhaps of a later release; this one reads up to " + latest);
        }
    }

    /** The version of the format that the value is in, from 1. */
    public int version() {
        return version;
    }

    public long number() {
        long coded = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            coded |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (coded >>> 1) ^ -(coded & 1);
            }
        }
    }

    public int integer() {
        return (int) number();
    }

    @Nullable
    Long optional() {
        return number() == 0 ? null : number();
    }

    public int[] numbers() {
        int[] values = new int[integer()];
        for (int i = 0; i < values.length; i++) {
            values[i] = integer();
        }
        return values;
    }

    int[] rising() {
        int[] values = numbers();
        for (int i = 1; i < values.length; i++) {
            values[i] += values[i - 1];
        }
        return values;
    }

    public String text() {
        return new String(bytes(integer()), StandardCharsets.UTF_8);
    }

    byte[] bytes(int count) {
        byte[] values = new byte[count];
        bytes.get(values);
        return values;
    }

    char[] chars(int count) {
        char[] values = new char[count];
        bytes.asCharBuffer().get(values);
        bytes.position(bytes.position() + Character.BYTES * count);
        return values;
    }

    int[] ints(int count) {
        int[] values = new int[count];
        bytes.asIntBuffer().get(values);
        bytes.position(bytes.position() + Integer.BYTES * count);
        return values;
    }
}
