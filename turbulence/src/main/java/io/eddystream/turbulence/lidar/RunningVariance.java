package io.eddystream.turbulence.lidar;

/**
 * Prefix sums of one gate of a beam, which give the detrended variance of any time interval in constant time. For one
 * thread.
 */
final class RunningVariance {

    private final Rays rays;
    private final NoiseModel noiseModel;
    private final double[] velocity;
    private final double[] snr;
    private final double[] modelled;
    private final int[] good;
    private final int[] weak;
    private final double[] t;
    private final double[] tt;
    private final double[] v;
    private final double[] tv;
    private final double[] vv;
    private final double[] noise;
    private int first;
    private int end;

    RunningVariance(Rays rays) {
        this.rays = rays;
        noiseModel = new NoiseModel(rays.probe());
        int size = rays.size() + 1;
        velocity = new double[size];
        snr = new double[size];
        modelled = new double[size];
        good = new int[size];
        weak = new int[size];
        t = new double[size];
        tt = new double[size];
        v = new double[size];
        tv = new double[size];
        vv = new double[size];
        noise = new double[size];
    }

    /** Sums a gate over [from, to). A sample without a positive SNR has no known noise, and counts as weak. */
    void load(int gate, double from, double to) {
        int start = rays.indexAt(from);
        int stop = rays.indexAt(to);
        // Separate loops for the conversion to double and for the division can be vectorised.
        widen(rays.velocity()[gate], velocity, start, stop);
        widen(rays.snr()[gate], snr, start, stop);
        for (int i = start; i < stop; i++) {
            modelled[i] = noiseModel.variance(snr[i]);
        }
        accumulate(start, stop, (from + to) / 2);
    }

    private static void widen(float[] values, double[] wide, int start, int stop) {
        for (int i = start; i < stop; i++) {
            wide[i] = values[i];
        }
    }

    private void accumulate(int start, int stop, double middle) {
        double[] times = rays.times();
        double threshold = rays.weakBelow();
        int goodSum = 0;
        int weakSum = 0;
        double tSum = 0;
        double ttSum = 0;
        double vSum = 0;
        double tvSum = 0;
        double vvSum = 0;
        double noiseSum = 0;
        for (int i = start; i <= stop; i++) {
            good[i] = goodSum;
            weak[i] = weakSum;
            t[i] = tSum;
            tt[i] = ttSum;
            v[i] = vSum;
            tv[i] = tvSum;
            vv[i] = vvSum;
            noise[i] = noiseSum;
            double value = velocity[i];
            if (i < stop && Double.isFinite(value) && snr[i] > 0) {
                double time = times[i] - middle;
                goodSum++;
                tSum += time;
                ttSum += time * time;
                vSum += value;
                tvSum += time * value;
                vvSum += value * value;
                noiseSum += modelled[i];
            } else if (snr[i] < threshold || snr[i] <= 0) {
                weakSum++;
            }
        }
    }

    /** Selects the time interval that the other methods describe. It must lie within the loaded interval. */
    void select(double from, double to) {
        first = rays.indexAt(from);
        end = rays.indexAt(to);
    }

    int good() {
        return good[end] - good[first];
    }

    int weak() {
        return weak[end] - weak[first];
    }

    /** The variance in m²/s² about the least-squares line, divided by the number of samples. */
    double variance() {
        double perSample = 1.0 / good();
        double sumT = t[end] - t[first];
        double sumV = v[end] - v[first];
        double spreadT = tt[end] - tt[first] - sumT * sumT * perSample;
        double spreadV = vv[end] - vv[first] - sumV * sumV * perSample;
        double covariance = tv[end] - tv[first] - sumT * sumV * perSample;
        return (spreadV - covariance * covariance / spreadT) * perSample;
    }

    /** m²/s², half the mean squared difference of good samples {@code lag} rays and at most {@code longest} s apart. */
    double semivariance(int lag, double longest) {
        double[] times = rays.times();
        double sum = 0;
        int pairs = 0;
        for (int i = first, j = first + lag; j < end; i++, j++) {
            if (good[i + 1] > good[i] && good[j + 1] > good[j] && times[j] - times[i] <= longest) {
                sum += (velocity[j] - velocity[i]) * (velocity[j] - velocity[i]);
                pairs++;
            }
        }
        return sum / (2 * pairs);
    }

    /** m²/s², the mean of the samples' modelled noise. */
    double noise() {
        return (noise[end] - noise[first]) / good();
    }
}
