package io.eddystream.simulator;

/** Von Kármán's covariance in physical space. The simulator works in wavenumber space, so this checks it. */
final class Theory {
    private static final double STEP = 0.01;
    private static final double LOWEST = -14;
    private static final double[] F = new double[1900];
    private static final double[] G = new double[F.length];

    static {
        for (int i = 0; i < F.length; i++) {
            double x = Math.exp(LOWEST + i * STEP);
            F[i] = 0.5925485 * Math.cbrt(x) * besselK(1.0 / 3, x);
            G[i] = 0.29627426 * Math.pow(x, 4.0 / 3) * besselK(2.0 / 3, x);
        }
    }

    private Theory() {}

    private static double besselK(double order, double x) {
        double sum = Math.exp(-x) / 2;
        for (double t = 0.2; t < 20; t += 0.2) {
            sum += Math.exp(-x * Math.cosh(t)) * Math.cosh(order * t);
        }
        return 0.2 * sum;
    }

    /** Covariance of the velocities along unit vectors a and b at points r apart. */
    static double covariance(Air air, double[] a, double[] b, double[] r) {
        double distance = Math.sqrt(dot(r, r));
        double position = (Math.log(0.7468342 * distance / air.integralScale()) - LOWEST) / STEP;
        if (position < 0) {
            return air.variance() * dot(a, b);
        }
        int i = (int) Math.min(position, F.length - 2);
        double f = F[i] + (position - i) * (F[i + 1] - F[i]);
        double g = G[i] + (position - i) * (G[i + 1] - G[i]);
        return air.variance() * ((f - g) * dot(a, b) + g * dot(a, r) * dot(b, r) / (distance * distance));
    }

    /** The structure function of one component, for a separation along x. */
    static double structure(Air air, int component, double separation) {
        double[] axis = new double[3];
        axis[component] = 1;
        return 2 * (air.variance() - covariance(air, axis, axis, new double[] {separation, 0, 0}));
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
