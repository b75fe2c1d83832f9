package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.List;

/**
 * The log-likelihood of each shape and speed from the {@link Coherence}s of one level, given the noise fitted to the
 * spectra.
 */
final class CoherenceLikelihood {
    /** The coherence that shared noise alone may give two gates. */
    private static final double OF_SHARED_NOISE = 0.2;

    /** By [speed][shape]. */
    private final double[][] logLikelihood = new double[GateSpectrum.SPEEDS][Shapes.COUNT];

    private final WhittleFit.Solution[][] solutions;
    private final List<Term> terms = new ArrayList<>();

    /** One band of one gate spectrum, with its log-likelihood by [speed][shape]. */
    private record Term(Coherence coherence, int band, double weight, double[][] logLikelihood) {}

    /**
     * @param solutions of the spectra, by [speed][shape]
     * @param best the shape that fits the spectra best
     * @param lowest Hz, the lowest band to use
     * @param unitNoise as {@link GateSpectrum#bands} takes it
     */
    CoherenceLikelihood(
            List<GateSpectrum> gateSpectra,
            WhittleFit.Solution[][] solutions,
            int best,
            double lowest,
            double unitNoise) {
        this.solutions = solutions;
        for (GateSpectrum gateSpectrum : gateSpectra) {
            GatePair gatePair = gateSpectrum.recording().gatePair();
            if (gatePair != null) {
                Coherence coherence = gatePair.coherence();
                CrossSpectrumBasis basis = coherence.basis();
                double hertzPerMode = 1
                        / (2
                                * basis.length
                                * gateSpectrum.recording().spectrum().interval());
                for (int band = 0; band < basis.bands(); band++) {
                    if (coherence.has(band) && hertzPerMode * (basis.edges[band] + 1) >= lowest) {
                        double noise = basis.weights.ofNoise(band)
                                * gateSpectrum.recording().usualNoise()
                                / unitNoise;
                        add(gateSpectrum, coherence, band, noise, best);
                    }
                }
            }
        }
    }

    private void add(GateSpectrum gateSpectrum, Coherence coherence, int band, double noise, int best) {
        double[][] values = new double[GateSpectrum.SPEEDS][Shapes.COUNT];
        double noiseShare = 1;
        for (int speed = 0; speed < GateSpectrum.SPEEDS; speed++) {
            float[] auto = gateSpectrum.cross(coherence.basis(), band, ProbeSpectra.AUTO, speed);
            float[] co = gateSpectrum.cross(coherence.basis(), band, ProbeSpectra.CO, speed);
            float[] quadrature = gateSpectrum.cross(coherence.basis(), band, ProbeSpectra.QUADRATURE, speed);
            for (int shape = 0; shape < Shapes.COUNT; shape++) {
                double inverse = 1 / (auto[shape] + noise * solutions[speed][shape].ratio());
                values[speed][shape] = coherence.logLikelihood(band, co[shape] * inverse, quadrature[shape] * inverse);
                if (speed == LevelSpectra.USUAL_SPEED && shape == best) {
                    noiseShare = 1 - Math.max(0, auto[shape] * inverse);
                }
            }
        }
        double weight = coherence.weight(band, noiseShare)
                / gateSpectrum.recording().spectrum().intermittency();
        for (int speed = 0; speed < GateSpectrum.SPEEDS; speed++) {
            for (int shape = 0; shape < Shapes.COUNT; shape++) {
                logLikelihood[speed][shape] += weight * values[speed][shape];
            }
        }
        terms.add(new Term(coherence, band, weight, values));
    }

    double of(int speed, int shape) {
        return logLikelihood[speed][shape];
    }

    /** Twice the log-likelihood ratio of a shape to gates that are uncorrelated, or that share only some noise. */
    double detection(int shape) {
        double shared = 0;
        for (Term term : terms) {
            shared += term.weight * term.coherence.logLikelihood(term.band, OF_SHARED_NOISE, 0);
        }
        return 2 * (logLikelihood[LevelSpectra.USUAL_SPEED][shape] - Math.max(0, shared));
    }

    /**
     * The overdispersion: the factor by which the bands scatter about a shape more than sampling error explains; at
     * least 1.
     */
    double dispersion(int speed, int shape) {
        double deviance = 0;
        double expected = 0;
        for (Term term : terms) {
            if (term.coherence.hasEnoughModes(term.band)) {
                deviance += 2 * term.weight * (term.coherence.perfect(term.band) - term.logLikelihood[speed][shape]);
                expected += 2;
            }
        }
        return expected == 0 ? 1 : Math.max(1, deviance / ChiSquare.quantile(1, (int) expected));
    }
}
