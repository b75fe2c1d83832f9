package io.eddystream.turbulence.lidar;

import java.util.Arrays;

/** Puts the samples of a beam in [from, to) on even slots of time, for spectra and autocovariances. */
final class BeamGrid {

    private final Rays rays;
    private final int first;
    private final int[] slotOfRay;
    private final int slots;
    private final double step;

    /** The slot length is the one nearest to {@code interval} that divides the window. */
    BeamGrid(Rays rays, double interval, double from, double to) {
        this.rays = rays;
        slots = (int) Math.max(1, Math.round((to - from) / interval));
        step = (to - from) / slots;
        first = rays.indexAt(from);
        slotOfRay = new int[rays.indexAt(to) - first];
        // Each ray is placed after the previous one, so that jitter near a slot's edge leaves no slot doubled or empty.
        for (int i = 0; i < slotOfRay.length; i++) {
            double position = (rays.times()[first + i] - from) / step;
            boolean next = i > 0 && Math.abs(slotOfRay[i - 1] + 1.5 - position) < 0.9;
            int slot = next ? slotOfRay[i - 1] + 1 : Math.max((int) position, i > 0 ? slotOfRay[i - 1] : 0);
            slotOfRay[i] = Math.min(slot, slots - 1);
        }
    }

    int slots() {
        return slots;
    }

    /** Seconds from one slot to the next. */
    double step() {
        return step;
    }

    /**
     * Fills a series of {@link #slots} values, NaN where there is no sample, and returns the number of good samples.
     */
    int fill(int gate, double[] series) {
        Arrays.fill(series, Double.NaN);
        float[] velocity = rays.velocity()[gate];
        int good = 0;
        for (int i = 0; i < slotOfRay.length; i++) {
            if (Float.isFinite(velocity[first + i])) {
                series[slotOfRay[i]] = velocity[first + i];
                good++;
            }
        }
        return good;
    }
}
