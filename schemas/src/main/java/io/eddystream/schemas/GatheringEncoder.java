package io.eddystream.schemas;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.io.BinaryData;
import org.apache.avro.io.BinaryEncoder;

/** An Avro binary encoder that writes one array of the exact size, and copies a block's samples only once. */
final class GatheringEncoder extends BinaryEncoder {
    private static final int LONGEST_NUMBER = 10;

    private final List<Insert> inserts = new ArrayList<>();
    /** The encoding of everything except the fields of type bytes. */
    private byte[] rest = new byte[512];

    private int size;

    /** A field of type bytes, and its position in the encoding of the other fields. */
    private record Insert(int at, ByteBuffer bytes) {}

    byte[] toBytes() {
        int total = size;
        for (Insert insert : inserts) {
            total += insert.bytes().remaining();
        }
        byte[] encoded = new byte[total];
        ByteBuffer all = ByteBuffer.wrap(encoded);
        int from = 0;
        for (Insert insert : inserts) {
            all.put(rest, from, insert.at() - from).put(insert.bytes().duplicate());
            from = insert.at();
        }
        all.put(rest, from, size - from);
        return encoded;
    }

    @Override
    public void writeFixed(ByteBuffer bytes) {
        inserts.add(new Insert(size, bytes));
    }

    @Override
    public void writeFixed(byte[] bytes, int start, int length) {
        System.arraycopy(bytes, start, room(length), size, length);
        size += length;
    }

    @Override
    public void writeBoolean(boolean value) {
        size += BinaryData.encodeBoolean(value, room(1), size);
    }

    @Override
    public void writeInt(int value) {
        size += BinaryData.encodeInt(value, room(LONGEST_NUMBER), size);
    }

    @Override
    public void writeLong(long value) {
        size += BinaryData.encodeLong(value, room(LONGEST_NUMBER), size);
    }

    @Override
    public void writeFloat(float value) {
        size += BinaryData.encodeFloat(value, room(Float.BYTES), size);
    }

    @Override
    public void writeDouble(double value) {
        size += BinaryData.encodeDouble(value, room(Double.BYTES), size);
    }

    @Override
    protected void writeZero() {
        room(1)[size++] = 0;
    }

    @Override
    public int bytesBuffered() {
        return 0;
    }

    @Override
    public void flush() {}

    private byte[] room(int length) {
        if (size + length > rest.length) {
            rest = Arrays.copyOf(rest, 4 * (size + length));
        }
        return rest;
    }
}
