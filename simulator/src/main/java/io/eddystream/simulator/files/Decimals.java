package io.eddystream.simulator.files;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for headers, the network file and the truth table. */
final class Decimals {
    private Decimals() {}

    /** Seven significant digits at most, with no exponent; empty if not finite. */
    static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value, MathContext.DECIMAL32)
                        .stripTrailingZeros()
                        .toPlainString()
                : "";
    }

    /** Degrees as a bearing from 0 to 360. */
    static String bearing(double degrees) {
        return plain(degrees - 360 * Math.floor(degrees / 360));
    }
}
