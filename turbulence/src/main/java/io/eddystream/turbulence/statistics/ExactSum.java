package io.eddystream.turbulence.statistics;

/**
 * A sum of up to 2³¹ floats without rounding. It does not depend on their order, and a term can be taken out exactly,
 * however large it was beside the others. Terms under 1.2e-38 count as zero.
 */
public final class ExactSum {
    /** The number of {@link #parts}. */
    public static final int PARTS = 32;

    /** Part i sums the terms whose biased exponent is from 8 i to 8 i + 7, as integers. */
    private final long[] parts;

    public ExactSum() {
        this(new long[PARTS]);
    }

    /** The sum that gave these {@link #parts}. */
    public ExactSum(long[] parts) {
        this.parts = parts;
    }

    /** Adds a finite term {@code times} over; a negative number takes it out. */
    public void add(float term, int times) {
        int bits = Float.floatToRawIntBits(term);
        int exponent = bits >>> 23 & 0xFF;
        if (exponent != 0) {
            long size = (long) ((bits & 0x7F_FFFF) | 0x80_0000) << (exponent & 7);
            parts[exponent >> 3] += size * times * (bits >> 31 | 1);
        }
    }

    public double value() {
        double sum = 0;
        for (int part = 0; part < PARTS; part++) {
            sum += parts[part] == 0 ? 0 : Math.scalb((double) parts[part], 8 * part - 150);
        }
        return sum;
    }

    /** The whole state, for storing. */
    public long[] parts() {
        return parts.clone();
    }
}
