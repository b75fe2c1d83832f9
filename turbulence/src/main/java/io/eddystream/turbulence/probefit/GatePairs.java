package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Series;
import java.util.HashMap;
import java.util.Map;

/** How the velocities at two gates of a beam differ. Each pair serves both its gates, so it is kept. For one thread. */
final class GatePairs {
    private static final int MOST_LAGS = 60;

    /** @param variance m²/s² */
    record Difference(int samples, double variance, double independentSamples) {}

    private record Pair(Rays rays, int lower, int upper) {}

    private final Map<Pair, Difference> known = new HashMap<>();

    Difference between(Rays rays, int gate, int other) {
        return known.computeIfAbsent(new Pair(rays, Math.min(gate, other), Math.max(gate, other)), GatePairs::measure);
    }

    private static Difference measure(Pair pair) {
        float[] lower = pair.rays.velocity()[pair.lower];
        float[] upper = pair.rays.velocity()[pair.upper];
        double[] series = new double[lower.length];
        for (int ray = 0; ray < series.length; ray++) {
            series[ray] = upper[ray] - lower[ray];
        }
        WildValues.remove(series, LidarFit.WILD_LIMIT);
        int samples = Series.count(series);
        double variance = Series.variance(series);
        return new Difference(samples, variance, samples / memory(series, variance));
    }

    /** Samples to one that is independent for a variance: the sum of the squared autocorrelation, to its first zero. */
    private static double memory(double[] series, double variance) {
        double mean = Series.mean(series);
        double[] centred = new double[series.length];
        double[] present = new double[series.length];
        boolean gaps = false;
        for (int i = 0; i < series.length; i++) {
            if (Double.isNaN(series[i])) {
                gaps = true;
            } else {
                centred[i] = series[i] - mean;
                present[i] = 1;
            }
        }
        double sum = 1;
        for (int lag = 1; lag <= MOST_LAGS; lag++) {
            double pairs = gaps ? Series.products(present, present, lag) : Math.max(0, series.length - lag);
            double correlation = Series.products(centred, centred, lag) / pairs / variance;

            if (!(correlation > 0)) {
                break;
            }
            sum += 2 * correlation * correlation;
        }
        return sum;
    }
}
