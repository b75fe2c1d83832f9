package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Fourier;
import java.util.List;

/** The spectra of the radial velocity in one window, averaged over the beams of a set. */
final class BeamSpectra {

    private static final double[] NONE = {};

    private final List<BeamGrid> grids;
    private final int[][] gates;
    private final double minCoverage;
    private final double[] frequencies;

    BeamSpectra(BeamSet set, double from, double to, double maxFrequency, double minCoverage) {
        this.minCoverage = minCoverage;
        grids = set.beams().stream()
                .map(beam -> new BeamGrid(beam.rays(), set.interval(beam), from, to))
                .toList();
        gates = set.gates();
        int belowNyquist = (grids.stream().mapToInt(BeamGrid::slots).min().orElseThrow() - 1) / 2;
        frequencies = new double[Math.min(belowNyquist, (int) (maxFrequency * (to - from) + 1e-9))];
        for (int k = 0; k < frequencies.length; k++) {
            frequencies[k] = (k + 1) / (to - from);
        }
    }

    /** Those of the data within {@code reach} seconds of the middle of [from, to). */
    static BeamSpectra about(
            BeamSet set, double from, double to, double reach, double maxFrequency, double minCoverage) {
        double middle = (from + to) / 2;
        return new BeamSpectra(set, middle - reach, middle + reach, maxFrequency, minCoverage);
    }

    /** Hz, rising evenly from one cycle in the window. */
    double[] frequencies() {
        return frequencies;
    }

    /** The one-sided density in m²/s at each frequency; empty if no beam has enough samples, or nothing varies. */
    double[] density(int level) {
        double[] density = new double[frequencies.length];
        int beams = 0;
        for (int b = 0; b < gates.length; b++) {
            BeamGrid grid = grids.get(b);
            double[] series = new double[grid.slots()];
            if (gates[b][level] >= 0
                    && grid.fill(gates[b][level], series) >= Math.max(1, minCoverage * series.length)) {
                bridgeGaps(series);
                detrend(series);
                double[] transform = Fourier.transform(series, series.length);
                double scale = 2 * grid.step() / series.length;
                for (int k = 0; k < density.length; k++) {
                    double real = transform[2 * k + 2];
                    double imaginary = transform[2 * k + 3];
                    density[k] += scale * (real * real + imaginary * imaginary);
                }
                beams++;
            }
        }
        for (int k = 0; k < density.length; k++) {
            density[k] /= beams;
            if (!(density[k] > 0)) {
                return NONE;
            }
        }
        return density;
    }

    /** Zeros in the gaps would add steps, whose power swamps the steep end of the spectrum. */
    private static void bridgeGaps(double[] series) {
        int last = -1;
        for (int i = 0; i < series.length; i++) {
            if (!Double.isNaN(series[i])) {
                for (int gap = last + 1; gap < i; gap++) {
                    series[gap] = last < 0
                            ? series[i]
                            : series[last] + (series[i] - series[last]) * (gap - last) / (i - last);
                }
                last = i;
            }
        }
        for (int gap = last + 1; gap < series.length; gap++) {
            series[gap] = series[last];
        }
    }

    /** In place and in closed form, which a series without gaps allows. */
    private static void detrend(double[] series) {
        double n = series.length;
        double middle = (n - 1) / 2;
        double sum = 0;
        double moment = 0;
        for (int i = 0; i < series.length; i++) {
            sum += series[i];
            moment += (i - middle) * series[i];
        }
        double mean = sum / n;
        double slope = 12 * moment / (n * (n * n - 1));
        for (int i = 0; i < series.length; i++) {
            series[i] -= mean + slope * (i - middle);
        }
    }
}
