package io.eddystream.turbulence.statistics;

import io.eddystream.turbulence.numerics.Logarithm;
import io.eddystream.turbulence.numerics.Ranks;

/**
 * How well paired positive values y agree with their references x. A statistic is NaN where there are too few pairs.
 *
 * @param medianAbsoluteError the median of |y - x| / x (Bodini et al. 2018, section 4)
 * @param medianRatio the median of y / x
 * @param bias the mean of d = (y - x) / ((y + x) / 2) (Smalikho and Banakh 2017, section 4)
 * @param scatter the root mean square of d, bias included (the same)
 * @param r Pearson's correlation of log y with log x (Bodini et al. 2019, section 3.1)
 */
public record Agreement(
        int count, double medianAbsoluteError, double medianRatio, double bias, double scatter, double r) {

    /** Of the first {@code count} pairs. */
    public static Agreement of(double[] x, double[] y, int count) {
        double[] ratios = new double[count];
        double sum = 0;
        double squares = 0;
        Correlation logs = new Correlation();
        for (int i = 0; i < count; i++) {
            ratios[i] = y[i] / x[i];
            double difference = 2 * (y[i] - x[i]) / (y[i] + x[i]);
            sum += difference;
            squares += difference * difference;
            logs.add(Logarithm.of(x[i]), Logarithm.of(y[i]));
        }
        double medianRatio = Ranks.medianInPlace(ratios, count);
        double medianError = Ranks.madInPlace(ratios, count, 1);
        return new Agreement(count, medianError, medianRatio, sum / count, Math.sqrt(squares / count), logs.r());
    }
}
