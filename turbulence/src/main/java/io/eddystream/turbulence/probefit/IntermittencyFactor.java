package io.eddystream.turbulence.probefit;

import java.util.List;

/**
 * The factor by which a varying turbulence level reduces a spectrum's degrees of freedom. The cause is intermittency,
 * or a scan's changing angle to the wind. The factor is the mean square of the local variance over its squared mean. It
 * is estimated from the squares of increments that lie too far apart to be correlated.
 */
final class IntermittencyFactor {
    private final int span;
    private final int apart;
    private double squares;
    private double products;
    private int pairs;

    /** @param span slots that one increment spans */
    IntermittencyFactor(int span) {
        this.span = span;
        apart = 4 + span;
    }

    /** Adds a series with NaN in its gaps. */
    void add(double[] series, int from, int to) {
        for (int t = from + apart + span; t < to; t++) {
            double later = series[t] - series[t - span];
            double earlier = series[t - apart] - series[t - apart - span];
            double product = later * later * earlier * earlier;
            if (!Double.isNaN(product)) {
                squares += later * later + earlier * earlier;
                products += product;
                pairs++;
            }
        }
    }

    /**
     * The amount added to the upper end of ln ε for an intermittency factor. A spectrum is proportional to the mean of
     * ε^⅔. For a lognormal ε, the true mean exceeds the ε from the spectrum by the factor to the power 3/8 (Kolmogorov
     * 1962, J. Fluid Mech. 13). The value itself is not raised, since the Kolmogorov constant was also measured in
     * intermittent turbulence.
     */
    static double logExcess(double factor) {
        return 3 * Math.log(factor) / 8;
    }

    /**
     * The mean factor of several series, and at least 1. Its standard error in Gaussian turbulence is subtracted, so
     * that sampling error does not raise the factor.
     */
    static double factor(List<IntermittencyFactor> series) {
        double sum = 0;
        int pairs = 0;
        for (IntermittencyFactor each : series) {
            if (each.squares > 0) {
                double mean = each.squares / (2 * each.pairs);
                sum += each.products / (mean * mean);
                pairs += each.pairs;
            }
        }
        double factor = sum / pairs - Math.sqrt(8.0 / pairs);
        return factor > 1 ? factor : 1;
    }
}
