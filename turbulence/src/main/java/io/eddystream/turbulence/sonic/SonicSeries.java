package io.eddystream.turbulence.sonic;

import java.util.Arrays;

/**
 * A window of a sonic's samples on a regular grid. A slot without a good sample holds NaN in u, v and w together.
 *
 * @param rate samples a second
 * @param u m/s along the instrument's first axis
 * @param v m/s along its second axis; the axes are right-handed
 * @param w m/s upward
 * @param temperature sonic temperature in kelvin; it can be NaN where the wind is good
 */
public record SonicSeries(double rate, float[] u, float[] v, float[] w, float[] temperature) {

    /** The number of slots, filled or not. */
    public int size() {
        return u.length;
    }

    /** A copy of the slots from {@code from} up to {@code to}. */
    public SonicSeries copy(int from, int to) {
        return new SonicSeries(
                rate,
                Arrays.copyOfRange(u, from, to),
                Arrays.copyOfRange(v, from, to),
                Arrays.copyOfRange(w, from, to),
                Arrays.copyOfRange(temperature, from, to));
    }
}
