package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.numerics.Distributions;
import io.eddystream.turbulence.trace.Trace;
import java.util.function.ToDoubleFunction;

/**
 * The structure function along the sweeps of one gate, summed in blocks of time for a jackknife estimate of its error.
 */
final class AzimuthStructure {

    static final int BLOCKS = 10;
    private static final double STUDENT_90 = Distributions.studentQuantile(0.95, BLOCKS - 1);

    /** By [block][lag]; the extra block holds the totals. */
    private final double[][] squares;

    private final int[][] pairs;

    AzimuthStructure(int lags) {
        squares = new double[BLOCKS + 1][lags + 1];
        pairs = new int[BLOCKS + 1][lags + 1];
    }

    void add(int block, int lag, double sumOfSquares, int count) {
        squares[block][lag] += sumOfSquares;
        pairs[block][lag] += count;
        squares[BLOCKS][lag] += sumOfSquares;
        pairs[BLOCKS][lag] += count;
    }

    int pairs(int lag) {
        return pairs[BLOCKS][lag];
    }

    /** Whether the first lag and another have enough pairs for the jackknife. If not, that is noted. */
    boolean hasPairs(int lag, Trace trace) {
        int fewest = Math.min(pairs(1), pairs(lag));
        if (fewest < 2 * BLOCKS) {
            trace.reason(
                    Reason.TOO_FEW_SAMPLES,
                    "One of the lags of 1 and {} steps has only {} pairs of good samples; the method needs {}.",
                    lag,
                    fewest,
                    2 * BLOCKS);
        }
        return fewest >= 2 * BLOCKS;
    }

    /** By lag, the mean squared difference in m²/s²; NaN at lag 0 and without pairs. */
    double[] values() {
        return without(-1);
    }

    private double[] without(int block) {
        double[] values = new double[pairs[BLOCKS].length];
        for (int lag = 0; lag < values.length; lag++) {
            int count = pairs[BLOCKS][lag] - (block < 0 ? 0 : pairs[block][lag]);
            values[lag] =
                    count > 0 ? (squares[BLOCKS][lag] - (block < 0 ? 0 : squares[block][lag])) / count : Double.NaN;
        }
        return values;
    }

    /** The half-width of the 90 % interval of a statistic of {@link #values}, by the jackknife over blocks. */
    double halfWidth(ToDoubleFunction<double[]> statistic) {
        double sum = 0;
        double[] replicates = new double[BLOCKS];
        for (int block = 0; block < BLOCKS; block++) {
            replicates[block] = statistic.applyAsDouble(without(block));
            sum += replicates[block];
        }
        double spread = 0;
        for (double replicate : replicates) {
            spread += (replicate - sum / BLOCKS) * (replicate - sum / BLOCKS);
        }
        return STUDENT_90 * Math.sqrt(spread * (BLOCKS - 1) / BLOCKS);
    }
}
