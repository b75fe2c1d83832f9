package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Logarithm;
import java.util.List;

/**
 * Fits bands by the debiased Whittle likelihood: a band's energy is χ² about its expectation,
 * ε^⅔ (turbulence + ratio × noise). ε^⅔ is integrated in closed form. The integral scale and the ratio are summed on a
 * lattice, of which only the cells near the ridge of the likelihood are visited.
 */
final class Whittle {
    /** Cells this far under the best log-likelihood have no weight. */
    private static final double DEPTH = 7;

    /** The lattice is even in the ratio of noise to turbulence in the top band up to here, then in its logarithm. */
    private static final double KNEE = 0.1;

    private static final double WIDEST_SPAN = 18;

    /** Standard deviations of misfit that the lowest bands must hold. Little is lost by leaving them out in error. */
    private static final double WAVE_SCORE = 1.6;

    private final Prior prior;
    private final List<Bands.Band> bands;
    private final double[] freedom;
    private final double[] energy;
    private final double[] turbulence;
    private final double total;
    private final double step;
    private final double halfStep;
    /** By cell, filled as they are visited. */
    private final double[] growths;

    /** The least and the most turbulence in any band, at the current scale. All spectra are in units of the noise. */
    private double weakest;

    private double strongest;

    // The sums are relative to the heaviest cell so far.
    private double heaviest = Double.NEGATIVE_INFINITY;
    private double mass;
    private double logSum;
    private double logSquares;
    private double noiseSum;

    private double bestLikelihood = Double.NEGATIVE_INFINITY;
    private int bestScale;
    private double bestRatio;

    static Fit fit(Bands bands, Prior prior) {
        boolean usable = bands.size() >= Fit.FEWEST_BANDS
                && bands.all().stream().allMatch(band -> band.energy() > 0 && band.noise() > 0 && band.freedom() > 0);
        return usable ? new Whittle(bands.all(), prior).run() : Fit.NONE;
    }

    /**
     * Fits, and leaves out the lowest octave or two if they alone spoil the fit. A wave or a meander adds energy
     * there that the cascade does not carry. If such motion alone explains the rest better, nothing is detected.
     */
    static Fit fitAboveWaves(Bands bands, Prior prior) {
        Bands kept = bands;
        Fit fit = fit(bands, prior);
        double lowest = bands.lowestFrequency();
        for (double cut = 1.9; cut < 5 && fit.misfit() > 0; cut *= 2) {
            Bands higher = bands.above(cut * lowest);
            Fit trimmed = fit(higher, prior);
            int dropped = fit.bands() - trimmed.bands();
            if (trimmed.bands() > Fit.FEWEST_BANDS
                    && dropped > 0
                    && trimmed.scale() <= fit.scale()
                    && ChiSquare.score(fit.deviance() - trimmed.deviance(), dropped) > WAVE_SCORE) {
                kept = higher;
                fit = trimmed;
            }
        }
        Fit smooth = fit(kept.asSmoothMotion(), prior.at(0));
        return smooth.detection() > fit.detection() ? smooth.undetected() : fit;
    }

    private Whittle(List<Bands.Band> bands, Prior prior) {
        this.bands = bands;
        this.prior = prior;
        freedom = bands.stream().mapToDouble(Bands.Band::freedom).toArray();
        energy = bands.stream().mapToDouble(b -> b.energy() / b.noise()).toArray();
        turbulence = new double[bands.size()];
        total = bands.stream().mapToDouble(Bands.Band::freedom).sum();
        step = Math.max(0.08, Math.min(0.3, Math.sqrt(24 / total)));
        halfStep = Math.exp(step / 2);
        growths = new double[(int) (WIDEST_SPAN / step)];
    }

    private Fit run() {
        int start = 0;
        for (int scale = prior.lastScale(); scale >= prior.firstScale(); scale--) {
            if (setScale(scale)) {
                start = climb(scale, start);
            }
        }
        if (!(mass > 0)) {
            return Fit.NONE;
        }
        double mean = logSum / mass;
        double variance = Math.max(0, logSquares / mass - mean * mean) + 2 / total;
        double perfect = 0;
        double pooled = 0;
        double noiseShare = 0;
        setScale(bestScale);
        for (int b = 0; b < energy.length; b++) {
            perfect -= freedom[b] * Math.log(energy[b]) / 2;
            pooled += freedom[b] * energy[b] / total;
            noiseShare += freedom[b] / total * bestRatio / (turbulence[b] + bestRatio);
        }
        return new Fit(
                1.5 * (mean + 1 / total),
                1.5 * 1.5 * variance,
                noiseSum / mass,
                bestScale,
                heaviest + Math.log(mass),
                2 * bestLikelihood + total * Math.log(pooled),
                2 * (perfect - bestLikelihood),
                energy.length,
                total,
                noiseShare);
    }

    private boolean setScale(int scale) {
        weakest = Double.POSITIVE_INFINITY;
        strongest = 0;
        for (int b = 0; b < turbulence.length; b++) {
            Bands.Band band = bands.get(b);
            turbulence[b] = Eddies.sum(band.byEddy(), prior.shape(), scale) / band.noise();
            strongest = Math.max(strongest, turbulence[b]);
        }
        // A probe can average away all of the top band, and then rounding is all that the model holds there.
        for (int b = 0; b < turbulence.length; b++) {
            turbulence[b] = Math.max(turbulence[b], 1e-7 * strongest);
            weakest = Math.min(weakest, turbulence[b]);
        }
        return strongest > 0 && Double.isFinite(strongest);
    }

    /** Walks both ways from a cell until the likelihood is low and falling, and returns the row's best cell. */
    private int climb(int scale, int start) {
        double first = visit(scale, start);
        double top = first;
        int summit = start;
        for (int way = -1; way <= 1; way += 2) {
            double previous = first;
            for (int cell = start + way; cell >= 0 && cell < growths.length; cell += way) {
                double height = visit(scale, cell);
                if (height > top) {
                    top = height;
                    summit = cell;
                }
                if (height < previous && height < heaviest - DEPTH) {
                    break;
                }
                previous = height;
            }
        }
        return summit;
    }

    /** Adds a cell to the sums, and returns the logarithm of its posterior density. */
    private double visit(int scale, int cell) {
        double knee = weakest * KNEE;
        if (growths[cell] == 0) {
            growths[cell] = Math.exp(cell * step);
        }
        double growth = growths[cell];
        double ratio = knee * (growth - 1);
        double low = Math.max(0, knee * (growth / halfStep - 1));
        double high = knee * (growth * halfStep - 1);
        double level = 0;
        double logs = 0;
        for (int b = 0; b < energy.length; b++) {
            double expected = turbulence[b] + ratio;
            level += freedom[b] * energy[b] / expected;
            logs += freedom[b] * Logarithm.of(expected);
        }
        level /= total;
        double logLevel = Logarithm.of(level);
        double likelihood = -(logs + total * logLevel) / 2;
        if (likelihood > bestLikelihood) {
            bestLikelihood = likelihood;
            bestScale = scale;
            bestRatio = ratio;
        }
        // Without the first factor, the endless range of ε too small to see would outweigh any weak signal.
        double belief = strongest / (strongest + ratio) * prior.chanceOfNoise(level * low, level * high);
        double height = likelihood + Logarithm.of(belief) + prior.logChanceOfScale(scale);
        if (height > heaviest) {
            double shrink = Math.exp(heaviest - height);
            mass *= shrink;
            logSum *= shrink;
            logSquares *= shrink;
            noiseSum *= shrink;
            heaviest = height;
        }
        double weight = Math.exp(height - heaviest);
        mass += weight;
        logSum += weight * logLevel;
        logSquares += weight * logLevel * logLevel;
        noiseSum += weight * level * ratio;
        return height;
    }
}
