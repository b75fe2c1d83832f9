package io.eddystream.aggregate.store;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Converts heights to and from whole centimetres. They are stored in that form so that they can be compared and used in
 * keys.
 */
public final class Heights {
    /** The height of a sonic whose height is not given, and of a row in a table without heights. */
    public static final int UNKNOWN = Integer.MIN_VALUE;
    /** The largest possible height above or below the ground, in metres. */
    public static final double LIMIT = 1e6;

    private Heights() {}

    public static int of(@Nullable Double metres) {
        if (metres == null || metres.isNaN()) {
            return UNKNOWN;
        }
        if (Math.abs(metres) > LIMIT) {
            throw new IllegalArgumentException("a height of " + metres + " m is impossible");
        }
        return (int) Math.round(100 * metres);
    }

    public static @Nullable Double metres(int height) {
        return height == UNKNOWN ? null : height / 100.0;
    }

    /** The height in metres, formatted as in the tables; empty if unknown. */
    public static String label(int height) {
        return height == UNKNOWN
                ? ""
                : BigDecimal.valueOf(height, 2).stripTrailingZeros().toPlainString();
    }
}
