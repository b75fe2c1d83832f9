package io.eddystream.turbulence.model;

/** The modified Bessel function of the second kind, which Hipparchus lacks. */
final class Bessel {
    private static final double NEGLIGIBLE = 1e-17;

    private Bessel() {}

    /**
     * K of a real order, from K(x) = ∫ exp(-x cosh t) cosh(order · t) dt over t ≥ 0. The trapezoid rule converges
     * geometrically on this integrand. It takes microseconds, so it is for building tables.
     *
     * @param order between -2 and 2
     * @param x positive and finite
     */
    static double k(double order, double x) {
        if (!(x > 0 && Double.isFinite(x) && Math.abs(order) <= 2)) {
            throw new IllegalArgumentException("K(" + order + ", " + x + ") is out of range");
        }
        double step = Math.min(0.2, 0.5 / Math.sqrt(x));
        double sum = 0.5;
        double term = 1;
        for (int i = 1; term > NEGLIGIBLE * sum; i++) {
            double t = i * step;
            term = Math.exp(-x * (Math.cosh(t) - 1)) * Math.cosh(order * t);
            sum += term;
        }
        return sum * step * Math.exp(-x);
    }
}
