package io.eddystream.schemas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Converts between arrays and the little-endian bytes of a block. Reading never moves a buffer's position. */
public final class Packed {
    private Packed() {}

    public static ByteBuffer empty() {
        return ByteBuffer.allocate(0);
    }

    public static ByteBuffer of(float[] values) {
        return of(values, values.length);
    }

    /** The first {@code count} values. */
    public static ByteBuffer of(float[] values, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Float.BYTES);
        view(bytes).asFloatBuffer().put(values, 0, count);
        return bytes;
    }

    public static ByteBuffer of(int[] values) {
        return of(values, values.length);
    }

    /** The first {@code count} values. */
    public static ByteBuffer of(int[] values, int count) {
        ByteBuffer bytes = ByteBuffer.allocate(count * Integer.BYTES);
        view(bytes).asIntBuffer().put(values, 0, count);
        return bytes;
    }

    /** How many float32 or int32 values the bytes hold. */
    public static int count(ByteBuffer bytes) {
        if (bytes.remaining() % Float.BYTES != 0) {
            throw new IllegalArgumentException(bytes.remaining() + " bytes are not a whole number of 32-bit values");
        }
        return bytes.remaining() / Float.BYTES;
    }

    public static float[] floats(ByteBuffer bytes) {
        float[] values = new float[count(bytes)];
        view(bytes).asFloatBuffer().get(values);
        return values;
    }

    public static int[] ints(ByteBuffer bytes) {
        int[] values = new int[count(bytes)];
        view(bytes).asIntBuffer().get(values);
        return values;
    }

    public static byte[] bytes(ByteBuffer bytes) {
        byte[] values = new byte[bytes.remaining()];
        bytes.duplicate().get(values);
        return values;
    }

    /** A little-endian view, for reading values in place. */
    public static ByteBuffer view(ByteBuffer bytes) {
        return bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    }
}
