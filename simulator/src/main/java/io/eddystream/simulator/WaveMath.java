package io.eddystream.simulator;

/** Trigonometry for the inner loops, good to 3e-7, and the choice of transform length. */
final class WaveMath {
    private static final int STEPS = 4096;
    private static final double[] SINE = new double[STEPS + 1];

    static {
        for (int i = 0; i <= STEPS; i++) {
            SINE[i] = StrictMath.sin(2 * Math.PI * i / STEPS);
        }
    }

    private WaveMath() {}

    static double sin(double radians) {
        double position = radians * (STEPS / (2 * Math.PI));
        double whole = Math.floor(position);
        int i = (int) ((long) whole & (STEPS - 1));
        return SINE[i] + (position - whole) * (SINE[i + 1] - SINE[i]);
    }

    static double cos(double radians) {
        return sin(radians + Math.PI / 2);
    }

    /** sin x / x. */
    static double sinc(double x) {
        return Math.abs(x) < 0.1 ? 1 - x * x / 6 : sin(x) / x;
    }

    /** Sample j of a series, from the complex forward transform of its amplitudes on the lines n + ½. */
    static double sample(double[] transformed, int j) {
        int lines = transformed.length / 2;
        double halfLine = Math.PI * j / lines;
        return transformed[2 * j] * cos(halfLine) + transformed[2 * j + 1] * sin(halfLine);
    }

    /** An even length of small factors. It has a factor 3 because JTransforms starts threads for powers of two. */
    static int transformLength(double atLeast) {
        Require.within("samples in one realisation", atLeast, 0, 3e7);
        long best = Long.MAX_VALUE;
        for (int base : new int[] {6, 18, 30, 90, 150}) {
            long length = base;
            while (length < atLeast) {
                length *= 2;
            }
            best = Math.min(best, length);
        }
        return (int) best;
    }
}
