package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Micros;

/** Adds the date to a Halo's decimal hours, which restart from 0 at midnight. */
final class DecimalHours {

    private long day;
    private long previous;
    private boolean first = true;
    private boolean wildWrap;

    /** @param start about when the first ray was taken, in microseconds since 1970 */
    DecimalHours(long start) {
        day = Math.floorDiv(start, Micros.DAY) * Micros.DAY;
        previous = start;
    }

    static boolean isHour(double hours) {
        return hours >= 0 && hours < 48;
    }

    /** The time of the next ray, to the millisecond. */
    long next(double hours) {
        long sinceMidnight = Math.round(hours * 3_600_000) * 1000;
        long step = day + sinceMidnight - previous;
        // A jump forward is a pause, unless it follows a wrong hour or is really a small step back across midnight.
        boolean dayBefore = step > (first || wildWrap ? 12 : 23) * Micros.HOUR;
        boolean wraps = step < -12 * Micros.HOUR;
        wildWrap = wraps && step > -23 * Micros.HOUR;
        day += wraps ? Micros.DAY : dayBefore ? -Micros.DAY : 0;
        first = false;
        previous = day + sinceMidnight;
        return previous;
    }
}
