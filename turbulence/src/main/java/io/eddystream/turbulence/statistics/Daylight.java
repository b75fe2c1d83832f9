package io.eddystream.turbulence.statistics;

/** Tells day from night at one place, quickly if asked in order of time. Not for sharing between threads. */
public final class Daylight {
    private static final long HOUR = 3_600_000;
    private static final long DAY = 24 * HOUR;

    private final Place place;
    private long knownHour = Long.MIN_VALUE;
    private int solarOffset;
    private double halfDay;

    public Daylight(Place place) {
        this.place = place;
    }

    /** Whether the time, in milliseconds since 1970, is between sunrise and sunset over a flat horizon. */
    public boolean isDay(long time) {
        long hour = Math.floorDiv(time, HOUR);
        if (hour != knownHour) {
            Sun sun = Sun.at(hour * HOUR + HOUR / 2);
            knownHour = hour;
            solarOffset = sun.solarOffset(place.longitude());
            halfDay = sun.halfDay(place.latitude());
        }
        long fromNoon = Math.floorMod(time + solarOffset, DAY) - DAY / 2;
        return halfDay > 0 && Math.abs(fromNoon) <= halfDay;
    }
}
