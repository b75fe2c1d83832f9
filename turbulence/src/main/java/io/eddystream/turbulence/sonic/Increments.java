package io.eddystream.turbulence.sonic;

/**
 * The squared increments of a series at one lag, summed by batch. A pair belongs to the batch of its middle.
 *
 * @param mean the structure function; NaN without a pair
 */
record Increments(double[] sums, int[] counts, int pairs, double mean) {

    static Increments of(double[] series, int lag, int batches) {
        double[] sums = new double[batches];
        int[] counts = new int[batches];
        double total = 0;
        int pairs = 0;
        for (int batch = 0; batch < batches; batch++) {
            int from = Math.max(0, Batches.start(batch, batches, series.length) - lag / 2);
            int to = Math.min(series.length - lag, Batches.start(batch + 1, batches, series.length) - lag / 2);
            sums[batch] = sumWithoutGaps(series, lag, from, to);
            counts[batch] = Math.max(0, to - from);
            if (Double.isNaN(sums[batch])) {
                double sum = 0;
                for (int i = from; i < to; i++) {
                    double step = series[i + lag] - series[i];
                    if (Double.isNaN(step)) {
                        counts[batch]--;
                    } else {
                        sum += step * step;
                    }
                }
                sums[batch] = sum;
            }
            total += sums[batch];
            pairs += counts[batch];
        }
        return new Increments(sums, counts, pairs, total / pairs);
    }

    /** How much one batch moves the mean. */
    double shift(int batch) {
        return (sums[batch] - counts[batch] * mean) / pairs;
    }

    /** NaN if there is a gap after all. Four sums keep the processor from waiting on each addition. */
    private static double sumWithoutGaps(double[] series, int lag, int from, int to) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = from;
        for (; i < to - 3; i += 4) {
            first += square(series[i + lag] - series[i]);
            second += square(series[i + lag + 1] - series[i + 1]);
            third += square(series[i + lag + 2] - series[i + 2]);
            fourth += square(series[i + lag + 3] - series[i + 3]);
        }
        for (; i < to; i++) {
            first += square(series[i + lag] - series[i]);
        }
        return first + second + third + fourth;
    }

    private static double square(double value) {
        return value * value;
    }
}
