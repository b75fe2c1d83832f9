package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;

/**
 * Rays that share their gates and probe, in order of time. They can point anywhere. A profiler whose gates lie at fixed
 * heights gives two such groups, one slanted and one vertical.
 *
 * @param probe the lidar's settings
 * @param ranges m along the beam to each gate's centre, rising
 * @param times s from the caller's origin to the middle of each ray, rising
 * @param azimuths degrees clockwise from true north, in [0, 360)
 * @param elevations degrees above the horizon, at most 90
 * @param velocity m/s away from the lidar by [gate][ray]; NaN where quality control dropped the sample
 * @param snr linear signal-to-noise ratio by [gate][ray], also where the sample was dropped; can be negative or NaN
 * @param snrThreshold the linear ratio under which a sample is weak; quality control drops it unless it is sound
 */
public record Rays(
        Probe probe,
        float[] ranges,
        double[] times,
        float[] azimuths,
        float[] elevations,
        float[][] velocity,
        float[][] snr,
        double snrThreshold) {
    /** A linear SNR of -20 dB. Lidars begin to lose samples here, whatever threshold is set. */
    private static final double FADING = 0.01;

    /**
     * Rays from arrays of doubles, which are copied.
     *
     * @param thresholdDb the signal-to-noise ratio in dB under which a sample is weak
     */
    public static Rays of(
            Probe probe,
            double[] ranges,
            double[] times,
            double[] azimuths,
            double[] elevations,
            double[][] velocity,
            double[][] snr,
            double thresholdDb) {
        return new Rays(
                probe,
                Series.floats(ranges),
                times.clone(),
                Series.floats(azimuths),
                Series.floats(elevations),
                Arrays.stream(velocity).map(Series::floats).toArray(float[][]::new),
                Arrays.stream(snr).map(Series::floats).toArray(float[][]::new),
                Math.pow(10, thresholdDb / 10));
    }

    public int size() {
        return times.length;
    }

    public int gates() {
        return ranges.length;
    }

    /** The index of the first ray at or after a time; {@link #size} if there is none. */
    public int indexAt(double time) {
        return SortedArrays.firstAtLeast(times, time);
    }

    /** The typical time from one ray to the next, s, without pauses; the dwell if there is only one ray. */
    double interval() {
        double[] steps = new double[Math.max(0, size() - 1)];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        double typicalStep = SortedArrays.typicalStep(steps);
        return typicalStep > 0 ? typicalStep : probe.dwell();
    }

    /** The rays with these indices, which must rise. */
    public Rays select(int[] indices) {
        if (indices.length == size()) {
            return this;
        }
        double[] selectedTimes = new double[indices.length];
        Arrays.setAll(selectedTimes, i -> times[indices[i]]);
        float[][] selectedVelocity = new float[gates()][];
        float[][] selectedSnr = new float[gates()][];
        Arrays.setAll(selectedVelocity, gate -> pick(velocity[gate], indices));
        Arrays.setAll(selectedSnr, gate -> pick(snr[gate], indices));
        return new Rays(
                probe,
                ranges,
                selectedTimes,
                pick(azimuths, indices),
                pick(elevations, indices),
                selectedVelocity,
                selectedSnr,
                snrThreshold);
    }

    /** Whether a sample is missing because its signal was too weak. */
    public boolean isWeak(int gate, int ray) {
        return Float.isNaN(velocity[gate][ray]) && snr[gate][ray] < weakBelow();
    }

    /** The linear SNR under which a missing sample is put down to its weak signal. */
    double weakBelow() {
        return Math.max(snrThreshold, FADING);
    }

    /** Turns every velocity under the threshold into NaN, in these rays' own arrays. */
    public void dropWeak() {
        float threshold = (float) snrThreshold;
        for (int gate = 0; gate < velocity.length; gate++) {
            float[] values = velocity[gate];
            float[] signal = snr[gate];
            for (int ray = 0; ray < values.length; ray++) {
                values[ray] = signal[ray] < threshold ? Float.NaN : values[ray];
            }
        }
    }

    private static float[] pick(float[] values, int[] indices) {
        int count = indices.length;
        if (count > 0 && indices[count - 1] - indices[0] == count - 1) {
            return Arrays.copyOfRange(values, indices[0], indices[0] + count);
        }
        float[] picked = new float[count];
        for (int i = 0; i < count; i++) {
            picked[i] = values[indices[i]];
        }
        return picked;
    }
}
