package io.eddystream.simulator;

import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The complex sums of the waves that each gate of each ray of a scan sees, by frequency. A wave's frequency is rounded to
 * a line (n + ½) Δω, so that one FFT gives all the repeats of a ray. Its wave vector stays as it was drawn. The rounding
 * multiplies the covariance at a lag t by sinc(Δω t / 2).
 *
 * <p>With one line nothing repeats: each ray of the record has its own sums, and no frequency is rounded.
 */
final class LineSums {
    private final int lines;
    private final int rays;
    private final int gates;
    private final double spacing;
    private final double[] values;

    /** Sums for a cycle of this many rays that lasts {@code period} seconds. */
    LineSums(int lines, int rays, int gates, double period) {
        Require.within("sums in one realisation", 2.0 * lines * rays * gates, 0, 1e9);
        this.lines = lines;
        this.rays = rays;
        this.gates = gates;
        spacing = 2 * Math.PI / (lines * period);
        values = new double[2 * lines * rays * gates];
    }

    /** The frequency of the nearest line, rad/s. */
    double rounded(double frequency) {
        return lines == 1 ? frequency : (Math.floor(frequency / spacing) + 0.5) * spacing;
    }

    /** The line onto which a frequency falls, or aliases. */
    int line(double frequency) {
        return Math.floorMod((long) Math.floor(frequency / spacing), lines);
    }

    /** Adds the product of two complex numbers to one sum. */
    void addProduct(int line, int ray, int gate, double real, double imaginary, double cos, double sin) {
        int at = 2 * ((line * rays + ray) * gates + gate);
        values[at] += real * cos - imaginary * sin;
        values[at + 1] += real * sin + imaginary * cos;
    }

    /** The velocities of the first {@code count} rays of the record, by gate and ray. */
    double[][] series(int count) {
        double[][] velocity = new double[gates][count];
        DoubleFFT_1D fft = new DoubleFFT_1D(lines);
        double[] series = new double[2 * lines];
        for (int ray = 0; ray < rays; ray++) {
            for (int g = 0; g < gates; g++) {
                for (int line = 0; line < lines; line++) {
                    System.arraycopy(values, 2 * ((line * rays + ray) * gates + g), series, 2 * line, 2);
                }
                fft.complexForward(series);
                for (int j = 0, n = ray; n < count; j++, n += rays) {
                    velocity[g][n] = WaveMath.sample(series, j);
                }
            }
        }
        return velocity;
    }
}
