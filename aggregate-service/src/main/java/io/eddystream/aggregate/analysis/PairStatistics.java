package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Scale;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.statistics.Agreement;
import io.eddystream.turbulence.statistics.Correlation;
import io.eddystream.turbulence.statistics.IndependentPairs;

/**
 * The statistics of paired values that suit their quantity. The others are NaN.
 *
 * @param ratios those that divide, from the pairs in which both values are positive; its correlation is not used
 * @param independent the number of independent pairs behind {@code r}
 * @param r the correlation: of the logarithms on a logarithmic scale, and none for angles
 * @param meanDifference the mean of y - x, which for angles is the shortest turn from x to y
 * @param rmsDifference the root mean square of the same
 */
record PairStatistics(
        int count, Agreement ratios, int independent, double r, double meanDifference, double rmsDifference) {
    /**
     * Of the first {@code count} pairs, whose arrays it overwrites.
     *
     * @param span the time that one pair averages over
     */
    static PairStatistics of(Quantity quantity, long[] times, double[] x, double[] y, int count, long span) {
        Scale scale = quantity.scale();
        boolean hasRatios = quantity.hasRatios();
        IndependentPairs independent = new IndependentPairs(span);
        Correlation correlation = new Correlation();
        double sum = 0;
        double squares = 0;
        int positive = 0;
        for (int i = 0; i < count; i++) {
            double difference = scale == Scale.ANGLE ? Angles.turn(x[i], y[i]) : y[i] - x[i];
            sum += difference;
            squares += difference * difference;
            boolean divisible = hasRatios && x[i] > 0 && y[i] > 0;
            if (divisible || scale != Scale.LOG) {
                independent.add(times[i]);
            }
            if (scale == Scale.LINEAR || scale == Scale.SIGNED) {
                correlation.add(x[i], y[i]);
            }
            if (divisible) {
                x[positive] = x[i];
                y[positive++] = y[i];
            }
        }
        Agreement ratios = Agreement.of(x, y, positive);
        double r = independent.reported(scale == Scale.LOG ? ratios.r() : correlation.r());
        return new PairStatistics(count, ratios, independent.count(), r, sum / count, Math.sqrt(squares / count));
    }
}
