package io.eddystream.ingest.live;

/**
 * The waits of live ingest, in milliseconds.
 *
 * @param poll between looks at a folder or a growing file
 * @param settle for which a file that cannot be followed, such as a packed one, must stay unchanged before it is read
 * @param idleTimeout the least for which a file must stop growing to count as finished
 * @param retry before a file that could not be read or sent is tried again
 * @param upload for which an upload waits for Kafka
 */
record IngestTimings(long poll, long settle, long idleTimeout, long retry, int upload) {
    static final IngestTimings USUAL = new IngestTimings(500, 1000, 10_000, 5000, 30_000);

    /** Milliseconds on a clock that is never set back. */
    static long now() {
        return System.nanoTime() / 1_000_000;
    }
}
