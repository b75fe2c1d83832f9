package io.eddystream.simulator.files;

import java.io.IOException;
import java.time.Instant;

/** Writes files as a logger would. Files break at each whole hour of UTC. For one thread. */
@FunctionalInterface
public interface Recorder {
    /**
     * Writes the samples taken in [from, to) and closes the files. A call that starts where the last one ended appends,
     * which is how live data are made. Whole hours may come in any order. The samples do not depend on the calls.
     */
    void record(Instant from, Instant to) throws IOException;
}
