package io.eddystream.aggregate.climatology;

import io.eddystream.turbulence.statistics.Quartiles;

/**
 * One bin of a climatology, with the quartiles of the estimates between its edges. An open edge is NaN.
 *
 * @param epsilon the quartiles, of ε or of another quantity
 * @param noiseWindows how many of the bin's windows were excluded as noise
 */
public record Bin(double lower, double upper, Quartiles epsilon, long noiseWindows) {
    /** A bin with no noise windows. */
    public Bin(double lower, double upper, Quartiles epsilon) {
        this(lower, upper, epsilon, 0);
    }
}
