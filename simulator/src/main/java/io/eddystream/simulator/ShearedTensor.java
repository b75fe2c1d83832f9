package io.eddystream.simulator;

/**
 * Mann's spectral tensor (1994, J. Fluid Mech. 273): von Kármán turbulence of unit variance, after uniform shear has
 * distorted each eddy for its lifetime. It describes neutral air away from the ground. x is along the wind and z is up.
 *
 * @param spectrum of the undistorted field; its knee is 1 / Mann's length
 * @param gamma Γ, the shear times the lifetime of the large eddies
 */
record ShearedTensor(VonKarmanSpectrum spectrum, double gamma) {
    /** The smallest wavenumber, as a share of the knee k₀, at which the spectra along the wind still have structure. */
    static final double FINEST = 0.02;

    private static final double LOG_STEP = 0.02;
    private static final double LOG_LIMIT = 8;

    /** ₂F₁(1/3, 17/6; 4/3; -x⁻²)^-½ x^-⅔ at even steps of ln x. */
    private static final double[] LIFETIME = lifetimes();

    /** The step of the quadrature across the wind, in asinh of the wavenumber. */
    private static final double ACROSS_STEP = 0.3;

    /** The quadrature ends at this multiple of √(k₀² + kx²), and leaves out 2e-4 of the spectrum. */
    private static final double ACROSS_REACH = 200;

    /** Takes one node of a quadrature: its wave vector, its two {@link #velocities} and its area in ky and kz. */
    interface QuadratureNode {
        void accept(double[] k, double[][] velocities, double area);
    }

    static ShearedTensor of(Air air) {
        return new ShearedTensor(VonKarmanSpectrum.of(air), air.shear().gamma());
    }

    /** Puts in {@code velocities} the two independent velocities at k, whose outer products add up to the tensor. */
    void velocities(double[] k, double[][] velocities) {
        // At kx = 0 the distortion has a finite limit, which a tiny kx reaches.
        double kx = k[0] == 0 ? 1e-12 * spectrum.knee() : k[0];
        double ky = k[1];
        double levelSquared = kx * kx + ky * ky;
        double level = Math.sqrt(levelSquared);
        double kSquared = levelSquared + k[2] * k[2];
        double beta = gamma == 0 ? 0 : gamma * lifetime(Math.sqrt(kSquared) / spectrum.knee());
        double kz0 = k[2] + beta * kx;
        double k0Squared = levelSquared + kz0 * kz0;
        double c1 = beta * kx * kx * (k0Squared - 2 * kz0 * kz0 + beta * kx * kz0) / (kSquared * levelSquared);
        double turn = beta == 0 ? 0 : Math.atan2(beta * kx * level, k0Squared - kz0 * kx * beta);
        double c2 = ky * k0Squared / (levelSquared * level) * turn;

        double amplitude = Math.sqrt(spectrum.density(k0Squared));
        double horizontal = amplitude * spectrum.horizontalGain(kSquared);
        double w0 = level / Math.sqrt(k0Squared);
        double lean = -kz0 / levelSquared;
        // Shear does not change the horizontal velocity, and distorts the one that has a vertical part.
        Vectors.set(velocities[0], -horizontal * ky / level, horizontal * kx / level, 0);
        Vectors.set(
                velocities[1],
                horizontal * w0 * (lean * kx + c1 - c2 * ky / kx),
                horizontal * w0 * (lean * ky + c1 * ky / kx + c2),
                amplitude * spectrum.verticalGain(kSquared) * w0 * k0Squared / kSquared);
    }

    /**
     * Visits the nodes of a quadrature over ky and kz. They lie at even steps of asinh(2 k / kx), since at small kx the
     * tensor has a peak as narrow as kx. A kx under a tenth of the finest structure is taken as that tenth.
     */
    void acrossWind(double kx, QuadratureNode node) {
        double[] k = {Math.max(kx, 0.1 * FINEST * spectrum.knee()), 0, 0};
        double unit = k[0] / 2;
        int half = (int) (Math.log(2 * ACROSS_REACH * Math.hypot(spectrum.knee(), kx) / unit) / ACROSS_STEP) + 1;
        double[] at = new double[2 * half];
        double[] width = new double[2 * half];
        for (int i = 0; i < at.length; i++) {
            double t = (i - half + 0.5) * ACROSS_STEP;
            at[i] = unit * Math.sinh(t);
            width[i] = unit * Math.cosh(t) * ACROSS_STEP;
        }
        double[][] velocities = new double[2][3];
        for (int i = half; i < at.length; i++) {
            for (int j = 0; j < at.length; j++) {
                k[1] = at[i];
                k[2] = at[j];
                velocities(k, velocities);
                node.accept(k, velocities, width[i] * width[j]);
                // The tensor is symmetric from left to right.
                k[1] = -k[1];
                velocities[0][1] = -velocities[0][1];
                velocities[1][1] = -velocities[1][1];
                node.accept(k, velocities, width[i] * width[j]);
            }
        }
    }

    /** β / Γ at x = k L. Beyond the table it goes as 1 / x and as x^-⅔. */
    private static double lifetime(double x) {
        double log = Math.log(x);
        if (log <= -LOG_LIMIT) {
            return LIFETIME[0] * Math.exp(-LOG_LIMIT) / x;
        }
        if (log >= LOG_LIMIT) {
            return 1 / Math.cbrt(x * x);
        }
        double position = (log + LOG_LIMIT) / LOG_STEP;
        int i = (int) position;
        return LIFETIME[i] + (position - i) * (LIFETIME[i + 1] - LIFETIME[i]);
    }

    /** The hypergeometric function is ∫ (1 + y³)^(-17/6) dy / Y from 0 to Y = x^-⅔, summed here from small Y up. */
    private static double[] lifetimes() {
        double[] table = new double[(int) Math.round(2 * LOG_LIMIT / LOG_STEP) + 2];
        double integral = 0;
        double from = 0;
        for (int i = table.length - 1; i >= 0; i--) {
            double to = Math.exp(-2.0 / 3 * (i * LOG_STEP - LOG_LIMIT));
            integral += (to - from) * Math.pow(1 + Math.pow((from + to) / 2, 3), -17.0 / 6);
            table[i] = to / Math.sqrt(integral / to);
            from = to;
        }
        return table;
    }
}
