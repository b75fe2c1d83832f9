package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Period;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The hours of one series whose climatologies are out of date, and the rule for when to update them. An update costs
 * about the same for one window as for a day of windows, so changes are collected first. Only the hours are stored; the
 * other fields only decide the timing.
 */
final class PendingHours {
    /** The largest number of cells that one batch of updates may hold in memory. */
    static final long BATCH_CELLS = 4_000_000;

    private static final long PARTITION_IDLE_MILLIS = 3000;
    /**
     * The time without a change after which a series is updated. It exceeds the pause between live results with 30 s
     * steps.
     */
    private static final long SERIES_IDLE_MILLIS = 45_000;

    private static final long LONGEST_WAIT = 10 * Period.MINUTE;
    /**
     * An update may start this long before the longest wait ends, so that it can use a pause between results with 30 s
     * steps.
     */
    private static final long EARLY_START_MILLIS = 30_000;
    /**
     * The number of pending hours that indicates an import of files or a correction. Live data change two hours at
     * most.
     */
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

    /** Records a change to this number of cells, which are this fraction of the series. */
    void changed(long now, long cells, double fraction) {
        lastChange = now;
        changedCells += cells;
        changedFraction += fraction;
    }

    /**
     * Whether to update now. Updates prefer a time when no results arrive, because computing results needs the
     * processor.
     *
     * @param lastResult the time when any series of the partition last changed
     */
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
