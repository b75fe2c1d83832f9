package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Period;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The hours of one series whose climatologies are behind, and when to catch up. Doing so costs about the same for one
 * window as for a day of them, so changes are gathered first. Only the hours are stored; the rest is a guide to timing.
 */
final class Backlog {
    /** The cells that one step of catching up may hold in memory. */
    static final long BATCH_CELLS = 4_000_000;

    private static final long QUIET = 3000;
    /** Longer than the pause between the results of a live series with 30 s steps. */
    private static final long SETTLED = 45_000;

    private static final long LONGEST_WAIT = 10 * Period.MINUTE;
    /** Before the longest wait ends, time to find a lull between the results of 30 s steps. */
    private static final long LAST_CHANCE = 30_000;
    /** Live data touch two hours at most. More is a load of files, or a correction. */
    private static final int BULK_HOURS = 3;

    private final NavigableSet<Long> hours = new TreeSet<>();
    private final long since;
    private long lastChange;
    private long changedCells;
    private double changedShare;

    Backlog(long now) {
        since = now;
        lastChange = now;
    }

    NavigableSet<Long> hours() {
        return hours;
    }

    /** Notes a change to this many cells, which are this share of the series. */
    void changed(long now, long cells, double share) {
        lastChange = now;
        changedCells += cells;
        changedShare += share;
    }

    /** @param lastResult when any series of the partition last changed. While results come, the cores are needed for them. */
    boolean isDue(long now, long lastResult) {
        boolean worthIt =
                hours.size() >= BULK_HOURS || changedShare >= 0.25 || now - since >= LONGEST_WAIT - LAST_CHANCE;

        return (worthIt && now - lastResult >= QUIET)
                || now - lastChange >= SETTLED
                || changedCells >= BATCH_CELLS
                || now - since >= LONGEST_WAIT;
    }
}
