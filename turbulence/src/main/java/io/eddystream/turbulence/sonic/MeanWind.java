package io.eddystream.turbulence.sonic;

import java.util.Arrays;

/**
 * The wind over a window's good samples, in the sonic's axes. Without any, all numbers are NaN.
 *
 * @param speed m/s, the mean of the horizontal speed
 * @param intensity the horizontal components' standard deviation over the length of the mean horizontal vector
 * @param speedMargin half the width of the speed's 90 % interval, as a share of it; NaN if one batch holds all samples
 */
public record MeanWind(int samples, double u, double v, double w, double speed, double intensity, double speedMargin) {

    /**
     * The number of batches. They are few and long, because the wind is correlated over a far longer time than its
     * increments are.
     */
    private static final int BATCHES = 4;

    public static MeanWind of(SonicSeries series) {
        float[] u = series.u();
        float[] v = series.v();
        float[] w = series.w();
        int[] counts = new int[BATCHES];
        double[] speeds = new double[BATCHES];
        double sumU = 0;
        double sumV = 0;
        double sumW = 0;
        double sumSquares = 0;
        for (int batch = 0; batch < BATCHES; batch++) {
            int end = Batches.start(batch + 1, BATCHES, u.length);
            for (int i = Batches.start(batch, BATCHES, u.length); i < end; i++) {
                double square = (double) u[i] * u[i] + (double) v[i] * v[i];
                if (!Double.isNaN(square)) {
                    counts[batch]++;
                    speeds[batch] += Math.sqrt(square);
                    sumU += u[i];
                    sumV += v[i];
                    sumW += w[i];
                    sumSquares += square;
                }
            }
        }
        int count = Arrays.stream(counts).sum();
        double speed = Arrays.stream(speeds).sum() / count;
        double steady = (sumU * sumU + sumV * sumV) / count / count;
        double intensity = Math.sqrt(Math.max(0, sumSquares / count - steady) / 2 / steady);
        double margin = Batches.margin(Batches.shifts(speeds, counts));
        return new MeanWind(count, sumU / count, sumV / count, sumW / count, speed, intensity, margin);
    }
}
