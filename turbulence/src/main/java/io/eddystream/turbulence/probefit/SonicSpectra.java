package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sonic's three spectra, fitted under every guess at the instrument: over how much of the sampling interval it
 * averages, and how noisy it is. Each component has its own integral scale, and its own bend toward it.
 */
final class SonicSpectra {
    /** The share of the sampling interval that an output is averaged over: from instants to block means. */
    private static final double[] AVERAGING = {0, 0.3, 0.5, 0.65, 0.8, 1};
    /** Their chances. Half is what a logger gets that takes every other value. */
    private static final double[] AVERAGING_CHANCES = {0.35, 0.08, 0.14, 0.05, 0.08, 0.3};

    private static final List<Noisiness> NOISINESS =
            List.of(new Noisiness(1, 0.6), new Noisiness(6, 0.22), new Noisiness(30, 0.12), new Noisiness(150, 0.06));

    /** The chance that one component's noise is of another order than the others'. */
    private static final double ODD_NOISE = 0.02;

    /** The usual integral scale of u, v and w, over the longest wave that is fitted (Kaimal et al. 1972). */
    private static final double[] USUAL_SCALES = {2, 1, 0.5};
    /** The standard deviation of its logarithm. */
    private static final double SCALE_SPREAD = 1.3;
    /** The candidates reach from a tenth of the longest wave to 35 times it, in every second of the tabulated scales. */
    private static final int SCALES = 14;

    /** The standard deviation of ln ε between the components of a real sonic. */
    private static final double COMPONENT_SCATTER = 0.1;

    /**
     * Waves up to this many times as long as the longest are fitted loosely. They show where the spectrum bends, which
     * would otherwise be mistaken for noise, or noise for it.
     */
    private static final double BEND_REACH = 4;

    /** The relative error of the model for those waves. */
    private static final double BEND_ERROR = 0.15;

    /**
     * The components' fits under one guess.
     *
     * @param logChance the logarithm of its chance after the fits, but for a constant
     * @param noisiness the guess at the noise
     */
    record Guess(List<Fit> fits, double logChance, Noisiness noisiness) {}

    /** A noise variance over the expected one, which is of one order in all three components, and its chance. */
    record Noisiness(double ratio, double chance) {}

    private final int firstScale;
    private final double longestWave;
    private final double modulation;
    /** By [averaging][component]. */
    private final List<List<Bands>> models = new ArrayList<>();

    SonicSpectra(SonicComponents components, SonicPaths paths, Plan plan, double rate, double longestWave) {
        this.longestWave = longestWave;
        firstScale = Math.min(Eddies.scaleIndex(longestWave / 10), Eddies.SCALES - 2 * SCALES + 1);
        List<Spectrum> spectra = IntStream.range(0, 3)
                .mapToObj(c -> new Spectrum(List.of(components.series(c)), plan, 1 / rate))
                .toList();
        modulation = Spectrum.modulation(spectra);
        double spacing = components.speed() / rate;
        for (double averaging : AVERAGING) {
            double[][][] structure = paths.structure(plan.nodes, spacing, averaging * spacing);
            models.add(IntStream.range(0, 3)
                    .mapToObj(c -> spectra.get(c)
                            .against(band -> candidates(spectra.get(c), band, structure[c], components.gain(c))))
                    .toList());
        }
    }

    /** The {@link Spectrum#modulation} of the components together. */
    double modulation() {
        return modulation;
    }

    /**
     * Fits the bands between two frequencies in Hz.
     *
     * @param usualNoise m²/s²
     */
    List<Guess> guesses(double low, double high, double usualNoise) {
        List<Guess> guesses = new ArrayList<>();
        for (int a = 0; a < AVERAGING.length; a++) {
            List<Bands> model = models.get(a).stream()
                    .map(bands -> bands.between(low / BEND_REACH, high).doubtedBelow(low, BEND_ERROR))
                    .toList();
            for (Noisiness noisiness : NOISINESS) {
                NoisePrior noise = new NoisePrior(noisiness.ratio * usualNoise, ODD_NOISE);
                List<Fit> fits = IntStream.range(0, 3)
                        .mapToObj(c -> Whittle.fit(model.get(c), noise, candidate -> logChanceOfScale(c, candidate)))
                        .toList();
                guesses.add(new Guess(
                        fits, Math.log(AVERAGING_CHANCES[a] * noisiness.chance) + logEvidence(fits), noisiness));
            }
        }
        return guesses;
    }

    /** A band's expected energy for each bend and integral scale, from the structure function by [node][eddy]. */
    private float[] candidates(Spectrum spectrum, int band, double[][] structure, double gain) {
        double[] weights = spectrum.plan().atNodes(spectrum.weights().of(band));
        double[] byEddy = new double[Eddies.COUNT];
        for (int node = 0; node < weights.length; node++) {
            Eddies.add(structure[node], gain * weights[node], byEddy);
        }
        Eddies.Shape[] bends = Eddies.Shape.values();
        float[] energies = new float[bends.length * SCALES];
        for (int i = 0; i < energies.length; i++) {
            energies[i] = (float) Eddies.sum(byEddy, bends[i / SCALES], scaleIndex(i));
        }
        return energies;
    }

    private int scaleIndex(int candidate) {
        return firstScale + 2 * (candidate % SCALES);
    }

    private double logChanceOfScale(int component, int candidate) {
        double score = Eddies.logScale(scaleIndex(candidate), USUAL_SCALES[component] * longestWave) / SCALE_SPREAD;
        return -score * score / 2;
    }

    /** That of each component's spectrum, and that of their having about one ε. */
    private static double logEvidence(List<Fit> fits) {
        double evidence = 0;
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (Fit fit : fits) {
            if (fit.bands() > 0) {
                double weight = 1 / (fit.variance() + COMPONENT_SCATTER * COMPONENT_SCATTER);
                evidence += fit.logEvidence() + Math.log(weight) / 2;
                weights += weight;
                sum += weight * fit.logEpsilon();
                squares += weight * fit.logEpsilon() * fit.logEpsilon();
            }
        }
        return weights > 0 ? evidence - (Math.log(weights) + squares - sum * sum / weights) / 2 : 0;
    }
}
