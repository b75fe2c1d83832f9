package io.eddystream.turbulence.model;

/**
 * Von Kármán's model of homogeneous isotropic turbulence, with a Kolmogorov constant of 2 (as in Smalikho and Banakh
 * 2017). The covariance of velocity components i and j at separation r is
 *
 * <pre>B_ij = σ² [f δij - g (δij - r_i r_j / r²)]</pre>
 *
 * <p>so f is the correlation along r and f - g the correlation across it. L is the integral of f over r. The functions
 * take r / L and read tables whose relative error is under 1e-5 out to 10 L.
 */
public final class VonKarman {
    /** C in the inertial-range structure function along the separation, C (ε r)^⅔. */
    public static final double KOLMOGOROV = 2;

    /** The same constant for the one-sided spectrum along the wind, a ε^⅔ k^-5/3. It is C_K over 1.5 Γ(1/3). */
    public static final double SPECTRAL_CONSTANT = KOLMOGOROV / 4.0184;

    /** L / L₀, the integral scale over the outer scale. */
    public static final double INTEGRAL_PER_OUTER_SCALE = 0.746834;

    /** σ² / (ε L)^⅔. */
    public static final double VARIANCE_FACTOR = 1.2717;

    /** 2^⅔ / Γ(⅓), which makes f(0) = 1. */
    private static final double NORM = 0.5925485155415755;

    /** The limit of (1 - f) / x^⅔ at x = 0, which is 2^-⅔ Γ(⅔) / Γ(4/3). */
    private static final double INERTIAL_LIMIT = 0.9552748264769612;

    // Both tables are in t = x^⅓ and divided by t², which leaves them smooth and finite at zero.
    private static final int STEPS = 4096;
    private static final double LAST_T = 3.2;
    private static final double[] ONE_MINUS_F = new double[STEPS + 2];
    private static final double[] G = new double[STEPS + 2];

    static {
        ONE_MINUS_F[0] = INERTIAL_LIMIT;
        G[0] = INERTIAL_LIMIT / 3;
        for (int i = 1; i < G.length; i++) {
            double t = i * LAST_T / STEPS;
            double x = t * t * t;
            ONE_MINUS_F[i] = (1 - NORM * t * Bessel.k(1.0 / 3, x)) / (t * t);
            G[i] = NORM / 2 * t * t * Bessel.k(2.0 / 3, x);
        }
    }

    private VonKarman() {}

    /** The correlation of the component along the separation, at r / L. */
    public static double f(double separationPerScale) {
        return 1 - oneMinusF(separationPerScale);
    }

    /** 1 - f at r / L, without cancellation at small separations. */
    public static double oneMinusF(double separationPerScale) {
        return read(ONE_MINUS_F, separationPerScale, 1);
    }

    /** By how much the correlation across the separation falls short of f, at r / L. */
    public static double g(double separationPerScale) {
        return read(G, separationPerScale, 0);
    }

    /** σ² of one component in m²/s², from ε in m²/s³ and the integral scale in m. */
    public static double variance(double epsilon, double integralScale) {
        double root = Math.cbrt(epsilon * integralScale);
        return VARIANCE_FACTOR * root * root;
    }

    /** ε in m²/s³, from σ² of one component and the integral scale. */
    public static double epsilon(double variance, double integralScale) {
        return Math.pow(variance / VARIANCE_FACTOR, 1.5) / integralScale;
    }

    private static double read(double[] table, double separationPerScale, double farAway) {
        double t = Math.cbrt(INTEGRAL_PER_OUTER_SCALE * Math.abs(separationPerScale));
        if (t >= LAST_T) {
            return farAway;
        }
        double position = t * (STEPS / LAST_T);
        int i = (int) position;
        return t * t * (table[i] + (position - i) * (table[i + 1] - table[i]));
    }
}
