package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.numerics.Line;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Fits a power law from each frequency up to a cut-off. T is the longest period in the fit whose slope is nearest to
 * -5/3 (Sanchez Gomez et al. 2021, section 3.1). The slopes of short fits scatter widely, and so does T.
 *
 * @param window s of data in the spectrum
 * @param maxFrequency Hz, the cut-off
 * @param minCoverage the share of the window that a beam must fill
 */
public record PowerLawLength(double window, double maxFrequency, double minCoverage) implements SampleLength {

    public static final PowerLawLength DEFAULT = new PowerLawLength(900, 0.05, 0.7);

    private static final int MIN_POINTS = 5;

    @Override
    public double reach() {
        return window / 2;
    }

    @Override
    public IntToDoubleFunction choose(BeamSet set, double from, double to) {
        BeamSpectra spectra = BeamSpectra.about(set, from, to, reach(), maxFrequency, minCoverage);
        return level -> period(spectra.frequencies(), spectra.density(level));
    }

    @Override
    public Optional<Curve> curve(BeamSet set, double from, double to, int level) {
        BeamSpectra spectra = BeamSpectra.about(set, from, to, reach(), maxFrequency, minCoverage);
        double[] density = spectra.density(level);
        double period = period(spectra.frequencies(), density);
        double[] fitted = Arrays.stream(spectra.frequencies())
                .filter(f -> 1 / f <= period)
                .toArray();
        Line line = Line.fit(
                Arrays.stream(fitted).map(Math::log).toArray(),
                Arrays.stream(density, density.length - fitted.length, density.length)
                        .map(Math::log)
                        .toArray());
        double[] law =
                Arrays.stream(fitted).map(f -> Math.exp(line.at(Math.log(f)))).toArray();
        return fitted.length == 0 ? Optional.empty() : Optional.of(new Curve("Power law", Role.MODEL, fitted, law));
    }

    static double period(double[] frequencies, double[] density) {
        double sumX = 0;
        double sumY = 0;
        double sumXx = 0;
        double sumXy = 0;
        double period = Double.NaN;
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = density.length - 1; k >= 0; k--) {
            double x = Math.log(frequencies[k]);
            double y = Math.log(density[k]);
            sumX += x;
            sumY += y;
            sumXx += x * x;
            sumXy += x * y;
            int n = density.length - k;
            double miss = Math.abs((n * sumXy - sumX * sumY) / (n * sumXx - sumX * sumX) + 5.0 / 3);
            if (n >= MIN_POINTS && miss < nearest) {
                nearest = miss;
                period = 1 / frequencies[k];
            }
        }
        return period;
    }
}
