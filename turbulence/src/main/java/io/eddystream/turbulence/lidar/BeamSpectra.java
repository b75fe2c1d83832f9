package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Fourier;
import java.util.List;

/** The spectra of the radial velocity in one window, averaged over the beams of a set. For one thread. */
final class BeamSpectra {

    private static final double[] NONE = {};

    private final List<BeamGrid> grids;
    private final int[][] gates;
    private final double minCoverage;
    private final double[] frequencies;
    private final double[][] scratch;

    BeamSpectra(BeamSet set, double from, double to, double maxFrequency, double minCoverage) {
        this.minCoverage = minCoverage;
        grids = set.beams().stream()
                .map(beam -> new BeamGrid(beam.rays(), set.interval(beam), from, to))
                .toList();
        gates = set.gates();
        scratch = grids.stream().map(grid -> new double[grid.slots()]).toArray(double[][]::new);
        int belowNyquist = (grids.stream().mapToInt(BeamGrid::slots).min().orElseThrow() - 1) / 2;
        frequencies = new double[Math.min(belowNyquist, (int) (maxFrequency * (to - from) + 1e-9))];
        for (int k = 0; k < frequencies.length; k++) {
            frequencies[k] = (k + 1) / (to - from);
        }
    }

    /** The spectra of the data within {@code reach} seconds of the middle of [from, to). */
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
            double[] series = scratch[b];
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

    /** Fills gaps by linear interpolation. Zeros would add steps, whose power would dominate the high frequencies. */
    private static void bridgeGaps(double[] series) {
        int from = 0;
        while ((from = nextGap(series, from)) < series.length) {
            int to = from + 1;
            while (to < series.length && Double.isNaN(series[to])) {
                to++;
            }
            double before = series[from > 0 ? from - 1 : to];
            double after = to < series.length ? series[to] : before;
            for (int gap = from; gap < to; gap++) {
                series[gap] = before + (after - before) * (gap - from + 1) / (to - from + 1);
            }
            from = to;
        }
    }

    private static int nextGap(double[] series, int from) {
        for (int i = from; i < series.length; i++) {
            if (Double.isNaN(series[i])) {
                return i;
            }
        }
        return series.length;
    }

    /** Removes the linear trend in place. The closed form needs a series without gaps. */
    private static void detrend(double[] series) {
        double n = series.length;
        double middle = (n - 1) / 2;
        double sum = 0;
        double moment = 0;
        double offset = -middle;
        for (double value : series) {
            sum += value;
            moment += offset++ * value;
        }
        double mean = sum / n;
        double slope = 12 * moment / (n * (n * n - 1));
        offset = -middle;
        for (int i = 0; i < series.length; i++) {
            series[i] -= mean + slope * offset++;
        }
    }
}
