package io.eddystream.turbulence.probefit;

/** A vector; for a lidar x is east, y north and z up. */
record Vec(double x, double y, double z) {
    static final Vec ZERO = new Vec(0, 0, 0);

    /** The unit vector at an azimuth (clockwise from y) and an elevation, both in degrees. */
    static Vec toward(double azimuth, double elevation) {
        double horizontal = Math.cos(Math.toRadians(elevation));
        double turn = Math.toRadians(azimuth);
        return new Vec(horizontal * Math.sin(turn), horizontal * Math.cos(turn), Math.sin(Math.toRadians(elevation)));
    }

    Vec times(double factor) {
        return new Vec(x * factor, y * factor, z * factor);
    }

    /** This plus a multiple of another. */
    Vec plus(double factor, Vec other) {
        return new Vec(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    double dot(Vec other) {
        return x * other.x + y * other.y + z * other.z;
    }
}
