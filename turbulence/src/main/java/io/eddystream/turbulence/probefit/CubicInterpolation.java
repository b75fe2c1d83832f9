package io.eddystream.turbulence.probefit;

/**
 * Cubic Lagrange interpolation through four nodes of an even grid.
 *
 * @param first the index of the first node
 * @param weights of the four nodes
 */
record CubicInterpolation(int first, double[] weights) {
    /** Interpolation through the two nodes on each side of a position, which is in grid steps. */
    static CubicInterpolation at(double position) {
        return through((int) Math.floor(position) - 1, position);
    }

    /** Interpolation on a finite grid. Near its ends, the four nodes lie to one side of the position. */
    static CubicInterpolation within(double position, int nodes) {
        return through(Math.max(0, Math.min(nodes - 4, (int) Math.floor(position) - 1)), position);
    }

    private static CubicInterpolation through(int first, double position) {
        double a = position - first;
        double b = a - 1;
        double c = a - 2;
        double d = a - 3;
        return new CubicInterpolation(
                first, new double[] {-b * c * d / 6, a * c * d / 2, -a * b * d / 2, a * b * c / 6});
    }

    /** Interpolates values of which node i lies at {@code offset + i * stride}. */
    double of(double[] values, int offset, int stride) {
        int at = offset + first * stride;
        return weights[0] * values[at]
                + weights[1] * values[at + stride]
                + weights[2] * values[at + 2 * stride]
                + weights[3] * values[at + 3 * stride];
    }
}
