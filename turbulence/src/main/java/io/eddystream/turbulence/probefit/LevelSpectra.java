package io.eddystream.turbulence.probefit;

import java.util.List;
import java.util.stream.IntStream;

/** The spectra of one level, fitted with every shape at every speed. All spectra share ε and the noise. */
final class LevelSpectra {
    /** Hz. Slower motions are often waves or changes of the wind, and say little about ε. */
    static final double SLOWEST = 1 / 160.0;
    /** m. In light wind, slower motions are fitted too, up to this wavelength. */
    static final double LONGEST_WAVE = 600;
    /**
     * The misfit, in standard deviations, above which the lowest bands are left out. Leaving them out wrongly loses
     * little information.
     */
    private static final double WAVE_SCORE = 1.6;

    /** The prior probability that the noise differs by an order of magnitude from that expected from the SNR. */
    private static final double UNUSUAL_NOISE_PROBABILITY = 0.3;

    /** Coherences and other levels can still favour a shape whose log-likelihood is this far under the best. */
    private static final double MARGIN = 5;

    /** The index of the expected speed among the {@link GateSpectrum#SPEEDS}. */
    static final int USUAL_SPEED = 1;

    private final List<GateSpectrum> gateSpectra;
    private final NoisePrior noise;
    private final double renewalSpeed;
    /** By [speed][shape]. */
    private WhittleFit.Solution[][] solutions = new WhittleFit.Solution[GateSpectrum.SPEEDS][0];

    private double lowest;
    private SpectralFit fit = SpectralFit.NONE;

    /** @param renewalSpeed as {@link GateSpectrum#bands} takes it */
    LevelSpectra(List<GateSpectrum> gateSpectra, double renewalSpeed) {
        this.gateSpectra = gateSpectra;
        this.renewalSpeed = renewalSpeed;
        noise = new NoisePrior(
                gateSpectra.stream()
                        .mapToDouble(gateSpectrum -> gateSpectrum.recording().usualNoise())
                        .average()
                        .orElse(1),
                UNUSUAL_NOISE_PROBABILITY);
        double slowest = gateSpectra.stream()
                .mapToDouble(gateSpectrum -> gateSpectrum.speed() / LONGEST_WAVE)
                .reduce(SLOWEST, Math::min);
        if (bands(gateSpectra, USUAL_SPEED).above(slowest).size() > SpectralFit.FEWEST_BANDS * gateSpectra.size()) {
            lowest = slowest;
        }
        solve();
        if (fit.bands() > 0) {
            double aboveWaves = aboveWaves();
            if (aboveWaves > lowest) {
                lowest = aboveWaves;
                solve();
            }
        }
    }

    List<GateSpectrum> gateSpectra() {
        return gateSpectra;
    }

    /**
     * The fit at the expected speed, with a uniform prior over the shapes; {@link SpectralFit#NONE} if nothing could be
     * fitted.
     */
    SpectralFit fit() {
        return fit;
    }

    /** m²/s², the noise variance expected from the SNR. */
    double usualNoise() {
        return noise.usual();
    }

    /** Hz from which the bands are fitted. */
    double lowest() {
        return lowest;
    }

    /** All of one spectrum's bands, fitted or not. The speed can lie beyond the {@link GateSpectrum#SPEEDS}. */
    Bands allBands(GateSpectrum gateSpectrum, int speed) {
        return gateSpectrum.bands(speed, noise.usual(), renewalSpeed);
    }

    WhittleFit.Solution solution(int speed, int shape) {
        return solutions[speed][shape];
    }

    CoherenceLikelihood coherence() {
        return new CoherenceLikelihood(gateSpectra, solutions, fit.candidate(), lowest, noise.usual());
    }

    /**
     * Twice the log-likelihood ratio of turbulence with noise to noise alone, with a noise of its own for each part. It
     * is negative if a smooth, slow motion in noise explains the spectra better.
     *
     * @param smooth the result of {@link #fitSmoothMotion}
     */
    double detection(SpectralFit smooth) {
        double ofNoise = 0;
        for (List<GateSpectrum> part : parts()) {
            ofNoise += bands(part, USUAL_SPEED).likelihoodOfNoise();
        }
        return smooth.detection() > fit.detection()
                ? fit.detection() - smooth.detection()
                : 2 * (solutions[USUAL_SPEED][fit.candidate()].likelihood() - ofNoise);
    }

    /** The fit without turbulence: a smooth, slow motion, such as a wave, in noise. */
    SpectralFit fitSmoothMotion() {
        return WhittleFit.fit(bands(gateSpectra, USUAL_SPEED).asSmoothMotion(), noise, candidate -> 0);
    }

    /** The prior probability of at least this noise variance, in m²/s². */
    double probabilityOfNoise(double variance) {
        return 1 - noise.probability(0, variance);
    }

    /** Each part fitted alone, with one shape. */
    List<SpectralFit> fitParts(int shape) {
        return parts().stream()
                .map(part -> WhittleFit.fit(bands(part, USUAL_SPEED).candidates(shape, 1, 1), noise, candidate -> 0))
                .toList();
    }

    private List<List<GateSpectrum>> parts() {
        int count = gateSpectra.stream()
                .mapToInt(c -> c.recording().part() + 1)
                .max()
                .orElse(0);
        return IntStream.range(0, count)
                .mapToObj(part -> gateSpectra.stream()
                        .filter(gateSpectrum -> gateSpectrum.recording().part() == part)
                        .toList())
                .filter(part -> !part.isEmpty())
                .toList();
    }

    private Bands bands(List<GateSpectrum> some, int speed) {
        return Bands.joining(some.stream()
                        .map(gateSpectrum -> allBands(gateSpectrum, speed))
                        .toList())
                .above(lowest);
    }

    private void solve() {
        Bands bands = bands(gateSpectra, USUAL_SPEED);
        if (WhittleFit.accepts(bands)) {
            WhittleFit whittle = new WhittleFit(bands, noise);
            WhittleFit.Solution[] usual = whittle.solveAll(shape -> 0, MARGIN);
            WhittleFit.Solution[][] others = whittle.adapt(
                    usual, List.of(bands(gateSpectra, USUAL_SPEED - 1), bands(gateSpectra, USUAL_SPEED + 1)));
            solutions = new WhittleFit.Solution[][] {others[0], usual, others[1]};
            fit = whittle.combine(usual, shape -> 0);
        }
    }

    /**
     * The lowest frequency to fit: an octave or two up if those octaves alone spoil the fit. A wave or a meander adds
     * energy there that is not part of the turbulent cascade.
     */
    private double aboveWaves() {
        if (fit.misfit() <= 0) {
            return lowest;
        }
        Bands bands = bands(gateSpectra, USUAL_SPEED)
                .candidates(fit.candidate() % Shapes.SHEARS, Shapes.LENGTHS, Shapes.SHEARS);
        SpectralFit kept = WhittleFit.fit(bands, noise, length -> 0);
        double from = lowest;
        for (double cut = 1.9; cut < 5 && kept.misfit() > 0; cut *= 2) {
            SpectralFit trimmed = WhittleFit.fit(bands.above(cut * bands.lowestFrequency()), noise, length -> 0);
            int dropped = kept.bands() - trimmed.bands();
            if (trimmed.bands() > SpectralFit.FEWEST_BANDS * gateSpectra.size()
                    && dropped > 0
                    && trimmed.candidate() <= kept.candidate()
                    && ChiSquare.score(kept.deviance() - trimmed.deviance(), dropped) > WAVE_SCORE) {
                kept = trimmed;
                from = cut * bands.lowestFrequency();
            }
        }
        return from;
    }
}
