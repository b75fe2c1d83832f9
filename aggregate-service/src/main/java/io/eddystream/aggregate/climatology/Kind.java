package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Digest;
import java.util.Locale;

/**
 * The quantity by which a climatology is binned (Bodini et al. 2018, section 5; 2019, section 3). The stored counts
 * depend on these bins.
 */
public enum Kind {
    /** Hours of the day. */
    DIURNAL(24),
    /** Months of the year, from 1. */
    MONTHLY(12),
    /** One bin for each height. */
    PROFILE(1),
    /** The magnitude of the Obukhov length, four bins to a decade from 0.1 m to 100 km, and one beyond each end. */
    OBUKHOV(26),
    /** Whole metres per second. */
    WIND_SPEED(64),
    /** Sixteen sectors of wind direction, the first centred on north. */
    ROSE(16);

    private static final double SECTOR = 22.5;
    private static final int STEPS_PER_SECTOR = (int) (SECTOR / Digest.DIRECTION_STEP);
    private static final int STEPS_PER_SPEED_BIN = (int) (1 / Digest.SPEED_STEP);

    private final int bins;

    Kind(int bins) {
        this.bins = bins;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Whether it bins by the wind. */
    public boolean needsWind() {
        return this == WIND_SPEED || this == ROSE;
    }

    int bins() {
        return bins;
    }

    /** NaN where there is no edge. */
    double lowerEdge(int bin) {
        return switch (this) {
            case DIURNAL, WIND_SPEED -> bin;
            case MONTHLY -> bin + 1;
            case PROFILE -> Double.NaN;
            case OBUKHOV -> bin == 0 ? 0 : StrictMath.pow(10, (bin - 5) / 4.0);
            case ROSE -> ((bin - 0.5) * SECTOR + 360) % 360;
        };
    }

    /** NaN where there is no edge. */
    double upperEdge(int bin) {
        boolean open = bin == bins - 1 && (this == OBUKHOV || this == WIND_SPEED);
        return open ? Double.NaN : lowerEdge(bin + 1);
    }

    static int obukhovBin(double length) {
        return (int) Math.max(0, Math.min(OBUKHOV.bins - 1, 4 * StrictMath.log10(Math.abs(length)) + 5));
    }

    static int speedBin(int steps) {
        return steps / STEPS_PER_SPEED_BIN;
    }

    static int sector(int steps) {
        return (steps + STEPS_PER_SECTOR / 2) / STEPS_PER_SECTOR % 16;
    }
}
