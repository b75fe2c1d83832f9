package io.eddystream.simulator;

/**
 * The truth: homogeneous Gaussian turbulence with von Kármán's spectrum, frozen into a mean wind.
 *
 * @param epsilon dissipation rate, m²/s³; zero gives air without turbulence
 * @param integralScale longitudinal integral scale L, m
 * @param wind the mean wind at the start of a record
 * @param finalWind the mean wind at its end
 * @param anisotropy how the large eddies depart from isotropy
 * @param fluxes what a sonic sees of stability
 */
public record Air(
        double epsilon, double integralScale, Wind wind, Wind finalWind, Anisotropy anisotropy, Fluxes fluxes) {
    /** σ² / (εL)^⅔ for a structure-function constant of 2. */
    private static final double VARIANCE_CONSTANT = 1.2717;

    /** The largest u*² / σ² that the cospectrum can carry. */
    private static final double MAX_STRESS = 0.36;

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

    public Air {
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
        return new Air(epsilon, integralScale, steady, steady, anisotropy, fluxes);
    }

    /** The wind vector changes evenly over the record. A lidar then costs a hundred times more to simulate. */
    public Air changingTo(double speed, double direction) {
        return new Air(epsilon, integralScale, wind, new Wind(speed, direction), anisotropy, fluxes);
    }

    public Air withAnisotropy(double horizontal, double vertical) {
        return new Air(epsilon, integralScale, wind, finalWind, new Anisotropy(horizontal, vertical), fluxes);
    }

    /** The friction velocity can be at most 0.6 σ. */
    public Air withFluxes(double frictionVelocity, double heatFlux) {
        Fluxes changed = new Fluxes(frictionVelocity, heatFlux, fluxes.temperature());
        return new Air(epsilon, integralScale, wind, finalWind, anisotropy, changed);
    }

    public Air withTemperature(double celsius) {
        Fluxes changed = new Fluxes(fluxes.frictionVelocity(), fluxes.heatFlux(), celsius);
        return new Air(epsilon, integralScale, wind, finalWind, anisotropy, changed);
    }

    /** σ² of each velocity component before any anisotropy, m²/s². */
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
        return -kelvin * Math.pow(fluxes.frictionVelocity(), 3) / (0.4 * 9.81 * fluxes.heatFlux());
    }

    boolean steady() {
        return wind.equals(finalWind);
    }

    Wind windAt(double fractionOfRecord) {
        return wind.toward(finalWind, fractionOfRecord);
    }
}
