package io.eddystream.turbulence.statistics;

/**
 * The dimensionless dissipation rate of Monin–Obukhov similarity, φε = κ z ε / u*³. It is 1 in neutral air where
 * dissipation balances the production by shear. The theory holds in the surface layer over flat, uniform ground, well
 * above the roughness elements.
 */
public final class Similarity {
    /** The lowest z/L for which {@link #published} gives a value. */
    public static final double MOST_UNSTABLE = -2;

    /** The highest z/L for which {@link #published} gives a value. */
    public static final double MOST_STABLE = 10;

    private static final double VON_KARMAN = 0.4;

    private Similarity() {}

    /**
     * φε; NaN unless the height and the friction velocity are positive.
     *
     * @param height m above the ground
     * @param epsilon m²/s³
     * @param frictionVelocity m/s
     */
    public static double phiEpsilon(double height, double epsilon, double frictionVelocity) {
        return height > 0 && frictionVelocity > 0
                ? VON_KARMAN * height * epsilon / (frictionVelocity * frictionVelocity * frictionVelocity)
                : Double.NaN;
    }

    /**
     * φε as field studies have fitted it to z/L; NaN outside {@link #MOST_UNSTABLE} to {@link #MOST_STABLE}. The two
     * branches come from different studies, and do not meet at 0.
     *
     * <ul>
     *   <li>Stable: 0.8 + 2.5 z/L, from CASES-99 data up to z/L = 10 (Hartogensis and de Bruin 2005, Boundary-Layer
     *       Meteorology 116, 253).
     *   <li>Unstable: (1 + 0.5 |z/L|^(2/3))^(3/2), the surface layer's form in the boundary condition {@code
     *       pasquillAtmBoundaryLayer} for OpenFOAM. It is not followed far into free convection, where u* no longer
     *       scales the turbulence.
     * </ul>
     */
    public static double published(double zOverL) {
        if (!(zOverL >= MOST_UNSTABLE && zOverL <= MOST_STABLE)) {
            return Double.NaN;
        }
        return zOverL < 0 ? Math.pow(1 + 0.5 * Math.cbrt(zOverL * zOverL), 1.5) : 0.8 + 2.5 * zOverL;
    }
}
