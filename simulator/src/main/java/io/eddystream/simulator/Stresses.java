package io.eddystream.simulator;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/** The variances of the three velocities and the covariance of u and w, m²/s²: the integrals of the air's tensor. */
record Stresses(double uu, double vv, double ww, double uw) {
    /** The integrals are made at these steps of Γ, and interpolated to about 0.1 %. */
    private static final double GAMMA_STEP = 0.25;

    private static final double LOG_STEP = 0.6;
    private static final Cache<ShearedTensor, double[]> CACHE =
            Caffeine.newBuilder().maximumSize(1000).executor(Runnable::run).build();

    static Stresses of(Air air) {
        double gamma = air.shear().gamma();
        double position = Math.abs(gamma) / GAMMA_STEP;
        double share = position - Math.floor(position);
        double[] below = integrals(air, Math.floor(position));
        double[] above = integrals(air, Math.ceil(position));
        double[] s = new double[below.length];
        for (int i = 0; i < s.length; i++) {
            s[i] = air.variance() * (below[i] + share * (above[i] - below[i]));
        }
        return new Stresses(s[0], s[1], s[2], Math.signum(gamma) * s[3]);
    }

    private static double[] integrals(Air air, double steps) {
        ShearedTensor tensor = new ShearedTensor(new VonKarmanSpectrum(1, air.anisotropy()), steps * GAMMA_STEP);
        return CACHE.get(tensor, Stresses::integrate);
    }

    /** The trapezoidal rule in ln kx, from 1e-4 to 1e6 of the knee. */
    private static double[] integrate(ShearedTensor tensor) {
        double[] sum = new double[4];
        for (double log = Math.log(1e-4); log < Math.log(1e6); log += LOG_STEP) {
            double width = 2 * LOG_STEP * Math.exp(log);
            tensor.acrossWind(Math.exp(log), (k, velocities, area) -> {
                for (double[] v : velocities) {
                    for (int i = 0; i < 3; i++) {
                        sum[i] += width * area * v[i] * v[i];
                    }
                    sum[3] += width * area * v[0] * v[2];
                }
            });
        }
        return sum;
    }
}
