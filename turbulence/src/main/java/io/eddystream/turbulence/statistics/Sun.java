package io.eddystream.turbulence.statistics;

/**
 * The sun's position at an instant, from its mean longitude and the first two terms of the equation of the centre. Good
 * to well under a minute of time within a century of 2000, and for an hour either side of the instant.
 *
 * @param declination radians north
 * @param equationOfTime milliseconds by which a sundial is ahead of mean solar time
 */
public record Sun(double declination, double equationOfTime) {
    private static final long DAY = 86_400_000;
    private static final long J2000 = 946_728_000_000L;
    private static final double MILLIS_PER_DEGREE = DAY / 360.0;
    /** The elevation of the sun's centre at sunrise and sunset, allowing for refraction and the sun's radius. */
    private static final double HORIZON = Math.toRadians(-0.833);

    /** @param time milliseconds since 1970 */
    public static Sun at(long time) {
        double days = (double) (time - J2000) / DAY;
        double meanLongitude = Math.toRadians(280.460 + 0.9856474 * days);
        double anomaly = Math.toRadians(357.528 + 0.9856003 * days);
        double longitude =
                meanLongitude + Math.toRadians(1.915 * StrictMath.sin(anomaly) + 0.020 * StrictMath.sin(2 * anomaly));
        double obliquity = Math.toRadians(23.439 - 4e-7 * days);
        double sine = StrictMath.sin(longitude);
        double ascension = StrictMath.atan2(StrictMath.cos(obliquity) * sine, StrictMath.cos(longitude));
        double lead = Math.IEEEremainder(meanLongitude - ascension, 2 * Math.PI);
        return new Sun(StrictMath.asin(StrictMath.sin(obliquity) * sine), Math.toDegrees(lead) * MILLIS_PER_DEGREE);
    }

    /** Milliseconds to add to UTC for apparent solar time, in which the sun is highest at 12:00. */
    public int solarOffset(double degreesEast) {
        return (int) Math.round(degreesEast * MILLIS_PER_DEGREE + equationOfTime);
    }

    /** Milliseconds from solar noon to sunset: none in polar night and 12 hours in polar day. */
    double halfDay(double degreesNorth) {
        double latitude = Math.toRadians(degreesNorth);
        double cosine = (StrictMath.sin(HORIZON) - StrictMath.sin(latitude) * StrictMath.sin(declination))
                / (StrictMath.cos(latitude) * StrictMath.cos(declination));
        return Math.toDegrees(StrictMath.acos(Math.max(-1, Math.min(1, cosine)))) * MILLIS_PER_DEGREE;
    }
}
