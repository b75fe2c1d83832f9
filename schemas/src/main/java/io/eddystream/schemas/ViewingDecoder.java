package io.eddystream.schemas;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.util.Utf8;
import org.jspecify.annotations.Nullable;

/**
 * Avro's binary decoder, except that a field of bytes is a view of the encoded record and not a copy. It refuses a length
 * that the record cannot hold, since Avro would first allocate that much memory.
 */
final class ViewingDecoder extends Decoder {
    private final byte[] bytes;
    private final BinaryDecoder in;

    ViewingDecoder(byte[] bytes, int from) {
        this.bytes = bytes;
        this.in = DecoderFactory.get().binaryDecoder(bytes, from, bytes.length - from, null);
    }

    @Override
    public ByteBuffer readBytes(@Nullable ByteBuffer reusable) throws IOException {
        int length = checked(in.readLong());
        int start = bytes.length - in.inputStream().available();
        in.skipFixed(length);
        return ByteBuffer.wrap(bytes).slice(start, length);
    }

    /** A count of bytes, or of items, which take at least a byte each. */
    private int checked(long count) throws IOException {
        int left = in.inputStream().available();
        if (count < 0 || count > left) {
            throw new EOFException("a length of " + count + " where " + left + " bytes are left");
        }
        return (int) count;
    }

    @Override
    public Utf8 readString(@Nullable Utf8 reusable) throws IOException {
        return new Utf8(readString());
    }

    @Override
    public void readFixed(byte[] into, int start, int length) throws IOException {
        in.readFixed(into, start, length);
    }

    @Override
    public void skipFixed(int length) throws IOException {
        in.skipFixed(length);
    }

    @Override
    public boolean readBoolean() throws IOException {
        return in.readBoolean();
    }

    @Override
    public int readInt() throws IOException {
        return in.readInt();
    }

    @Override
    public long readLong() throws IOException {
        return in.readLong();
    }

    @Override
    public float readFloat() throws IOException {
        return in.readFloat();
    }

    @Override
    public double readDouble() throws IOException {
        return in.readDouble();
    }

    @Override
    public String readString() throws IOException {
        ByteBuffer text = readBytes(null);
        return new String(bytes, text.arrayOffset(), text.remaining(), StandardCharsets.UTF_8);
    }

    @Override
    public int readEnum() throws IOException {
        return in.readEnum();
    }

    @Override
    public int readIndex() throws IOException {
        return in.readIndex();
    }

    @Override
    public long readArrayStart() throws IOException {
        return checked(in.readArrayStart());
    }

    @Override
    public long arrayNext() throws IOException {
        return checked(in.arrayNext());
    }

    @Override
    public long skipArray() throws IOException {
        return in.skipArray();
    }

    @Override
    public long readMapStart() throws IOException {
        return checked(in.readMapStart());
    }

    @Override
    public long mapNext() throws IOException {
        return checked(in.mapNext());
    }

    @Override
    public long skipMap() throws IOException {
        return in.skipMap();
    }

    @Override
    public void readNull() throws IOException {
        in.readNull();
    }

    @Override
    public void skipString() throws IOException {
        in.skipString();
    }

    @Override
    public void skipBytes() throws IOException {
        in.skipBytes();
    }
}
