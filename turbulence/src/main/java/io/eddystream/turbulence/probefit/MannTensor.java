package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.numerics.Logarithm;
import java.util.List;
import org.hipparchus.util.FastMath;

/**
 * The spectral tensor of uniformly sheared turbulence (Mann 1994, J. Fluid Mech. 273, the model without blocking; IEC
 * 61400-1). Each wave of von Kármán's isotropic field is distorted by the shear for the lifetime of an eddy of its
 * size. x is along the wind and z is up. Γ = 0 is isotropic, and a negative Γ is a wind that falls with height.
 *
 * <p>The model is for neutral air away from the ground. It includes no buoyancy, and no turning of the wind with
 * height.
 */
final class MannTensor {
    /** α in E(k) = α ε^⅔ k^(-5/3), for a structure-function constant of 2. */
    private static final double KOLMOGOROV = 1.521;

    /** The tensor's integrals at Γ = 0 to 5, over the mean of its three variances. */
    private static final List<Stresses> PROPORTIONS = List.of(
            Stresses.of(1, 1, 1, 0, 0),
            Stresses.of(1.067, 0.973, 0.960, -0.216, 0),
            Stresses.of(1.266, 0.952, 0.782, -0.353, 0),
            Stresses.of(1.500, 0.910, 0.591, -0.402, 0),
            Stresses.of(1.704, 0.851, 0.445, -0.404, 0),
            Stresses.of(1.870, 0.789, 0.341, -0.387, 0));

    private MannTensor() {}

    /** β / Γ, the lifetime of eddies of wavenumber kL: (kL)^-⅔ / √₂F₁(1/3, 17/6; 4/3; -(kL)^-2). */
    static double lifetime(double kl) {
        // The function is the integral of (1 + t³ / (kL)²)^(-17/6) over t from 0 to 1.
        int steps = 2000;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            double t = (i + 0.5) / steps;
            sum += Math.pow(1 + t * t * t / (kl * kl), -17.0 / 6) / steps;
        }
        return Math.pow(kl, -2.0 / 3) / Math.sqrt(sum);
    }

    /**
     * The variance of one velocity component for each steradian and unit of ln k, over (ε / k)^⅔.
     *
     * @param wave the unit vector of the wave, which must not be vertical
     * @param kl its wavenumber times L
     * @param beta Γ times its {@link #lifetime}
     * @param component a unit vector
     */
    static double density(Vec wave, double kl, double beta, Vec component) {
        double k1 = Math.abs(wave.x()) < 1e-6 ? 1e-6 : wave.x();
        double k2 = wave.y();
        double k30 = wave.z() + beta * k1;
        double horizontal = k1 * k1 + k2 * k2;
        double root = Math.sqrt(horizontal);
        double k0 = horizontal + k30 * k30;
        double c1 = beta * k1 * k1 * (k0 - 2 * k30 * k30 + beta * k1 * k30) / horizontal;
        double c2 = k2 * k0 / (horizontal * root) * FastMath.atan2(beta * k1 * root, k0 - k30 * k1 * beta);
        // The contribution of each component of the undistorted wave to the measured component.
        double x = component.x();
        double y = component.y();
        double z = x * (c1 - c2 * k2 / k1) + y * (c1 * k2 / k1 + c2) + component.z() * k0;
        double along = x * k1 + y * k2 + z * k30;
        double energy = Math.exp(-17.0 / 6 * Logarithm.of(k0 + 1 / (kl * kl)));
        return KOLMOGOROV / (4 * Math.PI) * energy * (k0 * (x * x + y * y + z * z) - along * along);
    }

    /** The mean variance of the three components at ε = 1 m²/s³, for Mann's length in m. Good to 5 % up to Γ = 5. */
    static double meanVariance(double length, double shear) {
        return VonKarman.variance(1, VonKarman.INTEGRAL_PER_OUTER_SCALE * length) * varianceGain(shear);
    }

    /** The stresses at one of the {@link Shapes}' Γ, over the mean of the three variances. */
    static Stresses proportions(int shearIndex) {
        double shear = Shapes.shear(shearIndex);
        Stresses s = PROPORTIONS.get((int) Math.abs(shear));
        return shear < 0 ? Stresses.of(s.uu(), s.vv(), s.ww(), -s.uw(), 0) : s;
    }

    /** The factor by which shear raises the mean variance. */
    static double varianceGain(double shear) {
        return 1 + 0.1 * Math.pow(Math.abs(shear), 1.6);
    }
}
