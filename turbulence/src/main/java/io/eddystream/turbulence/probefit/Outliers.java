package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;

/**
 * Removes values that lie far from their neighbours. Quality control has done so once, but it keeps no state and can be
 * turned off, and one outlier can hold more energy than a whole window of weak turbulence.
 */
final class Outliers {
    /** Good samples taken on each side. */
    private static final int REACH = 4;

    /**
     * Samples that share one measure of the usual step, so that a burst of turbulence is compared with its own steps.
     */
    private static final int BLOCK = 64;

    /** Standard deviations from the mean beyond which no value is taken for the air's own. */
    private static final double FURTHEST_EXTREME = 8;

    /** The share of a true extreme's distance from the mean that a sample beside it reaches. */
    private static final double SUPPORT = 1.0 / 3;

    private Outliers() {}

    /**
     * Turns outliers into NaN and returns their number.
     *
     * @param limit the distance from the neighbours' median, in robust standard deviations of a step
     */
    static int remove(double[] series, double limit) {
        int[] slots = new int[series.length];
        double[] good = new double[series.length];
        int count = 0;
        for (int i = 0; i < series.length; i++) {
            if (Double.isFinite(series[i])) {
                slots[count] = i;
                good[count++] = series[i];
            } else {
                series[i] = Double.NaN;
            }
        }
        int removed = 0;
        double[] scratch = new double[2 * BLOCK];
        int blocks = count > 2 * REACH ? Math.max(1, count / BLOCK) : 0;
        for (int block = 0; block < blocks; block++) {
            int from = (int) ((long) block * count / blocks);
            int to = (int) ((block + 1L) * count / blocks);
            double far = limit * usualStep(good, from, to, scratch);
            for (int i = from; i < to; i++) {
                if (isOutlier(good, count, i, far)) {
                    series[slots[i]] = Double.NaN;
                    removed++;
                }
            }
        }
        return removed;
    }

    /**
     * A copy of a screened series with the outliers put back that look like the peak of an updraught or a gust. A
     * spectrum is better without them, but they make the skewness and the kurtosis. Such a peak has a sample beside it
     * that departs the same way from the mean, and a wild value seldom has.
     *
     * @param recorded the series before {@link #remove}
     */
    static double[] withTrueExtremes(double[] screened, double[] recorded) {
        double mean = Series.mean(screened);
        double furthest = FURTHEST_EXTREME * Math.sqrt(Series.variance(screened));
        double[] restored = screened.clone();
        for (int i = 1; i < recorded.length - 1; i++) {
            double distance = recorded[i] - mean;
            if (Double.isNaN(screened[i])
                    && Math.abs(distance) <= furthest
                    && ((recorded[i - 1] - mean) / distance >= SUPPORT
                            || (recorded[i + 1] - mean) / distance >= SUPPORT)) {
                restored[i] = recorded[i];
            }
        }
        return restored;
    }

    /**
     * The robust standard deviation of the steps. Steps of zero are left out, since they dominate a weak signal that is
     * rounded coarsely.
     */
    private static double usualStep(double[] good, int from, int to, double[] scratch) {
        int count = 0;
        for (int i = from + 1; i < to; i++) {
            if (good[i] != good[i - 1]) {
                scratch[count++] = Math.abs(good[i] - good[i - 1]);
            }
        }
        return count == 0 ? Double.POSITIVE_INFINITY : Ranks.SIGMA_PER_MAD * Ranks.medianInPlace(scratch, count);
    }

    /**
     * Whether a sample lies more than {@code far} from the median of its neighbours, that is, more than {@code far} to
     * one side of most of them. The median includes the sample itself, so that both sides of a true front are kept.
     */
    private static boolean isOutlier(double[] good, int count, int i, double far) {
        double value = good[i];
        // A quick test avoids the count for most samples.
        if (Math.abs(value - good[Math.max(0, i - 2)]) <= far / 2
                && Math.abs(value - good[Math.min(count - 1, i + 2)]) <= far / 2) {
            return false;
        }
        int first = Math.max(0, Math.min(count - 1 - 2 * REACH, i - REACH));
        int below = 0;
        int above = 0;
        for (int other = first; other <= first + 2 * REACH; other++) {
            below += value - good[other] > far ? 1 : 0;
            above += good[other] - value > far ? 1 : 0;
        }
        return below > REACH || above > REACH;
    }
}
