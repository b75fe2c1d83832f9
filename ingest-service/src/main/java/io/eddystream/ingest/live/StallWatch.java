package io.eddystream.ingest.live;

import java.util.function.LongSupplier;

/**
 * Tells a slow link to Kafka from a dead one. Kafka's own time limits count from when a record was queued, so they
 * cannot. Here the time counts from the last acknowledgement, and grows with the bytes that have been written since.
 */
final class StallWatch {
    /** Half of 24 kbit/s, since watched files and uploads can share such a link. */
    private static final double SLOWEST_BYTES_PER_MILLI = 1.5;

    /** The largest request. Bytes beyond it are repeats of a request that Kafka refuses. */
    private static final long MOST_BYTES = 1 << 20;

    /** How long the largest request takes on the slowest link. */
    static final int LONGEST_REQUEST_MILLIS = (int) (MOST_BYTES / SLOWEST_BYTES_PER_MILLI);

    private final long patience;
    private final LongSupplier bytesWritten;
    private final LongSupplier clock;
    private int waiting;
    private long progressTime;
    private long progressBytes;

    /** @param patience for an answer once a request has been sent, in the clock's milliseconds */
    StallWatch(long patience, LongSupplier bytesWritten, LongSupplier clock) {
        this.patience = patience;
        this.bytesWritten = bytesWritten;
        this.clock = clock;
    }

    synchronized void queued() {
        if (waiting++ == 0) {
            markProgress();
        }
    }

    synchronized void answered() {
        waiting--;
        markProgress();
    }

    synchronized boolean isStalled() {
        long bytes = Math.min(MOST_BYTES, bytesWritten.getAsLong() - progressBytes);
        return waiting > 0 && clock.getAsLong() - progressTime > patience + bytes / SLOWEST_BYTES_PER_MILLI;
    }

    private void markProgress() {
        progressTime = clock.getAsLong();
        progressBytes = bytesWritten.getAsLong();
    }
}
