package io.eddystream.turbulence.statistics;

/** A position in degrees north and east. */
public record Place(double latitude, double longitude) {
    private static final double EARTH_RADIUS = 6_371_009;

    /** Metres along a great circle of a spherical Earth, which is within about 0.5 % of the true distance. */
    public double distanceTo(Place other) {
        double north = StrictMath.sin(Math.toRadians(other.latitude - latitude) / 2);
        double east = StrictMath.sin(Math.toRadians(other.longitude - longitude) / 2);
        double parallels = StrictMath.cos(Math.toRadians(latitude)) * StrictMath.cos(Math.toRadians(other.latitude));
        return 2 * EARTH_RADIUS * StrictMath.asin(Math.min(1, Math.sqrt(north * north + parallels * east * east)));
    }
}
