package io.eddystream.turbulence.numerics;

/** Medians and quantiles by selection, in linear time. Without a good value the answer is NaN. */
public final class Ranks {

    /** The standard deviation of normal data over their median absolute deviation. */
    public static final double SIGMA_PER_MAD = 1.482602218505602;

    private Ranks() {}

    public static double median(double[] values) {
        return quantile(values, 0.5);
    }

    /** The quantile {@code p} in [0, 1], interpolated linearly between ranks. The array is left as it is. */
    public static double quantile(double[] values, double p) {
        double[] good = new double[values.length];
        return quantileInPlace(good, copyGood(values, good), p);
    }

    /** The median absolute deviation from the median, unscaled. */
    public static double mad(double[] values) {
        double[] good = new double[values.length];
        int count = copyGood(values, good);
        return madInPlace(good, count, medianInPlace(good, count));
    }

    /** The median of the first {@code count} values, which hold no NaN and are reordered. */
    public static double medianInPlace(double[] values, int count) {
        return quantileInPlace(values, count, 0.5);
    }

    /** The median distance from {@code centre} of the first {@code count} values, which become those distances. */
    public static double madInPlace(double[] values, int count, double centre) {
        for (int i = 0; i < count; i++) {
            values[i] = Math.abs(values[i] - centre);
        }
        return medianInPlace(values, count);
    }

    /** The quantile of the first {@code count} values, which hold no NaN and are reordered. */
    public static double quantileInPlace(double[] values, int count, double p) {
        if (!(p >= 0 && p <= 1)) {
            throw new IllegalArgumentException("a quantile lies in [0, 1], not at " + p);
        }
        if (count == 0) {
            return Double.NaN;
        }
        double position = p * (count - 1);
        int rank = (int) position;
        double below = select(values, count, rank);
        if (position == rank) {
            return below;
        }
        double above = values[rank + 1];
        for (int i = rank + 2; i < count; i++) {
            above = values[i] < above ? values[i] : above;
        }
        return above == below ? below : below + (position - rank) * (above - below);
    }

    /** Quickselect: leaves nothing larger before the rank and nothing smaller after it. */
    private static double select(double[] values, int count, int rank) {
        int from = 0;
        int to = count;
        while (to - from > 1) {
            double pivot = values[rank];
            int smaller = moveAhead(values, from, to, pivot);
            if (rank < smaller) {
                to = smaller;
            } else if (smaller > from) {
                from = smaller;
            } else {
                // The pivot is the least, and in rounded data many values equal it.
                from = pivot < Double.POSITIVE_INFINITY ? moveAhead(values, from, to, Math.nextUp(pivot)) : to;
                if (rank < from) {
                    break;
                }
            }
        }
        return values[rank];
    }

    /**
     * Moves the values under the limit to the front, and returns where they end. It swaps every value, to avoid branch
     * mispredictions.
     */
    private static int moveAhead(double[] values, int from, int to, double limit) {
        int end = from;
        for (int i = from; i < to; i++) {
            double value = values[i];
            values[i] = values[end];
            values[end] = value;
            end += value < limit ? 1 : 0;
        }
        return end;
    }

    private static int copyGood(double[] values, double[] target) {
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                target[count++] = value;
            }
        }
        return count;
    }
}
