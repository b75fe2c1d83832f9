package io.eddystream.turbulence.lidar;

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
 * @param snrThreshold the linear ratio under which samples were dropped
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

    public int size() {
        return times.length;
    }

    public int gates() {
        return ranges.length;
    }
}
