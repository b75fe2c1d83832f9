package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/**
 * T = λz / U, where λz is the peak of k·S(k) in the spectrum of Kristensen et al. (1989) fitted to the measured one
 * (Bodini et al. 2018, eq. 16-18). The model is that of the vertical velocity, without noise or probe averaging.
 *
 * <p>In terms of frequency the model's shape depends on T alone, so the wind is not needed. The fit tries a grid of T,
 * solves for the variance, and takes the best Whittle likelihood.
 *
 * @param mu the curvature of the spectrum
 * @param window s of data in the spectrum
 * @param maxFrequency Hz; higher frequencies hold noise and are left out
 * @param minCoverage the share of the window that a beam's samples must cover
 */
public record KristensenLength(double mu, double window, double maxFrequency, double minCoverage)
        implements SampleLength {

    public static final KristensenLength DEFAULT = new KristensenLength(1.5, 600, 0.2, 0.7);

    private static final int MIN_FREQUENCIES = 8;
    private static final int CANDIDATES = 24;

    /** a(μ) of eq. 17. */
    double a() {
        return Math.PI * mu * Gamma.gamma(5 / (6 * mu)) / (Gamma.gamma(1 / (2 * mu)) * Gamma.gamma(1 / (3 * mu)));
    }

    /** λz / l_z of eq. 18. */
    double wavelengthPerScale() {
        return 2 * Math.PI / (a() * peak());
    }

    /** The value of l_z k / a at which k·S(k) peaks. */
    private double peak() {
        return Math.pow(5.0 / 3 * Math.sqrt(mu * mu + 1.2 * mu + 1) - (5.0 / 3 * mu + 1), -1 / (2 * mu));
    }

    /** S(k) / S(0) of eq. 16, at x = l_z k / a. */
    double shape(double x) {
        double power = Math.pow(x, 2 * mu);
        return (1 + 8.0 / 3 * power) / Math.pow(1 + power, 5 / (6 * mu) + 1);
    }

    @Override
    public double reach() {
        return window / 2;
    }

    @Override
    public IntToDoubleFunction choose(BeamSet set, double from, double to) {
        BeamSpectra spectra = spectra(set, from, to);
        if (spectra.frequencies().length < MIN_FREQUENCIES) {
            return level -> Double.NaN;
        }
        Fit fit = new Fit(spectra.frequencies());
        return level -> fit.period(spectra.density(level));
    }

    @Override
    public Optional<Curve> curve(BeamSet set, double from, double to, int level) {
        double period = choose(set, from, to).applyAsDouble(level);
        if (Double.isNaN(period)) {
            return Optional.empty();
        }
        BeamSpectra spectra = spectra(set, from, to);
        double[] frequencies = spectra.frequencies();
        double[] density = spectra.density(level);
        double[] shape =
                Arrays.stream(frequencies).map(f -> shape(peak() * period * f)).toArray();
        double scale = IntStream.range(0, shape.length)
                        .mapToDouble(k -> density[k] / shape[k] / frequencies[k])
                        .sum()
                / Arrays.stream(frequencies).map(f -> 1 / f).sum();
        return Optional.of(new Curve(
                "Kristensen's model",
                Role.MODEL,
                frequencies,
                Arrays.stream(shape).map(value -> scale * value).toArray()));
    }

    private BeamSpectra spectra(BeamSet set, double from, double to) {
        return BeamSpectra.about(set, from, to, reach(), maxFrequency, minCoverage);
    }

    /** The model at each candidate T and frequency, shared by all levels. */
    final class Fit {
        private final double shortest;
        private final double logStep;
        /** By [frequency][candidate]: the frequency's weight over the model. */
        private final double[][] weightOverShape;

        private final double[] meanLogShape = new double[CANDIDATES];

        Fit(double[] frequencies) {
            int count = frequencies.length;
            shortest = 1 / frequencies[count - 1];
            logStep = Math.log(frequencies[count - 1] / frequencies[0]) / (CANDIDATES - 1);
            weightOverShape = new double[count][CANDIDATES];
            // Each octave has the same weight. Otherwise the top octave, which the probe attenuates, would have half of
            // it.
            double total = 0;
            for (double frequency : frequencies) {
                total += 1 / frequency;
            }
            for (int c = 0; c < CANDIDATES; c++) {
                double xPerHertz = peak() * shortest * Math.exp(c * logStep);
                for (int k = 0; k < count; k++) {
                    double weight = 1 / (frequencies[k] * total);
                    double shape = shape(xPerHertz * frequencies[k]);
                    weightOverShape[k][c] = weight / shape;
                    meanLogShape[c] += weight * Math.log(shape);
                }
            }
        }

        double period(double[] density) {
            if (density.length == 0) {
                return Double.NaN;
            }
            double[] cost = new double[CANDIDATES];
            for (int k = 0; k < density.length; k++) {
                double[] row = weightOverShape[k];
                for (int c = 0; c < CANDIDATES; c++) {
                    cost[c] += density[k] * row[c];
                }
            }
            int best = 0;
            for (int c = 0; c < CANDIDATES; c++) {
                cost[c] = Math.log(cost[c]) + meanLogShape[c];
                best = cost[c] < cost[best] ? c : best;
            }
            return shortest * Math.exp(ParabolicMinimum.refine(cost, best) * logStep);
        }
    }
}
