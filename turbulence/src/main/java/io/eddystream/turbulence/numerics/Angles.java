package io.eddystream.turbulence.numerics;

/** Bearings in degrees clockwise from north. */
public final class Angles {

    private Angles() {}

    /** The same bearing in [0, 360). */
    public static double wrap(double degrees) {
        double wrapped = degrees - 360 * Math.floor(degrees / 360);
        return wrapped >= 360 || wrapped < 0 ? 0 : wrapped;
    }

    /** The shortest turn from one bearing to another, in [-180, 180); clockwise is positive. */
    public static double turn(double from, double to) {
        return wrap(to - from + 180) - 180;
    }

    /** Whether a bearing lies on the arc that runs clockwise between two others, ends included. NaN does not. */
    public static boolean within(double degrees, double from, double to) {
        return wrap(degrees - from) <= (to - from >= 360 ? 360 : wrap(to - from));
    }

    /** The direction that a wind with these eastward and northward components comes from. */
    public static double windFrom(double east, double north) {
        return wrap(Math.toDegrees(Math.atan2(-east, -north)));
    }

    /** The bearing of the mean unit vector; NaN without a good bearing, or when they cancel. */
    public static double mean(double... degrees) {
        double east = 0;
        double north = 0;
        for (double bearing : degrees) {
            if (!Double.isNaN(bearing)) {
                east += Math.sin(Math.toRadians(bearing));
                north += Math.cos(Math.toRadians(bearing));
            }
        }
        return Math.hypot(east, north) < 1e-9 ? Double.NaN : wrap(Math.toDegrees(Math.atan2(east, north)));
    }
}
