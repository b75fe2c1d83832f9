package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * T is the period at which a robust local regression of the spectrum peaks (Bodini et al. 2019, section 2.3). It needs
 * no model, so it suits slanted beams. The regression is of ln(f·S) on ln f, since S itself has no such peak.
 *
 * @param span the share of the spectrum's points in each local fit
 * @param window s of data in the spectrum
 * @param maxFrequency Hz; the peak is sought up to here
 * @param band Hz; the spectrum ends here, so that the span means the same for a fast stare as for a profiler
 * @param minCoverage the share of the window that a beam must fill
 */
public record LoessLength(double span, double window, double maxFrequency, double band, double minCoverage)
        implements SampleLength {

    public static final LoessLength DEFAULT = new LoessLength(0.15, 600, 0.05, 0.125, 0.7);

    private static final int MIN_FREQUENCIES = 8;
    private static final int MIN_LOCAL_POINTS = 5;
    /** The logarithm of a periodogram scatters by more than this even when five beams are averaged. */
    private static final double MIN_SCATTER = 0.2;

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
        BeamSpectra spectra = spectra(set, from, to);
        double[] frequencies = spectra.frequencies();
        double[] density = spectra.density(level);
        if (density.length < MIN_FREQUENCIES) {
            return Optional.empty();
        }
        double[] smooth = new Fit(frequencies).smooth(density);
        Arrays.setAll(smooth, k -> Math.exp(smooth[k]) / frequencies[k]);
        return Optional.of(new Curve("Local regression", Role.MODEL, frequencies, smooth));
    }

    private BeamSpectra spectra(BeamSet set, double from, double to) {
        return BeamSpectra.about(set, from, to, reach(), Math.max(band, maxFrequency), minCoverage);
    }

    /** The regression's weights, shared by all levels. */
    final class Fit {
        private final double[] frequencies;
        private final Loess loess;

        Fit(double[] frequencies) {
            this.frequencies = frequencies;
            int points = (int) Math.max(MIN_LOCAL_POINTS, Math.round(span * frequencies.length));
            loess = new Loess(Arrays.stream(frequencies).map(Math::log).toArray(), points);
        }

        /** The regression of ln(f·S). */
        double[] smooth(double[] density) {
            double[] y = new double[density.length];
            Arrays.setAll(y, k -> Math.log(frequencies[k] * density[k]));
            return loess.smooth(y, MIN_SCATTER);
        }

        double period(double[] density) {
            if (density.length == 0) {
                return Double.NaN;
            }
            double[] smooth = smooth(density);
            int best = 0;
            for (int k = 1; k < smooth.length && frequencies[k] <= maxFrequency; k++) {
                best = smooth[k] > smooth[best] ? k : best;
            }
            return 1 / frequencies[best];
        }
    }
}
