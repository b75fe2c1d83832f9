package io.eddystream.aggregate.store;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Heights are kept as whole centimetres, so that they can be compared and used in keys. */
public final class Heights {
    /** Of a sonic whose height is not given. */
    public static final int UNKNOWN = Integer.MIN_VALUE;
    /** Metres, up or down. */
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

    /** Metres as the tables have them; empty if unknown. */
    public static String label(int height) {
        return height == UNKNOWN
                ? ""
                : BigDecimal.valueOf(height, 2).stripTrailingZeros().toPlainString();
    }
}
