package io.eddystream.ingest.live;

/**
 * The highest offsets that Kafka has acknowledged for one instrument. Offsets only rise, so a lower one shows that the
 * broker has lost records.
 */
final class Acknowledgements {
    /** The state when a record was sent. */
    record Before(Offsets highest, int resets) {}

    private Offsets highest = Offsets.NONE;
    private Offsets reused = Offsets.ENDLESS;
    private int resets;

    synchronized Before before() {
        return new Before(highest, resets);
    }

    synchronized Offsets highest() {
        return highest;
    }

    /** The lowest offsets that were given twice, or {@link Offsets#ENDLESS}. */
    synchronized Offsets reused() {
        return reused;
    }

    synchronized void raise(Offsets acknowledged) {
        highest = highest.max(acknowledged);
    }

    /** Notes a record's offset, and returns the offsets that follow it. */
    synchronized Offsets add(boolean isBlock, long offset, Before before) {
        long known = isBlock ? before.highest().blocks() : before.highest().outcomes();
        if (offset < known && before.resets() == resets) {
            reused = reused.min(isBlock ? new Offsets(offset, Long.MAX_VALUE) : new Offsets(Long.MAX_VALUE, offset));
        }
        Offsets next = isBlock ? new Offsets(offset + 1, 0) : new Offsets(0, offset + 1);
        raise(next);
        return next;
    }

    /** Starts anew after a loss from these offsets on. */
    synchronized void reset(Offsets lostFrom) {
        highest = highest.min(lostFrom);
        reused = Offsets.ENDLESS;
        resets++;
    }
}
