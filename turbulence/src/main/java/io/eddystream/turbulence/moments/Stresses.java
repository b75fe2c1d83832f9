package io.eddystream.turbulence.moments;

/**
 * The variances and covariances of the wind, in m²/s². u is along the mean wind, v is to its left and w is up. One that
 * is not known is NaN.
 *
 * @param tke half the sum of the three variances, which can be known when they are not
 */
public record Stresses(double uu, double vv, double ww, double uw, double vw, double tke) {
    public static final Stresses UNKNOWN =
            new Stresses(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    /** From all three variances. */
    public static Stresses of(double uu, double vv, double ww, double uw, double vw) {
        return new Stresses(uu, vv, ww, uw, vw, (uu + vv + ww) / 2);
    }

    /** Only those that do not depend on the wind's direction. */
    public Stresses withoutDirection() {
        return new Stresses(Double.NaN, Double.NaN, ww, Double.NaN, Double.NaN, tke);
    }
}
