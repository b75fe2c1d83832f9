package io.eddystream.aggregate.climatology;

import io.eddystream.turbulence.statistics.Quartiles;

/**
 * One bin of a climatology, with the quartiles of the estimates between its edges. An open edge is NaN.
 *
 * @param noiseWindows how many of the bin's windows were excluded as noise
 */
public record Bin(double lower, double upper, Quartiles epsilon, long noiseWindows) {
    /** A bin with no noise windows. */
    public Bin(double lower, double upper, Quartiles epsilon) {
        this(lower, upper, epsilon, 0);
    }

    /** The number of noise windows, divided by the sum of that number and the number of estimates. */
    double noiseShare() {
        return (double) noiseWindows / (noiseWindows + epsilon.count());
    }
}
