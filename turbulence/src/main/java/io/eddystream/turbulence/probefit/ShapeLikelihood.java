package io.eddystream.turbulence.probefit;

/**
 * A log-likelihood for each of the {@link Shapes}, as a parabola in u: the logarithm of the speed at which the eddies
 * pass, minus its expected value.
 *
 * @param value by shape, at u = 0
 * @param slope its first derivative
 * @param curvature its second, never positive
 */
record ShapeLikelihood(double[] value, double[] slope, double[] curvature) {
    static ShapeLikelihood flat() {
        return new ShapeLikelihood(new double[Shapes.COUNT], new double[Shapes.COUNT], new double[Shapes.COUNT]);
    }

    /** Adds a multiple of another log-likelihood. */
    void add(double weight, ShapeLikelihood other) {
        for (int shape = 0; shape < Shapes.COUNT; shape++) {
            value[shape] += weight * other.value[shape];
            slope[shape] += weight * other.slope[shape];
            curvature[shape] += weight * other.curvature[shape];
        }
    }
}
