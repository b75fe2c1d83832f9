package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.numerics.Angles;
import org.jspecify.annotations.Nullable;

/**
 * The mounting of a sonic.
 *
 * @param height m above ground; NaN when unknown, which turns off the tests that need it
 * @param bearing degrees from true north that a wind along +u comes from; NaN when unknown, and then there is no direction
 * @param wakeFrom the first wind direction, going clockwise, that comes through the tower; NaN without a wake
 * @param wakeTo the last such direction
 * @param pathLength m between the transducers; zero for a point sensor
 * @param plane the site's mean streamline plane in the sonic's axes, if one was fitted
 */
public record Mount(
        double height,
        double bearing,
        double wakeFrom,
        double wakeTo,
        double pathLength,
        @Nullable PlanarFit plane) {

    /** A sonic of unknown bearing, clear of any tower. */
    public static Mount at(double height, double pathLength) {
        return new Mount(height, Double.NaN, Double.NaN, Double.NaN, pathLength, null);
    }

    /** Where a wind with these components in the sonic's axes comes from. */
    public double direction(double u, double v) {
        return u == 0 && v == 0 ? Double.NaN : Angles.wrap(bearing - Math.toDegrees(Math.atan2(v, u)));
    }

    public boolean isWaked(double direction) {
        return Angles.within(direction, wakeFrom, wakeTo);
    }
}
