package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;

/**
 * The spike test of Bonin et al. (2016): drop what lies more than a few standard deviations from the mean of half an
 * hour. It also clips true gusts (0.27 % of normal data at 3), and misses spikes smaller than the large eddies.
 */
public final class SigmaClip {

    private final double[] means = new double[4];
    private final double[] distances = new double[4];

    /** A test that allows {@code limit} of this series' standard deviations about its means. */
    public SigmaClip(SonicSeries reference, double limit) {
        float[][] channels = channels(reference);
        for (int channel = 0; channel < channels.length; channel++) {
            double[] values = Series.slice(channels[channel], 0, reference.size());
            means[channel] = Series.mean(values);
            distances[channel] = limit * Math.sqrt(Series.variance(values));
        }
    }

    /** Turns the samples that fail into NaN, from one slot up to another. */
    public void apply(SonicSeries series, int from, int to) {
        float[][] channels = channels(series);
        for (int channel = 0; channel < channels.length; channel++) {
            for (int i = from; i < to; i++) {
                if (Math.abs(channels[channel][i] - means[channel]) > distances[channel]) {
                    channels[channel][i] = Float.NaN;
                }
            }
        }
        SonicChecks.dropIncomplete(series, new byte[series.size()], Fault.SPIKE);
    }

    private static float[][] channels(SonicSeries series) {
        return new float[][] {series.u(), series.v(), series.w(), series.temperature()};
    }
}
