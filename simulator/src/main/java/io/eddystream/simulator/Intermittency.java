package io.eddystream.simulator;

import java.util.SplittableRandom;

/**
 * A lognormal local ε (Kolmogorov 1962; Oboukhov 1962). Its logarithm is a smooth Gaussian field that moves with the
 * air, with the correlation exp(-r² / 2ℓ²). It has this one scale, where real air has a cascade of them.
 */
final class Intermittency {
    private static final int WAVES = 64;

    private final double[][] k = new double[WAVES][3];
    private final double[] frequency = new double[WAVES];
    private final double[] phase = new double[WAVES];

    /** Draws a field whose correlation length ℓ is {@code length}, m. */
    Intermittency(Air air, double length, SplittableRandom random) {
        double[] sweeping = air.sweepingDeviations();
        double decay = air.decaySpeed(1 / length);
        for (int w = 0; w < WAVES; w++) {
            for (int i = 0; i < 3; i++) {
                k[w][i] = random.nextGaussian() / length;
                frequency[w] += k[w][i] * Math.hypot(sweeping[i], decay) * random.nextGaussian();
            }
            frequency[w] += k[w][0] * air.windAt(0.5).speed();
            phase[w] = 2 * Math.PI * random.nextDouble();
        }
    }

    /** (local ε / mean ε)^⅓, the factor on the small eddies' velocity at a place in the wind's axes and a time. */
    double gain(double sigmaLogEpsilon, double[] position, double time) {
        double sum = 0;
        for (int w = 0; w < WAVES; w++) {
            sum += WaveMath.cos(Vectors.dot(k[w], position) - frequency[w] * time + phase[w]);
        }
        double gaussian = sum * Math.sqrt(2.0 / WAVES);
        return Math.exp(sigmaLogEpsilon * (gaussian - sigmaLogEpsilon / 2) / 3);
    }
}
