package io.eddystream.turbulence.statistics;

import io.eddystream.turbulence.numerics.Ranks;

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
}
