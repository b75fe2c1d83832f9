package io.eddystream.turbulence.lidar;

import java.util.List;

/**
 * The size and strength of the eddies in a whole window at one height, averaged over the beams. {@link LidarVariance}
 * tests its assumptions on the whole window and not on one sample, so that warnings do not select the low values.
 *
 * @param halfTime s after which the correlation of the velocity, without its noise, has fallen to ½; infinite if it
 *     does not within a third of the window, and NaN without turbulence
 * @param variance m²/s², the turbulent variance of the whole window
 * @param sampleVariance m²/s², the mean turbulent variance of the window's samples; NaN without any
 */
record WindowTurbulence(double halfTime, double variance, double sampleVariance) {
    /** Each lag tried is about this many times the one before. */
    private static final double LAG_GROWTH = 1.5;

    /** A detrended variance needs this many values. */
    private static final int MIN_VALUES = 3;

    /**
     * The eddies of [from, to).
     *
     * @param beams loaded with that time
     * @param interval s between the rays of a beam
     * @param length s of one sample
     */
    static WindowTurbulence of(List<RunningVariance> beams, double interval, double length, double from, double to) {

        beams.forEach(beam -> beam.select(from, to));
        List<RunningVariance> used =
                beams.stream().filter(beam -> beam.good() >= MIN_VALUES).toList();
        double noise = used.stream().mapToDouble(RunningVariance::noise).sum();
        double turbulent = used.stream().mapToDouble(RunningVariance::variance).sum() - noise;
        double halfTime = turbulent > 0 && interval > 0
                ? halfTime(used, noise, turbulent, interval, (to - from) / 3)
                : Double.NaN;
        return new WindowTurbulence(halfTime, turbulent / used.size(), sampleVariance(beams, length, from, to));
    }

    /**
     * Metres of air that pass in the half time. In light wind the large eddies advect the air as much as the mean wind
     * does.
     */
    double halfDistance(double windSpeed) {
        return halfTime * Math.sqrt(windSpeed * windSpeed + 3 * variance);
    }

    /** The noise and the turbulent variance are sums over the beams, and lags go up to {@code longest} seconds. */
    private static double halfTime(
            List<RunningVariance> used, double noise, double turbulent, double interval, double longest) {
        int previous = 0;
        double before = 1;
        for (int lag = 1; lag * interval < longest; lag = Math.max(lag + 1, (int) (LAG_GROWTH * lag))) {
            double semivariance = 0;
            for (RunningVariance beam : used) {
                semivariance += beam.semivariance(lag, (1.5 * lag + 0.5) * interval);
            }
            double correlation = 1 - (semivariance - noise) / turbulent;
            if (!(correlation > 0.5)) {
                return interval * (previous + (lag - previous) * (before - 0.5) / (before - correlation));
            }
            previous = lag;
            before = correlation;
        }
        return Double.POSITIVE_INFINITY;
    }

    private static double sampleVariance(List<RunningVariance> beams, double length, double from, double to) {
        int samples = (int) Math.ceil((to - from) / length);
        double sum = 0;
        int count = 0;
        for (int s = 0; s < samples; s++) {
            double middle = from + (s + 0.5) * (to - from) / samples;
            for (RunningVariance beam : beams) {
                beam.select(middle - length / 2, middle + length / 2);
                if (beam.good() >= MIN_VALUES) {
                    sum += beam.good() * (beam.variance() - beam.noise());
                    count += beam.good();
                }
            }
        }
        return sum / count;
    }
}
