package io.eddystream.turbulence.probefit;

/** A weighted sum of normal distributions that share one variance. */
final class NormalMixture {
    private static final int BINS = 40;
    private static final int HALVINGS = 14;

    private final double[] weights = new double[BINS + 1];
    private final double first;
    private final double step;
    private final double deviation;

    /** @param probabilities of each mean; they add up to 1 */
    NormalMixture(double[] means, double[] probabilities, double variance) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < means.length; i++) {
            if (probabilities[i] > 0) {
                least = Math.min(least, means[i]);
                most = Math.max(most, means[i]);
            }
        }
        first = least;
        step = Math.max(1e-6, (most - least) / (BINS - 1));
        deviation = Math.sqrt(variance);
        for (int i = 0; i < means.length; i++) {
            if (probabilities[i] > 0) {
                double position = (means[i] - first) / step;
                int bin = (int) position;
                weights[bin] += probabilities[i] * (bin + 1 - position);
                weights[bin + 1] += probabilities[i] * (position - bin);
            }
        }
    }

    double quantile(double probability) {
        double low = first - 4 * deviation;
        double high = first + BINS * step + 4 * deviation;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (low + high) / 2;
            if (cumulativeProbability(middle) < probability) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }

    /**
     * The cumulative distribution function. The normal distribution is Page's (1977) approximation, which is good to
     * 0.0002.
     */
    private double cumulativeProbability(double value) {
        double sum = 0;
        for (int bin = 0; bin <= BINS; bin++) {
            double z = (value - first - bin * step) / deviation;
            if (z > 4) {
                sum += weights[bin];
            } else if (z > -4) {
                sum += weights[bin] / (1 + Math.exp(-z * (1.5976 + 0.070566 * z * z)));
            }
        }
        return sum;
    }
}
