package io.eddystream.turbulence.statistics;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;

/** The quartiles of {@code count} values. */
public record Quartiles(long count, double q1, double median, double q3) {
    public static final Quartiles NONE = new Quartiles(0, Double.NaN, Double.NaN, Double.NaN);

    /** The exact quartiles. */
    static Quartiles of(double[] values) {
        return values.length == 0
                ? NONE
                : new Quartiles(
                        values.length,
                        Ranks.quantile(values, 0.25),
                        Ranks.median(values),
                        Ranks.quantile(values, 0.75));
    }

    /**
     * The quartiles of values that are known by their rank, from 0. It interpolates between the two nearest ranks, as
     * NumPy and R do by default.
     */
    public static Quartiles ofRanked(long count, LongToDoubleFunction value) {
        DoubleUnaryOperator quantile = p -> {
            double rank = p * (count - 1);
            long below = (long) rank;
            double lower = value.applyAsDouble(below);
            return rank == below ? lower : lower + (rank - below) * (value.applyAsDouble(below + 1) - lower);
        };
        return count == 0
                ? NONE
                : new Quartiles(
                        count, quantile.applyAsDouble(0.25), quantile.applyAsDouble(0.5), quantile.applyAsDouble(0.75));
    }
}
