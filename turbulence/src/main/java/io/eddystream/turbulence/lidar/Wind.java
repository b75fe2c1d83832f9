package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Angles;

/**
 * A horizontal wind.
 *
 * @param east m/s toward the east
 * @param north m/s toward the north
 */
public record Wind(double east, double north) {

    /** No wind is known; speed and direction are NaN. */
    public static final Wind UNKNOWN = new Wind(Double.NaN, Double.NaN);

    public boolean isKnown() {
        return !Double.isNaN(east);
    }

    public double speed() {
        return Math.sqrt(east * east + north * north);
    }

    /** Degrees clockwise from true north that the wind comes from, in [0, 360). */
    public double direction() {
        return Angles.windFrom(east, north);
    }
}
