package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;

/**
 * The spike test of Bonin et al. (2016): drop what lies more than a few standard deviations from the mean of half an
 * hour. It also clips true gusts (0.27 % of normal data at 3), and misses spikes smaller than the large eddies.
 */
public final class SigmaClip {

    private SigmaClip() {}

    /** Turns into NaN, in one pass, the samples more than {@code limit} standard deviations from the series' mean. */
    public static void apply(SonicSeries series, double limit) {
        for (float[] values : new float[][] {series.u(), series.v(), series.w(), series.temperature()}) {
            double[] all = Series.slice(values, 0, values.length);
            double mean = Series.mean(all);
            double reach = limit * Math.sqrt(Series.variance(all));
            SonicChecks.keepWithin(values, mean - reach, mean + reach);
        }
        SonicChecks.blame(series, new byte[series.size()], Fault.SPIKE);
    }
}
