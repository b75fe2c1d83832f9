package io.eddystream.simulator;

/**
 * The true state of the simulated air: homogeneous turbulence with von Kármán's spectrum in a mean wind. It is
 * isotropic, frozen and Gaussian unless {@link #withShear}, {@link #unfrozen} or {@link #withIntermittency} is used.
 *
 * @param epsilon dissipation rate, m²/s³; zero gives air without turbulence
 * @param integralScale longitudinal integral scale L of the field before shear distorts it, m
 * @param wind the mean wind at the start of a record
 * @param finalWind the mean wind at its end
 * @param anisotropy how the large eddies depart from isotropy
 * @param fluxes what a sonic sees of stability
 * @param shear the distortion of the eddies, and the change of the mean wind with height
 * @param evolution how the eddies change as they pass
 * @param sigmaLogEpsilon standard deviation of ln ε in space and time; zero without intermittency
 */
public record Air(
        double epsilon,
        double integralScale,
        Wind wind,
        Wind finalWind,
        Anisotropy anisotropy,
        Fluxes fluxes,
        UniformShear shear,
        Evolution evolution,
        double sigmaLogEpsilon) {
    /** σ² / (εL)^⅔ for a structure-function constant of 2. */
    private static final double VARIANCE_CONSTANT = 1.2717;

    /** The largest u*² / σ² that the cospectrum can carry. */
    private static final double MAX_STRESS = 0.36;

    /** The Γ at which the wind's gradient is σu over Mann's length (Kelly 2018, Wind Energ. Sci. 3). */
    private static final double TYPICAL_GAMMA = 3.3;

    /** The largest relative difference between the mean speed at any height and that at the reference height. */
    private static final double PROFILE_LIMIT = 0.8;

    /** Factors on the velocity of eddies longer than about 3 L. They fade as 1 / k⁴, so ε is unchanged. */
    public record Anisotropy(double horizontal, double vertical) {
        public Anisotropy {
            Require.within("horizontal anisotropy", horizontal, 0.1, 10);
            Require.within("vertical anisotropy", vertical, 0.1, 10);
        }
    }

    /**
     * Vertical fluxes.
     *
     * @param frictionVelocity u*, m/s
     * @param heatFlux covariance of w and sonic temperature, K m/s; negative in stable air
     * @param temperature mean sonic temperature, °C
     */
    public record Fluxes(double frictionVelocity, double heatFlux, double temperature) {
        public Fluxes {
            Require.within("friction velocity (m/s)", frictionVelocity, 0, 10);
            Require.within("heat flux (K m/s)", heatFlux, -2, 2);
            Require.within("temperature (°C)", temperature, -80, 60);
        }
    }

    /**
     * Uniform shear.
     *
     * @param gamma Mann's Γ; negative where the wind falls with height
     * @param gradient dU/dz at the reference height, 1/s, or NaN for the gradient that matches Γ
     * @param referenceHeight where the air's {@link Air#wind} holds, m
     */
    public record UniformShear(double gamma, double gradient, double referenceHeight) {
        public UniformShear {
            Require.within("shear parameter", gamma, -5, 5);
            if (!Double.isNaN(gradient)) {
                Require.within("wind gradient (1/s)", gradient, -100, 100);
            }
            Require.within("reference height (m)", referenceHeight, -1e5, 1e5);
        }
    }

    /**
     * Factors on the two ways in which eddies depart from Taylor's hypothesis. Both are zero in frozen air.
     *
     * @param sweeping on the velocity with which large eddies carry small ones
     * @param decay on the rate ε^⅓ k^⅔ at which an eddy changes
     */
    public record Evolution(double sweeping, double decay) {
        public Evolution {
            Require.within("sweeping factor", sweeping, 0, 10);
            Require.within("decay factor", decay, 0, 10);
        }
    }

    /** Frozen air without shear or intermittency. */
    public Air(double epsilon, double integralScale, Wind wind, Wind finalWind, Anisotropy anisotropy, Fluxes fluxes) {
        this(
                epsilon,
                integralScale,
                wind,
                finalWind,
                anisotropy,
                fluxes,
                new UniformShear(0, Double.NaN, 100),
                new Evolution(0, 0),
                0);
    }

    public Air {
        Require.within("standard deviation of ln epsilon", sigmaLogEpsilon, 0, 3);
        Require.within("epsilon (m2/s3)", epsilon, 0, 10);
        Require.within("integral scale (m)", integralScale, 0.1, 5000);
        double limit = Math.sqrt(MAX_STRESS * variance(epsilon, integralScale));
        Require.within("friction velocity (m/s) in this turbulence", fluxes.frictionVelocity(), 0, limit);
    }

    /** Isotropic, neutral air at 15 °C in a steady west wind. */
    public static Air of(double epsilon, double integralScale, double windSpeed) {
        Wind wind = new Wind(windSpeed, 270);
        return new Air(epsilon, integralScale, wind, wind, new Anisotropy(1, 1), new Fluxes(0, 0, 15));
    }

    /** The same air in a steady wind from another bearing. */
    public Air from(double direction) {
        return withWind(new Wind(wind.speed(), direction));
    }

    public Air withWind(Wind steady) {
        return with(steady, steady, anisotropy, fluxes);
    }

    /** The wind vector changes evenly over the record. A lidar then costs a hundred times more to simulate. */
    public Air changingTo(double speed, double direction) {
        return with(wind, new Wind(speed, direction), anisotropy, fluxes);
    }

    public Air withAnisotropy(double horizontal, double vertical) {
        return with(wind, finalWind, new Anisotropy(horizontal, vertical), fluxes);
    }

    /**
     * The same air with these fluxes. The friction velocity can be at most 0.6 σ. Sheared air ignores it, and takes its
     * stress from its spectral tensor.
     */
    public Air withFluxes(double frictionVelocity, double heatFlux) {
        Fluxes changed = new Fluxes(frictionVelocity, heatFlux, fluxes.temperature());
        return with(wind, finalWind, anisotropy, changed);
    }

    public Air withTemperature(double celsius) {
        Fluxes changed = new Fluxes(fluxes.frictionVelocity(), fluxes.heatFlux(), celsius);
        return with(wind, finalWind, anisotropy, changed);
    }

    /**
     * Eddies distorted by shear, after Mann (1994), whose length is {@code integralScale / 0.7468}. The mean wind gets
     * the gradient (Γ / 3.3) σu over that length, unless {@link #withWindGradient} sets another.
     *
     * @param gamma Γ, from -5 to 5; negative where the wind falls with height
     */
    public Air withShear(double gamma) {
        return with(new UniformShear(gamma, shear.gradient(), shear.referenceHeight()), evolution, sigmaLogEpsilon);
    }

    /** This dU/dz, whatever Γ is, and the height (m) at which it and {@link #wind} hold, which is otherwise 100 m. */
    public Air withWindGradient(double perSecond, double referenceHeight) {
        return with(new UniformShear(shear.gamma(), perSecond, referenceHeight), evolution, sigmaLogEpsilon);
    }

    /** Large eddies sweep the small ones along (Wilczek and Narita 2012), and each changes over ε^-⅓ k^-⅔. */
    public Air unfrozen() {
        return unfrozen(1, 1);
    }

    /** As {@link #unfrozen()}, with factors on the sweeping velocity and on the rate of decay. */
    public Air unfrozen(double sweeping, double decay) {
        return with(shear, new Evolution(sweeping, decay), sigmaLogEpsilon);
    }

    /**
     * The small eddies follow a lognormal local ε whose mean is {@link #epsilon}. Their mean spectrum goes with the mean
     * of ε^⅔, and so falls by exp(-σ² / 9).
     */
    public Air withIntermittency(double sigmaLogEpsilon) {
        return with(shear, evolution, sigmaLogEpsilon);
    }

    /** The same turbulence, with {@link #wind} and the reference height moved to this height (m). */
    public Air at(double height) {
        if (windGradient() == 0) {
            return this;
        }
        double flattening = Math.cosh(profileArgument(wind, height));
        return with(meanWind(wind, height), meanWind(finalWind, height), anisotropy, fluxes)
                .withWindGradient(windGradient() / (flattening * flattening), height);
    }

    /** The mean wind at a height (m) at the start of a record. Its speed levels off at 0.2 and 1.8 of {@link #wind}. */
    public Wind meanWind(double height) {
        return meanWind(wind, height);
    }

    /** dU/dz at the reference height, 1/s. */
    public double windGradient() {
        if (!Double.isNaN(shear.gradient())) {
            return shear.gradient();
        }
        return shear.gamma() == 0
                ? 0
                : shear.gamma()
                        / TYPICAL_GAMMA
                        * sigmaU()
                        * VonKarmanSpectrum.of(this).knee();
    }

    /** Standard deviation of the velocity along the wind, with shear and anisotropy, m/s. */
    public double sigmaU() {
        return Math.sqrt(Stresses.of(this).uu());
    }

    /** As {@link #sigmaU}, across the wind. */
    public double sigmaV() {
        return Math.sqrt(Stresses.of(this).vv());
    }

    /** As {@link #sigmaU}, upward. */
    public double sigmaW() {
        return Math.sqrt(Stresses.of(this).ww());
    }

    /** The u* that a sonic sees, m/s: the tensor's in sheared air, and otherwise that of {@link #fluxes}. */
    public double frictionVelocity() {
        return shear.gamma() == 0
                ? fluxes.frictionVelocity()
                : Math.sqrt(Math.abs(Stresses.of(this).uw()));
    }

    /** σ² of each velocity component before any shear or anisotropy, m²/s². */
    public double variance() {
        return variance(epsilon, integralScale);
    }

    private static double variance(double epsilon, double integralScale) {
        return VARIANCE_CONSTANT * Math.pow(epsilon * integralScale, 2.0 / 3);
    }

    /** Obukhov length at 1000 hPa, m; infinite without a heat flux. */
    public double obukhovLength() {
        if (fluxes.heatFlux() == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double kelvin = fluxes.temperature() + 273.15;
        return -kelvin * Math.pow(frictionVelocity(), 3) / (0.4 * 9.81 * fluxes.heatFlux());
    }

    boolean steady() {
        return wind.equals(finalWind);
    }

    Wind windAt(double fractionOfRecord) {
        return wind.toward(finalWind, fractionOfRecord);
    }

    boolean frozen() {
        return evolution.sweeping() == 0 && evolution.decay() == 0;
    }

    /** Whether the eddies are unsheared, frozen and Gaussian. */
    boolean ideal() {
        return shear.gamma() == 0 && frozen() && sigmaLogEpsilon == 0;
    }

    /** The standard deviations of the velocity that sweeps the eddies, along the wind, across it and up. */
    double[] sweepingDeviations() {
        double factor = evolution.sweeping();
        return factor == 0 ? new double[3] : new double[] {factor * sigmaU(), factor * sigmaV(), factor * sigmaW()};
    }

    /** The rate of decay of eddies of wavenumber k, over k: a speed, m/s. */
    double decaySpeed(double k) {
        return evolution.decay() == 0 ? 0 : evolution.decay() * Math.cbrt(epsilon / k);
    }

    /** The root mean square speed at which the wind and the sweeping carry eddies past a probe, m/s. */
    double passingSpeed() {
        double[] sweeping = sweepingDeviations();
        return Math.sqrt(Math.pow(windAt(0.5).speed(), 2) + Vectors.dot(sweeping, sweeping));
    }

    private Wind meanWind(Wind reference, double height) {
        double speed = reference.speed() * (1 + PROFILE_LIMIT * Math.tanh(profileArgument(reference, height)));
        return new Wind(Math.max(0.05, Math.min(speed, 100)), reference.direction());
    }

    private double profileArgument(Wind reference, double height) {
        return windGradient() * (height - shear.referenceHeight()) / (PROFILE_LIMIT * reference.speed());
    }

    private Air with(Wind first, Wind last, Anisotropy gains, Fluxes vertical) {
        return new Air(epsilon, integralScale, first, last, gains, vertical, shear, evolution, sigmaLogEpsilon);
    }

    private Air with(UniformShear distortion, Evolution change, double sigmaLog) {
        return new Air(epsilon, integralScale, wind, finalWind, anisotropy, fluxes, distortion, change, sigmaLog);
    }
}
