package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sonic's three spectra, fitted under every hypothesis about the instrument: the share of the sampling interval over
 * which it averages, and its noise. Each component has its own integral scale, and its own spectral shape at large
 * scales.
 */
final class SonicSpectra {
    /** The share of the sampling interval that an output is averaged over: from instants to block means. */
    private static final double[] AVERAGING = {0, 0.3, 0.5, 0.65, 0.8, 1};
    /**
     * The prior probabilities of {@link #AVERAGING}. A logger that keeps every second value gives a share of one half.
     */
    private static final double[] AVERAGING_PRIORS = {0.35, 0.08, 0.14, 0.05, 0.08, 0.3};

    private static final List<NoiseLevel> NOISE_LEVELS = List.of(
            new NoiseLevel(1, 0.6), new NoiseLevel(6, 0.22), new NoiseLevel(30, 0.12), new NoiseLevel(150, 0.06));

    /** The probability that one component's noise has another order of magnitude than the others'. */
    private static final double UNUSUAL_NOISE_PROBABILITY = 0.02;

    /** The usual integral scale of u, v and w, over the longest wave that is fitted (Kaimal et al. 1972). */
    private static final double[] USUAL_SCALES = {2, 1, 0.5};
    /** The standard deviation of the logarithm of the integral scale. */
    private static final double SCALE_SPREAD = 1.3;
    /** The candidates reach from a tenth of the longest wave to 33 times it, in every second of the tabulated scales. */
    private static final int SCALES = 14;

    private static final List<GaussianEddies.Shape> BENDS = List.of(GaussianEddies.Shape.values());

    /** The standard deviation of ln ε between the components of a real sonic. */
    private static final double COMPONENT_SCATTER = 0.1;

    /**
     * Waves up to this many times as long as the longest are fitted with less weight. They show where the spectrum
     * bends, which would otherwise be mistaken for noise, or noise for it.
     */
    private static final double BEND_REACH = 4;

    /** The relative error of the model for those waves. */
    private static final double BEND_ERROR = 0.15;

    /**
     * The components' fits under one hypothesis.
     *
     * @param logProbability the logarithm of its posterior probability, up to a constant
     * @param noiseLevel the assumed noise
     * @param averaging the index of the assumed averaging
     */
    record Hypothesis(
            List<SpectralFit> fits, double logProbability, NoiseLevel noiseLevel, int averaging, FittedBand band) {}

    /** The frequencies in Hz that are fitted with their full weight. */
    record FittedBand(double low, double high) {
        /** Hz from which bands are fitted at all. */
        double lowest() {
            return low / BEND_REACH;
        }

        /** The bands that are fitted, with their weights. */
        Bands of(Bands all) {
            return all.between(lowest(), high).withModelErrorBelow(low, BEND_ERROR);
        }
    }

    /**
     * A ratio of the noise variance to the expected one, whose order of magnitude all three components share, and its
     * prior probability.
     */
    record NoiseLevel(double ratio, double probability) {}

    private final int firstScale;
    private final double longestWave;
    private final double intermittency;
    private final List<MeasuredSpectrum> spectra;
    /** By [averaging][component]. */
    private final List<List<Bands>> models = new ArrayList<>();

    SonicSpectra(SonicComponents components, SonicPaths paths, SegmentBasis basis, double rate, double longestWave) {
        this.longestWave = longestWave;
        firstScale = Math.min(GaussianEddies.scaleIndex(longestWave / 10), GaussianEddies.SCALES - 2 * SCALES + 1);
        spectra = IntStream.range(0, 3)
                .mapToObj(c -> new MeasuredSpectrum(List.of(components.series(c)), basis, 1 / rate))
                .toList();
        intermittency = MeasuredSpectrum.intermittency(spectra);
        double spacing = components.speed() / rate;
        for (double averaging : AVERAGING) {
            double[][][] structure = paths.structure(basis.nodes, spacing, averaging * spacing);
            models.add(IntStream.range(0, 3)
                    .mapToObj(c -> spectra.get(c)
                            .withModel(band -> candidates(spectra.get(c), band, structure[c], components.gain(c))))
                    .toList());
        }
    }

    /** The {@link MeasuredSpectrum#intermittency} of the components together. */
    double intermittency() {
        return intermittency;
    }

    MeasuredSpectrum measured(int component) {
        return spectra.get(component);
    }

    /** All of a component's bands, fitted or not, as a hypothesis expects them. */
    Bands model(Hypothesis hypothesis, int component) {
        return models.get(hypothesis.averaging).get(component).withModelErrorBelow(hypothesis.band.low, BEND_ERROR);
    }

    /** The share of the sampling interval that a hypothesis takes an output to be averaged over. */
    static double averagingShare(Hypothesis hypothesis) {
        return AVERAGING[hypothesis.averaging];
    }

    /** @param usualNoise m²/s² */
    List<Hypothesis> hypotheses(FittedBand band, double usualNoise) {
        List<Hypothesis> hypotheses = new ArrayList<>();
        for (int a = 0; a < AVERAGING.length; a++) {
            List<Bands> model = models.get(a).stream().map(band::of).toList();
            for (NoiseLevel noiseLevel : NOISE_LEVELS) {
                NoisePrior noise = new NoisePrior(noiseLevel.ratio * usualNoise, UNUSUAL_NOISE_PROBABILITY);
                List<SpectralFit> fits = IntStream.range(0, 3)
                        .mapToObj(c -> WhittleFit.fit(model.get(c), noise, candidate -> logPriorOfScale(c, candidate)))
                        .toList();
                hypotheses.add(new Hypothesis(
                        fits,
                        Math.log(AVERAGING_PRIORS[a] * noiseLevel.probability) + logEvidence(fits),
                        noiseLevel,
                        a,
                        band));
            }
        }
        return hypotheses;
    }

    /** A band's expected energy for each bend and integral scale, from the structure function by [node][eddy]. */
    private float[] candidates(MeasuredSpectrum spectrum, int band, double[][] structure, double gain) {
        double[] weights = spectrum.basis().atNodes(spectrum.weights().of(band));
        double[] byEddy = new double[GaussianEddies.COUNT];
        for (int node = 0; node < weights.length; node++) {
            GaussianEddies.add(structure[node], gain * weights[node], byEddy);
        }
        float[] energies = new float[BENDS.size() * SCALES];
        for (int i = 0; i < energies.length; i++) {
            energies[i] = (float) sum(byEddy, i);
        }
        return energies;
    }

    /** Sums a quantity that is known for each eddy, for one candidate at ε = 1 m²/s³. */
    double sum(double[] byEddy, int candidate) {
        return GaussianEddies.sum(byEddy, BENDS.get(candidate / SCALES), scaleIndex(candidate));
    }

    private int scaleIndex(int candidate) {
        return firstScale + 2 * (candidate % SCALES);
    }

    private double logPriorOfScale(int component, int candidate) {
        double score =
                GaussianEddies.logScale(scaleIndex(candidate), USUAL_SCALES[component] * longestWave) / SCALE_SPREAD;
        return -score * score / 2;
    }

    /** The log evidence of each component's spectrum, plus that of the components having about the same ε. */
    private static double logEvidence(List<SpectralFit> fits) {
        double evidence = 0;
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (SpectralFit fit : fits) {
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
