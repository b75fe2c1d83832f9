package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Rays placed on an even grid of time. Each ray is placed from the one before it, so neither jitter nor a pause of
 * any length puts later rays out of step.
 *
 * @param first the index of the first ray
 * @param slots the slot of each ray from that one on
 */
record TimeGrid(int first, int[] slots) {
    /** The longest pause, in slots. A longer one has the same effect, and is shortened to limit the grid's size. */
    private static final int LONGEST_PAUSE = 2 * SegmentBasis.LONGEST;

    static TimeGrid of(double[] times, int from, int to, double interval) {
        int[] slots = new int[to - from];
        for (int i = 1; i < slots.length; i++) {
            long steps = Math.round((times[from + i] - times[from + i - 1]) / interval);
            slots[i] = slots[i - 1] + (int) Math.max(1, Math.min(LONGEST_PAUSE, steps));
        }
        return new TimeGrid(from, slots);
    }

    /** The mean time from one ray to the next, leaving out pauses and missing rays; NaN for fewer than two rays. */
    static double interval(double[] times) {

        double[] steps = new double[Math.max(0, times.length - 1)];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        double limit = 1.5 * Ranks.median(steps);
        return Arrays.stream(steps).filter(step -> step <= limit).average().orElse(Double.NaN);
    }

    int length() {
        return slots.length == 0 ? 0 : slots[slots.length - 1] + 1;
    }

    /** The same rays in pieces of at most {@code longest} slots, each of which starts with a ray. */
    List<TimeGrid> cut(int longest) {
        List<TimeGrid> pieces = new ArrayList<>();
        for (int from = 0, to = 0; from < slots.length; from = to) {
            int start = slots[from];
            while (to < slots.length && slots[to] - start < longest) {
                to++;
            }
            pieces.add(new TimeGrid(
                    first + from,
                    Arrays.stream(slots, from, to).map(slot -> slot - start).toArray()));
        }
        return pieces;
    }

    /** The rays' values in their slots, with NaN between. */
    double[] spread(IntToDoubleFunction byRay) {
        double[] series = new double[length()];
        Arrays.fill(series, Double.NaN);
        for (int i = 0; i < slots.length; i++) {
            series[slots[i]] = byRay.applyAsDouble(first + i);
        }
        return series;
    }
}
