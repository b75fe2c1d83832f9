package io.eddystream.simulator;

/**
 * The air at one height, in its wind's axes, with the quantities that every wave needs computed once. Not thread-safe.
 */
final class LocalAir {
    private final Air air;
    private final ShearedTensor tensor;
    private final Wind wind;
    private final double variance;
    private final double[] sweeping;
    private final double decay;
    private final double[][] velocities = new double[2][3];

    LocalAir(Air air) {
        this.air = air;
        tensor = ShearedTensor.of(air);
        wind = air.windAt(0.5);
        variance = air.variance();
        sweeping = air.sweepingDeviations();
        decay = air.decaySpeed(1);
    }

    Air air() {
        return air;
    }

    /** The mean wind in the middle of the record. */
    Wind wind() {
        return wind;
    }

    /** The angle by which this wind is turned clockwise from another's, rad. */
    double veerFrom(LocalAir other) {
        return Math.toRadians(wind.direction() - other.wind.direction());
    }

    /** Puts the mean wind plus the wave's sweeping velocity in {@code velocity}. */
    void sweptWind(Wave wave, double[] velocity) {
        for (int i = 0; i < 3; i++) {
            velocity[i] = sweeping[i] * wave.sweeping[i];
        }
        velocity[0] += wind.speed();
    }

    /** Puts in {@code velocity} the total velocity of the wave's crests: the wind, the sweeping and the decay. */
    void carrier(Wave wave, double[] velocity) {
        sweptWind(wave, velocity);
        Vectors.add(velocity, decay, wave.decay);
    }

    /** Puts the real and the imaginary velocity of the wave in {@code amplitude}, if it has this k and volume here. */
    void amplitude(Wave wave, double[] k, double volume, double[][] amplitude) {
        tensor.velocities(k, velocities);
        // 4: the wave stands for its mirror image too, and a cosine's variance is half its squared amplitude.
        double size = Math.sqrt(4 * variance * volume);
        for (int part = 0; part < 2; part++) {
            Vectors.set(amplitude[part], 0, 0, 0);
            Vectors.add(amplitude[part], size * wave.phases[0][part], velocities[0]);
            Vectors.add(amplitude[part], size * wave.phases[1][part], velocities[1]);
        }
    }
}
