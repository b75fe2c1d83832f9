package io.eddystream.aggregate.store;

import io.eddystream.turbulence.api.Edr;
import io.eddystream.turbulence.statistics.LogScale;

/**
 * How a {@link Digest} holds a number in 16 bits. Codes rise with the value, from {@link LogScale#FIRST}. A value beyond
 * the range is held at the nearer end. Stored data depend on these constants.
 */
public enum Coding {
    /** {@link LogScale}, for dissipation rates. */
    LOGARITHMIC,
    /** The codes of ε, read as EDR. */
    CUBE_ROOT,
    /** A float with nine bits of fraction, so within 0.1 %. It covers ±1e9, and takes anything under 1e-9 for zero. */
    FLOATING,
    /** A bearing, in steps of 1/128 of a degree. */
    ANGLE;

    /** The number of codes, those under the first included. */
    static final int CODES = 1 << 16;

    /** The code of zero in {@link #FLOATING}. */
    public static final int ZERO = (LogScale.FIRST + CODES) / 2;

    private static final int DROPPED_BITS = 14;
    private static final int SMALLEST = Float.floatToIntBits(0x1p-30f) >> DROPPED_BITS;

    /** It leaves room for a histogram's outermost bucket. */
    private static final int LARGEST_SIZE = ZERO - LogScale.FIRST - 16;

    private static final int STEPS_PER_DEGREE = 128;

    public int code(double value) {
        return switch (this) {
            case LOGARITHMIC -> LogScale.code(value);
            case CUBE_ROOT -> LogScale.code(value * value * value);
            case FLOATING -> {
                int rounded =
                        (Float.floatToRawIntBits(Math.abs((float) value)) + (1 << (DROPPED_BITS - 1))) >> DROPPED_BITS;
                int size = Math.max(0, Math.min(LARGEST_SIZE, rounded - SMALLEST));
                yield value < 0 ? ZERO - size : ZERO + size;
            }
            case ANGLE -> LogScale.FIRST + Math.floorMod(Math.round(value * STEPS_PER_DEGREE), 360 * STEPS_PER_DEGREE);
        };
    }

    /** The value of a code from {@link LogScale#FIRST} on. */
    public double value(int code) {
        return switch (this) {
            case LOGARITHMIC -> LogScale.value(code);
            case CUBE_ROOT -> Edr.of(LogScale.value(code));
            case FLOATING ->
                Integer.signum(code - ZERO) * Float.intBitsToFloat((Math.abs(code - ZERO) + SMALLEST) << DROPPED_BITS);
            case ANGLE -> (double) (code - LogScale.FIRST) / STEPS_PER_DEGREE;
        };
    }
}
