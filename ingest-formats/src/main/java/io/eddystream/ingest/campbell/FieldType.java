package io.eddystream.ingest.campbell;

import java.nio.ByteBuffer;

/** The binary types in which a logger stores a value. Each type has its own byte order, whatever the file. */
enum FieldType {
    IEEE4(4),
    IEEE4L(4),
    IEEE8(8),
    IEEE8L(8),
    IEEE4B(4),
    IEEE8B(8),
    ULONG(4),
    LONG(4),
    UINT2(2),
    INT2(2),
    UINT4(4),
    INT4(4),
    FP2(2),
    BOOL(1),
    BOOL2(2),
    BOOL4(4),
    BOOL8(1),
    SECNANO(8),
    NSEC(8),
    /** Text. The header gives its size, as in {@code ASCII(12)}. */
    ASCII(0);

    private static final double[] TENS = {1, 10, 100, 1000};
    private static final int FP2_LARGEST = 7999;

    final int bytes;

    FieldType(int bytes) {
        this.bytes = bytes;
    }

    /**
     * The value as TOA5 prints it; NaN for text, times and sets of flags.
     *
     * @param data in big-endian order
     */
    double read(ByteBuffer data, int at) {
        return switch (this) {
            case IEEE4, IEEE4L -> Float.intBitsToFloat(Integer.reverseBytes(data.getInt(at)));
            case IEEE8, IEEE8L -> Double.longBitsToDouble(Long.reverseBytes(data.getLong(at)));
            case IEEE4B -> data.getFloat(at);
            case IEEE8B -> data.getDouble(at);
            case ULONG -> (double) Integer.toUnsignedLong(Integer.reverseBytes(data.getInt(at)));
            case LONG -> Integer.reverseBytes(data.getInt(at));
            case UINT2 -> Short.toUnsignedInt(data.getShort(at));
            case INT2 -> data.getShort(at);
            case UINT4 -> (double) Integer.toUnsignedLong(data.getInt(at));
            case INT4 -> data.getInt(at);
            case FP2 -> fp2(data.getShort(at));
            case BOOL -> data.get(at) == 0 ? 0 : -1;
            case BOOL2 -> data.getShort(at) == 0 ? 0 : -1;
            case BOOL4 -> data.getInt(at) == 0 ? 0 : -1;
            case BOOL8, SECNANO, NSEC, ASCII -> Double.NaN;
        };
    }

    /**
     * Decodes Campbell's FP2: a sign, two bits for the decimal places and 13 bits for the digits. Codes above 7999 mean
     * NaN or infinity.
     */
    private static double fp2(short bits) {
        int digits = bits & 0x1FFF;
        double size = digits > FP2_LARGEST ? Double.NaN : digits / TENS[(bits >> 13) & 3];
        return bits < 0 ? -size : size;
    }
}
