package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Logarithm;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;

/**
 * A sonic's u, v and w without outliers, with each segment rotated into its own mean wind, and the statistics of the
 * sweeping velocity.
 */
final class SonicComponents {
    /**
     * The outlier limit, in robust standard deviations. It is high because real increments have long tails, which carry
     * much of ε.
     */
    private static final double OUTLIER_LIMIT = 10;

    private final SeriesStatistics statistics = new SeriesStatistics();
    private final double[][] series = new double[3][];
    private final double speed;
    /** By component, its mean squared cosine to the velocity that sweeps the eddies past. */
    private final double[] alignment = new double[3];

    /**
     * @param rotated with u along the window's mean wind
     * @param segment slots that are rotated together, so that a meander does not mix u and v
     */
    SonicComponents(SonicSeries rotated, int segment) {
        float[][] recorded = {rotated.u(), rotated.v(), rotated.w()};
        for (int c = 0; c < 3; c++) {
            series[c] = Series.slice(recorded[c], 0, rotated.size());
            statistics.addOutliers(Outliers.remove(series[c], OUTLIER_LIMIT));
            statistics.add(series[c]);
        }
        followWind(segment);
        double sum = 0;
        int samples = 0;
        for (int i = 0; i < rotated.size(); i++) {
            double square = series[0][i] * series[0][i] + series[1][i] * series[1][i] + series[2][i] * series[2][i];
            if (square > 0) {
                double weight = Math.exp(Logarithm.of(square) / 3);
                sum += weight;
                samples++;
                for (int c = 0; c < 3; c++) {
                    alignment[c] += weight / square * series[c][i] * series[c][i];
                }
            }
        }
        speed = Math.pow(sum / samples, 1.5);
        for (int c = 0; c < 3; c++) {
            alignment[c] /= sum;
        }
    }

    double[] series(int component) {
        return series[component];
    }

    SeriesStatistics statistics() {
        return statistics;
    }

    /**
     * The speed whose ⅔ power is the mean of the samples', m/s. Small eddies are swept past by the large ones as well
     * as by the mean wind, and the spectrum is proportional to that power of their speed (Wyngaard and Clifford 1977,
     * J. Atmos. Sci. 34).
     */
    double speed() {
        return speed;
    }

    /**
     * The factor on a component's spectrum because the sweeping velocity is not always along u. A spectrum across that
     * velocity is 4/3 of the one along it.
     */
    double gain(int component) {
        return (4 - alignment[component]) / (component == 0 ? 3 : 4);
    }

    private void followWind(int length) {
        double[] u = series[0];
        double[] v = series[1];
        for (int from = 0; from < u.length; from += length) {
            int to = Math.min(u.length, from + length);
            double[] along = Arrays.copyOfRange(u, from, to);
            double turn = Math.atan2(Series.mean(Arrays.copyOfRange(v, from, to)), Series.mean(along));
            double cos = Math.cos(turn);
            double sin = Math.sin(turn);
            for (int i = from; i < to; i++) {
                u[i] = cos * along[i - from] + sin * v[i];
                v[i] = cos * v[i] - sin * along[i - from];
            }
        }
    }
}
