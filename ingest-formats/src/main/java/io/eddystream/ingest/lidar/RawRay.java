package io.eddystream.ingest.lidar;

/**
 * One ray as the file gives it, passed from a reader to the {@link RayCutter}. A reader reuses the object for every
 * ray.
 */
final class RawRay {
    /** The ray's position in the file: a line number or a ray number. */
    long place;
    /** Microseconds since 1970 by the lidar's clock. */
    long time;
    /** Degrees clockwise from the lidar's own north. */
    double azimuth;
    /** Degrees above the horizon; over 90 once the beam has passed the zenith. */
    double elevation;
    /** Whether the format's velocities are positive toward the lidar, so that the reader has negated them. */
    boolean positiveToward;
    /** By gate: m/s away from the lidar, if the file has its format's usual sign. */
    final float[] velocity;
    /** By gate: the linear signal-to-noise ratio. */
    final float[] snr;

    RawRay(int gates) {
        velocity = new float[gates];
        snr = new float[gates];
    }

    void negate() {
        for (int gate = 0; gate < velocity.length; gate++) {
            velocity[gate] = 0 - velocity[gate];
        }
    }

    /** The linear ratio for decibels. Fill values such as -9999 give NaN. */
    static float linear(double decibels) {
        return Math.abs(decibels) < 200 ? (float) StrictMath.exp(decibels * 0.23025850929940458) : Float.NaN;
    }
}
