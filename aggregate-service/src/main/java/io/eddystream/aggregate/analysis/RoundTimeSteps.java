package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Period;

/** Round lengths of time, in milliseconds. */
final class RoundTimeSteps {
    private static final long[] SECONDS_UNDER_A_DAY = {
        1, 2, 5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200
    };

    private RoundTimeSteps() {}

    /** The shortest round step that is at least this long: a round part of a day, or a whole number of days. */
    static long atLeast(long millis) {
        for (long seconds : SECONDS_UNDER_A_DAY) {
            if (1000 * seconds >= millis) {
                return 1000 * seconds;
            }
        }
        return -Math.floorDiv(-millis, Period.DAY) * Period.DAY;
    }
}
