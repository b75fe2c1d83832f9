package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A random field of unit variance as a sum of plane waves, in axes along the wind (x), to its left (y) and up (z).
 *
 * <p>Along the wind the wavenumbers lie on lines (n + ½) Δk, so that an FFT can sum them. Each line holds many waves of
 * random phase, which makes it Gaussian. Each wave is weighted by the inverse of the chance of drawing it, so the
 * expected covariance is the spectrum's, however the waves are spread.
 */
final class Modes {
    static final int LINE = 0;
    static final int K = 1;
    static final int REAL = 4;
    static final int IMAGINARY = 7;
    static final int STRIDE = 10;

    /** Waves are drawn, with decreasing density, up to this multiple of the densely covered wavenumbers. */
    private static final double REACH = 1e4;

    private final VonKarmanSpectrum spectrum;
    private final SplittableRandom random;
    private double[] values = new double[4096 * STRIDE];
    private int size;

    /**
     * Draws a field.
     *
     * @param lineSpacing Δk, rad/m
     * @param lines the length of the transform, onto which higher lines alias
     * @param denseUpTo the wavenumber beyond which the waves thin out
     * @param perLine waves on each line below that; the energy-holding lines get up to four times as many
     */
    Modes(
            VonKarmanSpectrum spectrum,
            CrossWindSampler sampler,
            double lineSpacing,
            int lines,
            double denseUpTo,
            double perLine,
            SplittableRandom random) {
        this.spectrum = spectrum;
        this.random = random;
        double knee = spectrum.knee();
        double[] drawn = new double[2];
        double k = 0;
        while (k < REACH * Math.max(denseUpTo, knee)) {
            double beyond = k / denseUpTo;
            double thinning = (1 + beyond * beyond * beyond) / (1 + 3 * knee / (knee + k));
            double width = Math.min(lineSpacing / perLine * thinning, 0.02 * (k + knee));
            double line = Math.floor((k + width * random.nextDouble()) / lineSpacing);
            double kx = (line + 0.5) * lineSpacing;
            double chance = sampler.draw(kx, random, drawn);
            add(line - lines * Math.floor(line / lines), kx, drawn[0], drawn[1], width / chance);
            k += width;
        }
    }

    /** For each wave, at the offsets above: its line, its wave vector and its complex velocity. */
    double[] values() {
        return values;
    }

    /** How much of {@link #values} is in use. */
    int size() {
        return size;
    }

    private void add(double line, double kx, double ky, double kz, double volume) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        double level = Math.sqrt(kx * kx + ky * ky);
        double kSquared = level * level + kz * kz;
        double k = Math.sqrt(kSquared);
        // 4: the wave stands for its mirror image too, and a cosine's variance is half its squared amplitude.
        double amplitude = Math.sqrt(4 * spectrum.density(kSquared) * volume);
        double horizontal = amplitude * spectrum.horizontalGain(kSquared) / level;
        double vertical = amplitude * spectrum.verticalGain(kSquared) * level / k;
        values[size + LINE] = line;
        values[size + K] = kx;
        values[size + K + 1] = ky;
        values[size + K + 2] = kz;
        // Two directions normal to k, one horizontal and one in a vertical plane, each with its own phase.
        double levelPhase = 2 * Math.PI * random.nextDouble();
        double uprightPhase = 2 * Math.PI * random.nextDouble();
        for (int part = 0; part < 2; part++) {
            double a = WaveMath.cos(levelPhase - part * Math.PI / 2);
            double b = WaveMath.cos(uprightPhase - part * Math.PI / 2);
            int at = size + (part == 0 ? REAL : IMAGINARY);
            values[at] = horizontal * (-ky * a - kx * kz / k * b);
            values[at + 1] = horizontal * (kx * a - ky * kz / k * b);
            values[at + 2] = vertical * b;
        }
        size += STRIDE;
    }
}
