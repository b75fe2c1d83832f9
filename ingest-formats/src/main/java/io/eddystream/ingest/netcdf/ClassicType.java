package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import java.nio.ByteBuffer;

/** The value types of netCDF, in the order of their codes from 1. Those after DOUBLE need CDF-5 or netCDF-4. */
enum ClassicType {
    BYTE(1),
    CHAR(1),
    SHORT(2),
    INT(4),
    FLOAT(4),
    DOUBLE(8),
    UBYTE(1),
    USHORT(2),
    UINT(4),
    INT64(8),
    UINT64(8);

    final int bytes;

    ClassicType(int bytes) {
        this.bytes = bytes;
    }

    static ClassicType of(int code) throws InputException {
        if (code < 1 || code > values().length) {
            throw new InputException("the netCDF header is damaged: there is no type " + code);
        }
        return values()[code - 1];
    }

    double next(ByteBuffer data) {
        return switch (this) {
            case BYTE, CHAR -> data.get();
            case SHORT -> data.getShort();
            case INT -> data.getInt();
            case FLOAT -> data.getFloat();
            case DOUBLE -> data.getDouble();
            case UBYTE -> Byte.toUnsignedInt(data.get());
            case USHORT -> Short.toUnsignedInt(data.getShort());
            case UINT -> (double) Integer.toUnsignedLong(data.getInt());
            case INT64 -> (double) data.getLong();
            case UINT64 -> {
                long bits = data.getLong();
                yield (double) bits + (bits < 0 ? span() : 0);
            }
        };
    }

    boolean isInteger() {
        return this != CHAR && this != FLOAT && this != DOUBLE;
    }

    /** The type of the same size without a sign; this type if there is none. */
    ClassicType unsigned() {
        return switch (this) {
            case BYTE -> UBYTE;
            case SHORT -> USHORT;
            case INT -> UINT;
            case INT64 -> UINT64;
            default -> this;
        };
    }

    /** What the netCDF library leaves in integers that were never written. A signed byte has no such value. */
    double defaultFill() {
        return switch (this) {
            case SHORT -> -Short.MAX_VALUE;
            case INT -> -Integer.MAX_VALUE;
            case INT64 -> -0x1p63;
            case UBYTE, USHORT, UINT, UINT64 -> span() - 1;
            default -> Double.NaN;
        };
    }

    /** How many values an integer of this size can take. */
    double span() {
        return Math.scalb(1.0, Byte.SIZE * bytes);
    }
}
