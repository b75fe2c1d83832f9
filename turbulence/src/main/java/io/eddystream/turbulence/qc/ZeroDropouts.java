package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the zeros that a logger writes when it has no sample. A true zero is reached through values near zero, so a run
 * of zeros is a dropout if the good samples on both sides are far from it.
 */
final class ZeroDropouts {
    private static final float ZERO_CELSIUS = 273.15f;

    /** m/s. It is above the 0.2 m/s under which a Young 81000 can be set to report zero. */
    private static final double FAR_SPEED = 0.3;

    /** K. */
    private static final double FAR_TEMPERATURE = 1;

    private ZeroDropouts() {}

    /**
     * Turns dropouts of the temperature into NaN, and those of the wind into NaN in u. A wind of zero is also a dropout,
     * however calm the air, if the temperature drops out with it.
     */
    static void remove(SonicSeries series) {
        float[] u = series.u();
        float[] v = series.v();
        float[] w = series.w();
        float[] temperature = series.temperature();
        IntPredicate still = i -> u[i] == 0 && v[i] == 0 && w[i] == 0;
        // A temperature that is logged in kelvin, or as the speed of sound, drops to 0 K.
        IntPredicate cold = i -> temperature[i] == ZERO_CELSIUS || temperature[i] == 0;
        if (!mayHaveZeros(u, temperature)) {
            return;
        }
        boolean[] noWind =
                isolatedRuns(u.length, still, i -> Math.sqrt(u[i] * u[i] + v[i] * v[i] + w[i] * w[i]) / FAR_SPEED);
        boolean[] noTemperature =
                isolatedRuns(u.length, cold, i -> Math.abs(temperature[i] - ZERO_CELSIUS) / FAR_TEMPERATURE);
        for (int i = 0; i < u.length; i++) {
            if (noWind[i] || (noTemperature[i] && still.test(i))) {
                u[i] = Float.NaN;
            }
            if (noTemperature[i]) {
                temperature[i] = Float.NaN;
            }
        }
    }

    private static boolean mayHaveZeros(float[] u, float[] temperature) {
        for (int i = 0; i < u.length; i++) {
            if (u[i] == 0 || temperature[i] == ZERO_CELSIUS) {
                return true;
            }
        }
        return false;
    }

    /**
     * Marks the runs of zeros that have a neighbour, and no neighbour near zero. A gap does not end a run.
     *
     * @param distance of a sample from zero, where above 1 is far; NaN in a gap
     */
    private static boolean[] isolatedRuns(int size, IntPredicate zero, IntToDoubleFunction distance) {
        boolean[] marked = new boolean[size];
        int next = 0;
        while (next < size) {
            if (!zero.test(next++)) {
                continue;
            }
            int start = next - 1;
            while (start > 0 && Double.isNaN(distance.applyAsDouble(start - 1))) {
                start--;
            }
            while (next < size && (zero.test(next) || Double.isNaN(distance.applyAsDouble(next)))) {
                next++;
            }
            boolean farBefore = start == 0 || distance.applyAsDouble(start - 1) > 1;
            boolean farAfter = next == size || distance.applyAsDouble(next) > 1;
            Arrays.fill(marked, start, next, farBefore && farAfter && next - start < size);
        }
        return marked;
    }
}
