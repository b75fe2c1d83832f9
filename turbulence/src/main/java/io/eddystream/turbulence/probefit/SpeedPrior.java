package io.eddystream.turbulence.probefit;

import java.util.List;

/**
 * The prior of the speed at which eddies pass one level's gates. Its error comes from the measured wind, and from the
 * sweeping and decay of the eddies, which matter in light wind.
 */
final class SpeedPrior {
    /** The relative error of the sweeping velocity's standard deviation. */
    private static final double SWEEPING_ERROR = 0.3;
    /** The relative error of the speed that remains in all cases. */
    private static final double LEAST_ERROR = 0.02;
    /** An eddy of wavenumber k changes at about this multiple of the rate ε^⅓ k^⅔. */
    private static final double DECAY = 0.8;

    private final double assumedSquare;
    private final double squaredDrift;
    private final double windVariance;
    private final double recorded;
    private final double decayPerLevel;

    /**
     * @param recorded m²/s², the variance of the velocities without their noise
     * @param probeSpread m², the variance of the range weight, which sets the size of the eddies that are seen best
     */
    SpeedPrior(List<GateSpectrum> gateSpectra, Advection.WindError wind, double recorded, double probeSpread) {
        double weights = 0;
        double square = 0;
        double drift = 0;
        Vec sensitivity = Vec.ZERO;
        for (GateSpectrum gateSpectrum : gateSpectra) {
            for (GateSpectrum.LookDirection lookDirection : gateSpectrum.lookDirections()) {
                double weight = lookDirection.share()
                        * gateSpectrum.recording().spectrum().increments();
                GateMotion motion = lookDirection.motion();
                weights += weight;
                // Sweeping matters most in the look directions with the lowest speed.
                square += weight / (motion.speed() * motion.speed());
                drift += weight * motion.squaredDrift() / (motion.speed() * motion.speed());
                sensitivity = sensitivity.plus(weight, motion.sensitivity());
            }
        }
        assumedSquare = weights / square;
        squaredDrift = Math.max(0.25 * drift / square, drift / square - wind.excessSquare());
        windVariance = wind.variance() * sensitivity.dot(sensitivity) / (weights * weights);
        this.recorded = Math.max(0, recorded);
        decayPerLevel = DECAY * DECAY * Math.cbrt(probeSpread);
    }

    /**
     * The sweeping velocity's variance, with the decay counted as a further sweeping, m²/s².
     *
     * @param unseen the mean variance of the three components over the variance that the gates resolve
     */
    double sweeping(double logEpsilon, double unseen) {
        return recorded * unseen + decayPerLevel * Math.exp(2 * logEpsilon / 3);
    }

    /** The expected logarithm of the speed over the one that the gate spectra assumed. */
    double mean(double sweeping) {
        return Math.log(square(sweeping) / assumedSquare) / 2;
    }

    /** The variance of the logarithm of the speed. */
    double variance(double sweeping) {
        double ofSweeping = SWEEPING_ERROR * GateMotion.SWEEPING_WEIGHT * sweeping / square(sweeping);
        return windVariance + ofSweeping * ofSweeping + LEAST_ERROR * LEAST_ERROR;
    }

    private double square(double sweeping) {
        return squaredDrift + GateMotion.SWEEPING_WEIGHT * sweeping;
    }
}
