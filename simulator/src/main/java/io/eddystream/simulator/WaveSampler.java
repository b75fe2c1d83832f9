package io.eddystream.simulator;

import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Draws the plane waves of a sheared or unfrozen field. Each is carried by the wind and by a Gaussian sweeping velocity
 * of its own, which gives the field the wavenumber-frequency spectrum of Wilczek and Narita (2012, Phys. Rev. E 86).
 *
 * <p>The waves are spread evenly over frequency, so that every frequency has many however light the wind is. Each stands
 * for the inverse of the chance of drawing it, so the expected covariance is the tensor's.
 */
final class WaveSampler {
    /** Waves are drawn, with decreasing density, up to this multiple of the densely covered wavenumbers. */
    private static final double REACH = 1e4;

    private final LocalAir air;
    private final WaveBudget budget;
    private final CrossWindSampler crossWind;
    private final SplittableRandom random;
    private final double knee;
    private final Wave wave = new Wave();
    private final double[] carrier = new double[3];
    private final double[][] axes = new double[3][3];
    private final double[] across = new double[2];

    /** Draws for the wind of {@code air}, and for spectra whose knees are near this one (rad/m). */
    WaveSampler(LocalAir air, double knee, WaveBudget budget, double probeLength, SplittableRandom random) {
        this.air = air;
        this.budget = budget;
        this.random = random;
        this.knee = knee;
        crossWind = new CrossWindSampler(knee, budget.beams(), probeLength);
    }

    /** Hands over every wave of one field. Below the budget's limit they are {@code step} apart in frequency, rad/s. */
    void draw(double step, Consumer<Wave> sink) {
        double speed = air.air().passingSpeed();
        double k = 0;
        while (k < REACH * Math.max(budget.denseUpTo(), knee)) {
            double beyond = k / budget.denseUpTo();
            double thinning = (1 + beyond * beyond * beyond) / (1 + 3 * knee / (knee + k));
            double width = Math.min(step / speed * thinning, 0.01 * (k + 0.1 * knee));
            fill(speed * (k + width * (1 - random.nextDouble())), speed * width);
            sink.accept(wave);
            k += width;
        }
    }

    /** Draws a wave that the wind and the sweeping bring past at this frequency, for a band of frequencies. */
    private void fill(double frequency, double band) {
        for (int i = 0; i < 3; i++) {
            wave.sweeping[i] = random.nextGaussian();
        }
        air.sweptWind(wave, carrier);
        Vectors.axesAlong(carrier, axes);
        crossWind.turnTo(axes, budget.beams());
        double speed = Vectors.length(carrier);
        double along = frequency / speed;
        wave.volume = band / speed / drawAcross(along);
        Vectors.set(wave.k, 0, 0, 0);
        Vectors.add(wave.k, along, axes[0]);
        Vectors.add(wave.k, across[0], axes[1]);
        Vectors.add(wave.k, across[1], axes[2]);
        double decay = 1 / Math.cbrt(wave.size());
        for (int i = 0; i < 3; i++) {
            wave.decay[i] = decay * random.nextGaussian();
        }
        wave.layerOffset = random.nextDouble();
        wave.layerPhase = 2 * Math.PI * random.nextDouble();
        for (double[] phase : wave.phases) {
            double angle = 2 * Math.PI * random.nextDouble();
            phase[0] = WaveMath.cos(angle);
            phase[1] = WaveMath.sin(angle);
        }
    }

    /**
     * Draws the rest of the wave vector and returns its probability density. Among long waves Mann's tensor has a peak
     * a few times as wide as {@code along}, so up to half of the draws come from a Cauchy distribution of that width.
     */
    private double drawAcross(double along) {
        double peakShare = 0.5 * knee * knee / (knee * knee + along * along);
        double width = 3 * along;
        double broad;
        if (random.nextDouble() < peakShare) {
            double tail = 1 - random.nextDouble();
            double radius = width * Math.sqrt(1 / (tail * tail) - 1);
            double angle = 2 * Math.PI * random.nextDouble();
            across[0] = radius * WaveMath.cos(angle);
            across[1] = radius * WaveMath.sin(angle);
            broad = crossWind.density(along, across);
        } else {
            broad = crossWind.draw(along, random, across);
        }
        double spread = width * width + across[0] * across[0] + across[1] * across[1];
        return (1 - peakShare) * broad + peakShare * width / (2 * Math.PI * spread * Math.sqrt(spread));
    }
}
