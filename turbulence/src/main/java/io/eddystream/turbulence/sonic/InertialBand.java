package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.numerics.Fourier;
import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import java.util.List;

/**
 * Measures f^5/3 S(f) over a band of frequencies, in segments of a series. It transforms first differences, whose
 * spectrum is nearly flat, so that neither large eddies nor the edges of gaps leak into the band.
 */
final class InertialBand {

    static final int FEWEST_FREQUENCIES = 4;

    private final double rate;
    private final int length;
    private final int first;
    private final int middle;
    private final int last;
    private final int longestBridge;
    private final double[] compensation;

    /**
     * Levels of f^5/3 S(f), one-sided.
     *
     * @param sums each segment's level times its count
     * @param counts each segment's good differences
     * @param lower the level in the band's lower part, on a scale shared with {@code upper}
     */
    record Levels(double[] sums, int[] counts, double lower, double upper) {

        static Levels mean(List<Levels> parts) {
            double[] sums = new double[parts.get(0).sums.length];
            double lower = 0;
            double upper = 0;
            for (Levels part : parts) {
                for (int segment = 0; segment < sums.length; segment++) {
                    sums[segment] += part.sums[segment] / parts.size();
                }
                lower += part.lower;
                upper += part.upper;
            }
            return new Levels(sums, parts.get(0).counts, lower, upper);
        }

        double level() {
            return Arrays.stream(sums).sum() / Arrays.stream(counts).sum();
        }
    }

    /** The band from {@code lowest} to {@code highest} Hz, in segments of {@code length} samples. */
    InertialBand(double rate, int length, double lowest, double highest) {
        this.rate = rate;
        this.length = length;
        first = Math.max(2, (int) Math.ceil(lowest * length / rate));
        last = Math.min(length / 2, (int) (highest * length / rate));
        middle = (int) Math.ceil(Math.sqrt((double) first * last));
        longestBridge = (int) (rate / highest / 4);
        compensation = new double[Math.max(0, last + 1)];
        for (int k = first; k <= last; k++) {
            compensation[k] = compensation(k);
        }
    }

    /** The factor that turns the power of the differences at the kth frequency into f^5/3 S(f). */
    private double compensation(int k) {
        double gain = 2 * Math.sin(Math.PI * k / length);
        return 2 / rate * Math.pow(frequency(k), 5.0 / 3) / (gain * gain);
    }

    /** Hz, at an index that need not be whole. */
    double frequency(double k) {
        return k * rate / length;
    }

    /** The index of the band's lowest frequency. */
    int first() {
        return first;
    }

    /** The index of the band's highest frequency. */
    int last() {
        return last;
    }

    /**
     * f^5/3 S(f) of a series at every index of frequency, within the band and outside it.
     *
     * @param modes the number of independent waves at each frequency
     */
    record Compensated(double[] levels, double modes) {}

    Compensated everywhere(float[] series, int segments) {
        double[] levels = new double[length / 2 + 1];
        double count = 0;
        for (int segment = 0; segment < segments; segment++) {
            double[] differences = differences(series, segment * length);
            count += Series.count(differences);
            double[] power = Fourier.power(differences, length);
            for (int k = 1; k < levels.length; k++) {
                levels[k] += power[k] * compensation(k);
            }
        }
        double good = count;
        return new Compensated(Arrays.stream(levels).map(sum -> sum / good).toArray(), 2 * good / length);
    }

    boolean isResolved() {
        return last - first + 1 >= FEWEST_FREQUENCIES;
    }

    /** The spectral levels of a series, times {@code scale}. */
    Levels levels(float[] series, int segments, double scale) {
        double[] sums = new double[segments];
        int[] counts = new int[segments];
        double lower = 0;
        double upper = 0;
        for (int segment = 0; segment < segments; segment++) {
            double[] differences = differences(series, segment * length);
            counts[segment] = Series.count(differences);
            double[] power = Fourier.power(differences, length);
            double below = scale * compensated(power, first, middle);
            double above = scale * compensated(power, middle, last + 1);
            sums[segment] = (below + above) / (last - first + 1);
            lower += below / (middle - first);
            upper += above / (last + 1 - middle);
        }
        return new Levels(sums, counts, lower, upper);
    }

    /** The spectrum's slope plus 5/3, from the two parts of the band. */
    double excessSlope(Levels levels) {
        return Math.log(levels.upper() / levels.lower()) / Math.log((middle + last) / (first + middle - 1.0));
    }

    private double compensated(double[] power, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += power[k] * compensation[k];
        }
        return sum;
    }

    /** One segment's differences. A gap much shorter than the band's periods is bridged by a straight line. */
    private double[] differences(float[] series, int start) {
        double[] differences = new double[length];
        Arrays.fill(differences, Double.NaN);
        int previous = start > 0 && !Float.isNaN(series[start - 1]) ? start - 1 : -1;
        double before = previous < 0 ? Double.NaN : series[previous];
        for (int i = start; i < start + length; i++) {
            double value = series[i];
            if (Double.isNaN(value)) {
                continue;
            }
            if (previous >= 0 && previous == i - 1) {
                differences[i - start] = value - before;
            } else if (previous >= 0 && i - previous - 1 <= longestBridge) {
                Arrays.fill(differences, previous + 1 - start, i + 1 - start, (value - before) / (i - previous));
            }
            previous = i;
            before = value;
        }
        return differences;
    }
}
