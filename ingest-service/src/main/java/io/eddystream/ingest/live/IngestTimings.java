package io.eddystream.ingest.live;

/**
 * The time intervals of live ingest, in milliseconds.
 *
 * @param poll between two checks of a folder or a growing file
 * @param settle how long a file that cannot be followed, such as a compressed one, must stay unchanged before it is
 *     read
 * @param idleTimeout the least time without growth after which a file counts as finished
 * @param retry before another attempt at a file that could not be read or sent
 * @param upload how long an upload waits for Kafka
 */
record IngestTimings(long poll, long settle, long idleTimeout, long retry, int upload) {
    static final IngestTimings USUAL = new IngestTimings(500, 1000, 10_000, 5000, 30_000);

    /** Milliseconds on a clock that is never set back. */
    static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
