package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.List;

/** What the {@link Coherence}s of one level say of each shape and speed, given the noise that the spectra show. */
final class CoherenceLikelihood {
    /** The coherence that shared noise alone may give two gates. */
    private static final double OF_SHARED_NOISE = 0.2;

    /** By [speed][shape]. */
    private final double[][] logLikelihood = new double[Channel.SPEEDS][Shapes.COUNT];

    private final Whittle.Solution[][] solutions;
    private final List<Term> terms = new ArrayList<>();

    /** One band of one channel, with its log-likelihood by [speed][shape]. */
    private record Term(Coherence coherence, int band, double weight, double[][] logLikelihood) {}

    /**
     * @param solutions of the spectra, by [speed][shape]
     * @param best the shape that fits them best
     * @param lowest Hz, the lowest band to use
     * @param unitNoise as {@link Channel#bands} takes it
     */
    CoherenceLikelihood(
            List<Channel> channels, Whittle.Solution[][] solutions, int best, double lowest, double unitNoise) {
        this.solutions = solutions;
        for (Channel channel : channels) {
            Coherence coherence = channel.recording().coherence();
            Spectrum spectrum = channel.recording().spectrum();
            for (int band = Spectrum.FIRST_BAND; band < spectrum.plan().bands(); band++) {
                if (coherence != null && coherence.has(band) && spectrum.frequency(band) >= lowest) {
                    double noise = spectrum.weights().ofNoise(band)
                            * channel.recording().usualNoise()
                            / unitNoise;
                    add(channel, coherence, band, noise, best);
                }
            }
        }
    }

    private void add(Channel channel, Coherence coherence, int band, double noise, int best) {
        double bestNoise = noise * solutions[1][best].ratio();
        double share = bestNoise / (bestNoise + Math.max(channel.auto(band, 1)[best], Float.MIN_NORMAL));
        double weight =
                coherence.weight(band, share) / channel.recording().spectrum().modulation();
        Term term = new Term(coherence, band, weight, new double[Channel.SPEEDS][Shapes.COUNT]);
        for (int speed = 0; speed < Channel.SPEEDS; speed++) {
            float[] auto = channel.auto(band, speed);
            float[] co = channel.cross(band, ProbeSpectra.CO, speed);
            float[] quadrature = channel.cross(band, ProbeSpectra.QUADRATURE, speed);
            for (int shape = 0; shape < Shapes.COUNT; shape++) {
                double inverse = 1 / (auto[shape] + noise * solutions[speed][shape].ratio());
                double value = coherence.logLikelihood(band, co[shape] * inverse, quadrature[shape] * inverse);
                term.logLikelihood[speed][shape] = value;
                logLikelihood[speed][shape] += weight * value;
            }
        }
        terms.add(term);
    }

    double of(int speed, int shape) {
        return logLikelihood[speed][shape];
    }

    /** Twice the log-likelihood that a shape gains over gates that share nothing, or only some noise. */
    double detection(int shape) {
        double shared = 0;
        for (Term term : terms) {
            shared += term.weight * term.coherence.logLikelihood(term.band, OF_SHARED_NOISE, 0);
        }
        return 2 * (logLikelihood[1][shape] - Math.max(0, shared));
    }

    /** The factor by which the bands scatter about a shape more than chance can explain; at least 1. */
    double dispersion(int speed, int shape) {
        double deviance = 0;
        double expected = 0;
        for (Term term : terms) {
            if (term.coherence.canJudge(term.band)) {
                deviance += 2 * term.weight * (term.coherence.perfect(term.band) - term.logLikelihood[speed][shape]);
                expected += 2;
            }
        }
        return expected == 0 ? 1 : Math.max(1, deviance / ChiSquare.quantile(1, (int) expected));
    }
}
