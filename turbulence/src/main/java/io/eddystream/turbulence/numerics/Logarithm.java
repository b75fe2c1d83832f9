package io.eddystream.turbulence.numerics;

import java.util.stream.IntStream;

/**
 * The natural logarithm for inner loops, in which a call to {@link Math#log} costs several times the arithmetic around
 * it. The error is under 4e-16. This bound is absolute where the result is under 1 in size, and relative elsewhere.
 */
public final class Logarithm {
    private static final int FRACTION_BITS = 52;
    private static final int INDEX_BITS = 8;
    private static final int SLICES = 1 << INDEX_BITS;
    private static final long ONE = Double.doubleToRawLongBits(1);
    private static final double OF_TWO = StrictMath.log(2);

    /** The inverse of the middle of each slice of [1, 2). */
    private static final double[] INVERSES = IntStream.range(0, SLICES)
            .mapToDouble(slice -> SLICES / (SLICES + slice + 0.5))
            .toArray();

    private static final double[] OF_MIDDLES = IntStream.range(0, SLICES)
            .mapToDouble(slice -> -StrictMath.log(INVERSES[slice]))
            .toArray();

    private Logarithm() {}

    /** Writes x as 2^power × a tabulated middle × (1 + rest), where the rest is so small that five terms suffice. */
    public static double of(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return Math.log(x);
        }
        long bits = Double.doubleToRawLongBits(x);
        int power = (int) (bits >> FRACTION_BITS) - Double.MAX_EXPONENT;
        int slice = (int) (bits >> (FRACTION_BITS - INDEX_BITS)) & (SLICES - 1);
        double rest = Double.longBitsToDouble((bits & ((1L << FRACTION_BITS) - 1)) | ONE) * INVERSES[slice] - 1;
        double square = rest * rest;
        double series = rest + square * (rest * (1.0 / 3) - 0.5 + square * (rest * 0.2 - 0.25));
        return power * OF_TWO + OF_MIDDLES[slice] + series;
    }
}
