package io.eddystream.simulator.files;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;

/** Writes files as a logger would. Files break at each whole hour of UTC. Not thread-safe. */
@FunctionalInterface
public interface Recorder {
    /**
     * Writes the samples taken in [from, to) and closes the files. A call that starts where the last one ended appends,
     * which is how live data are made. Whole hours may come in any order. The samples do not depend on the calls.
     */
    void record(Instant from, Instant to) throws IOException;

    /** Keeps the files up to the present, from a time on, until the thread is interrupted. */
    default void follow(Instant from, Duration pause) throws IOException, InterruptedException {
        Instant written = from;
        while (true) {
            Instant now = Instant.now();
            if (now.isAfter(written)) {
                record(written, now);
                written = now;
            }
            Thread.sleep(pause.toMillis());
        }
    }
}
