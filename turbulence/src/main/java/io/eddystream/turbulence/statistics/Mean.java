package io.eddystream.turbulence.statistics;

import io.eddystream.turbulence.numerics.Angles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A kind of mean. Each follows from the count and two sums, of a {@link #first} and a {@link #second} term of each
 * value.
 */
public enum Mean {
    ARITHMETIC,
    /** The arithmetic mean if any value is not positive. */
    GEOMETRIC,
    /** The reciprocal of the mean reciprocal. */
    HARMONIC,
    /** For bearings in degrees: that of the mean unit vector, or NaN if it is shorter than {@link #LEAST_RESULTANT}. */
    CIRCULAR;

    /** Directions whose mean unit vector is shorter than this nearly cancel, and no direction prevails. */
    public static final double LEAST_RESULTANT = 0.1;

    public double first(double value) {
        return switch (this) {
            case ARITHMETIC -> value;
            case GEOMETRIC -> value > 0 ? StrictMath.log(value) : Double.NaN;
            case HARMONIC -> value == 0 ? Float.MAX_VALUE : 1 / value;
            case CIRCULAR -> StrictMath.sin(Math.toRadians(value));
        };
    }

    public double second(double value) {
        return this == CIRCULAR ? StrictMath.cos(Math.toRadians(value)) : value;
    }

    /** The mean of {@code count} values whose terms have these sums; NaN if there are none. */
    public double of(double firstSum, double secondSum, long count) {
        return switch (this) {
            case ARITHMETIC -> firstSum / count;
            case GEOMETRIC -> Double.isNaN(firstSum) ? secondSum / count : StrictMath.exp(firstSum / count);
            case HARMONIC -> firstSum == 0 ? Double.NaN : count / firstSum;
            case CIRCULAR ->
                Math.hypot(firstSum, secondSum) / count >= LEAST_RESULTANT ? bearing(firstSum, secondSum) : Double.NaN;
        };
    }

    /** It is rounded to a thousandth of a degree, so that north is never written as 360. */
    private static double bearing(double east, double north) {
        return Angles.wrap(Math.rint(1000 * Math.toDegrees(StrictMath.atan2(east, north))) / 1000);
    }

    /** This kind of {@link Smoothing#runningMean}. */
    public double[] running(long[] times, double[] values, long window) {
        if (this == ARITHMETIC) {
            return Smoothing.runningMean(times, values, window);
        }
        double[] firsts = Smoothing.runningMean(
                times, Arrays.stream(values).map(this::first).toArray(), window);
        double[] seconds = Smoothing.runningMean(
                times, Arrays.stream(values).map(this::second).toArray(), window);
        return IntStream.range(0, times.length)
                .mapToDouble(i -> of(firsts[i], seconds[i], 1))
                .toArray();
    }
}
