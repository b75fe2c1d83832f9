package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Period;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The hours of one series whose climatologies are behind, and when to catch up. Doing so costs about the same for one
 * window as for a day of them, so changes are gathered first. Only the hours are stored; the rest is a guide to timing.
 */
final class PendingHours {
    /** The cells that one step of catching up may hold in memory. */
    static final long BATCH_CELLS = 4_000_000;

    private static final long PARTITION_IDLE_MILLIS = 3000;
    /** Longer than the pause between the results of a live series with 30 s steps. */
    private static final long SERIES_IDLE_MILLIS = 45_000;

    private static final long LONGEST_WAIT = 10 * Period.MINUTE;
    /** Before the longest wait ends, time to find a lull between the results of 30 s steps. */
    private static final long EARLY_START_MILLIS = 30_000;
    /** Live data touch two hours at most. More is a load of files, or a correction. */
    private static final int BULK_HOURS = 3;

    private final NavigableSet<Long> hours = new TreeSet<>();
    private final long since;
    private long lastChange;
    private long changedCells;
    private double changedFraction;

    PendingHours(long now) {
        since = now;
        lastChange = now;
    }

    NavigableSet<Long> hours() {
        return hours;
    }

    /** Notes a change to this many cells, which are this share of the series. */
    void changed(long now, long cells, double fraction) {
        lastChange = now;
        changedCells += cells;
        changedFraction += fraction;
    }

    /** @param lastResult when any series of the partition last changed. While results come, the cores are needed for them. */
    boolean isDue(long now, long lastResult) {
        boolean enoughWork = hours.size() >= BULK_HOURS
                || changedFraction >= 0.25
                || now - since >= LONGEST_WAIT - EARLY_START_MILLIS;

        return (enoughWork && now - lastResult >= PARTITION_IDLE_MILLIS)
                || now - lastChange >= SERIES_IDLE_MILLIS
                || changedCells >= BATCH_CELLS
                || now - since >= LONGEST_WAIT;
    }
}
