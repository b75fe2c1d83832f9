package io.eddystream.aggregate.store;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes a stored value, which begins with the version of its format. {@link Unpacker} reads it. */
public final class Packer {
    private ByteBuffer bytes;

    public Packer(int version, int expectedSize) {
        bytes = ByteBuffer.allocate(expectedSize + 16).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put((byte) version);
    }

    /**
     * Writes a variable-length integer: seven bits in each byte, with the sign in the lowest bit, so that small numbers
     * take few bytes.
     */
    public Packer number(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            bytes.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        bytes.put((byte) rest);
        return this;
    }

    /** Writes whether there is a value, and then the value as a {@link #number}. */
    Packer optional(@Nullable Long value) {
        return value == null ? number(0) : number(1).number(value);
    }

    /** Writes the length, then each value as a {@link #number}. */
    public Packer numbers(int[] values) {
        number(values.length);
        for (int value : values) {
            number(value);
        }
        return this;
    }

    /** Writes the length, then each value's difference from the previous value. */
    Packer rising(int[] values) {
        number(values.length);
        long previous = 0;
        for (int value : values) {
            number(value - previous);
            previous = value;
        }
        return this;
    }

    public Packer text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        return number(utf8.length).raw(utf8);
    }

    Packer raw(byte[] values) {
        reserve(values.length);
        bytes.put(values);
        return this;
    }

    Packer raw(char[] values) {
        reserve(Character.BYTES * values.length);
        bytes.asCharBuffer().put(values);
        bytes.position(bytes.position() + Character.BYTES * values.length);
        return this;
    }

    Packer raw(int[] values) {
        reserve(Integer.BYTES * values.length);
        bytes.asIntBuffer().put(values);
        bytes.position(bytes.position() + Integer.BYTES * values.length);
        return this;
    }

    private void reserve(int length) {
        if (bytes.remaining() < length) {
            bytes = ByteBuffer.allocate(2 * bytes.capacity() + length)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .put(bytes.flip());
        }
    }

    public byte[] toBytes() {
        byte[] all = new byte[bytes.position()];
        bytes.get(0, all);
        return all;
    }
}
