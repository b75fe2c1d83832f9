package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.Shortage;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Set;

/** Counts and plain statistics of the series in one fit, and the warnings that follow from them. */
final class SeriesStatistics {
    /** The share of outliers above which a warning is given. */
    private static final double MANY_OUTLIERS = 0.01;

    /** The ratio of small-scale energy between the window's halves that is called unsteady; over 5 in ε. */
    private static final double UNSTEADY_RATIO = 3;

    /** A window is also unsteady if a linear trend explains more than this share of the variance. */
    private static final double MOSTLY_TREND = 0.9;

    private final double[] halfSquares = new double[2];
    private final int[] halfSteps = new int[2];
    private int samples;
    private int outliers;
    private int lowSnr;
    private double squares;
    private double trendSquares;

    /** Counts values that were removed as outliers. */
    void addOutliers(int count) {
        outliers += count;
    }

    /** Counts a series that spans the window. */
    void add(double[] series) {
        int count = Series.count(series);
        samples += count;
        squares += count > 0 ? count * Series.variance(series) : 0;
        trendSquares += count > 1 ? trendSquares(series) : 0;
        for (int i = 1; i < series.length; i++) {
            double step = series[i] - series[i - 1];
            if (!Double.isNaN(step)) {
                int half = 2 * i < series.length ? 0 : 1;
                halfSquares[half] += step * step;
                halfSteps[half]++;
            }
        }
    }

    /** The sum of squares that a straight line explains. */
    private static double trendSquares(double[] series) {
        double mean = Series.mean(series);
        double count = 0;
        double slots = 0;
        double slotSquares = 0;
        double products = 0;
        for (int i = 0; i < series.length; i++) {
            if (!Double.isNaN(series[i])) {
                count++;
                slots += i;
                slotSquares += (double) i * i;
                products += i * (series[i] - mean);
            }
        }
        return products * products / (slotSquares - slots * slots / count);
    }

    /** Counts the samples that were dropped for their weak signal. */
    void addLowSnr(Rays rays, int gate) {
        for (int ray = 0; ray < rays.size(); ray++) {
            if (rays.isWeak(gate, ray)) {
                lowSnr++;
            }
        }
    }

    int samples() {
        return samples;
    }

    /** The mean of the series' variances, m²/s². */
    double variance() {
        return squares / samples;
    }

    /** Why there are fewer samples than needed, which is the share {@code coverage} of a full window. */
    Reason shortfall(double needed, double coverage, Trace trace) {
        return Shortage.reason(samples, lowSnr, needed, needed / coverage, trace);
    }

    Set<Warning> warnings(Trace trace) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        if (outliers > MANY_OUTLIERS * samples) {
            warnings.add(trace.warning(
                    Warning.OUTLIERS,
                    "The fit removed {} wild values and kept {}; the method warns above {} %.",
                    outliers,
                    samples,
                    100 * MANY_OUTLIERS));
        }
        double ratio = halfSquares[0] / halfSteps[0] / (halfSquares[1] / halfSteps[1]);
        if (ratio > UNSTEADY_RATIO || ratio < 1 / UNSTEADY_RATIO) {
            warnings.add(trace.warning(
                    Warning.UNSTEADY,
                    "The small eddies have {} times the energy in the window's first half as in its second; the method"
                            + " warns outside {} to {}.",
                    ratio,
                    1 / UNSTEADY_RATIO,
                    UNSTEADY_RATIO));
        }
        if (trendSquares > MOSTLY_TREND * squares) {
            warnings.add(trace.warning(
                    Warning.UNSTEADY,
                    "A straight line in time holds {} % of the variance; the method warns above {} %.",
                    100 * trendSquares / squares,
                    100 * MOSTLY_TREND));
        }
        return warnings;
    }
}
