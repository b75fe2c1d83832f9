package io.eddystream.aggregate.climatology;

import io.eddystream.turbulence.statistics.Quartiles;

/**
 * What is reported of one bin. Its quartiles and mean are of the values alone, without the bounds.
 *
 * @param aboveRange how many of its windows have that {@link Bound}
 */
record BinStatistics(Bin bin, double mean, long aboveRange, long belowFirstGate) {
    Quartiles quartiles() {
        return bin.epsilon();
    }

    double noiseShare() {
        return (double) bin.noiseWindows() / (bin.noiseWindows() + answered());
    }

    double aboveRangeShare() {
        return (double) aboveRange / answered();
    }

    double belowFirstGateShare() {
        return (double) belowFirstGate / answered();
    }

    /** The number of windows with a value or a bound. */
    private long answered() {
        return quartiles().count() + aboveRange + belowFirstGate;
    }
}
