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
}
