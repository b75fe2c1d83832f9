package io.eddystream.turbulence.statistics;

/**
 * A positive number in 16 bits: 1024 steps to each factor of e, so that it is decoded to within 0.05 %. The scale
 * covers 5e-18 to 4e8, and a number beyond is held at the nearer end. Stored data depend on these constants.
 */
public final class LogScale {
    /** The lowest code. Those under it are free for other uses. */
    public static final int FIRST = 4096;

    private static final int LAST = 65_535;
    private static final double STEPS = 1024;
    private static final double ORIGIN = 44;
    private static final float[] VALUES = values();

    private LogScale() {}

    public static int code(double value) {
        return value > 0 ? (int) Math.max(FIRST, Math.min(LAST, (StrictMath.log(value) + ORIGIN) * STEPS)) : FIRST;
    }

    /** The nearest code that is on the scale. */
    public static int held(int code) {
        return Math.max(FIRST, Math.min(LAST, code));
    }

    /** 1 for a code that is on the scale, and 0 for one under it. */
    public static int count(int code) {
        return (FIRST - 1 - code) >>> 31;
    }

    /** Zero for a code under the scale. */
    public static double value(int code) {
        return VALUES[code];
    }

    /** The geometric mean of numbers whose codes have this mean. */
    public static double geometricMean(double meanCode) {
        return StrictMath.exp(logarithm(meanCode));
    }

    /** The natural logarithm of the number that a code stands for. */
    public static double logarithm(double code) {
        return (code + 0.5) / STEPS - ORIGIN;
    }

    private static float[] values() {
        float[] values = new float[LAST + 1];
        for (int code = FIRST; code <= LAST; code++) {
            values[code] = (float) geometricMean(code);
        }
        return values;
    }
}
