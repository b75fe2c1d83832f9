package io.eddystream.aggregate.climatology;

import io.eddystream.turbulence.statistics.Quartiles;

/**
 * The estimates from one edge up to another. An edge is NaN where there is none.
 *
 * @param noiseWindows how many of the bin's windows were excluded as noise
 */
public record Bin(double lower, double upper, Quartiles epsilon, long noiseWindows) {
    /** A bin with no noise windows. */
    public Bin(double lower, double upper, Quartiles epsilon) {
        this(lower, upper, epsilon, 0);
    }

    /** The noise windows, over those and the estimates. */
    double noiseShare() {
        return (double) noiseWindows / (noiseWindows + epsilon.count());
    }
}
