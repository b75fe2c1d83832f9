package io.eddystream.ingest.table;

import io.eddystream.ingest.read.RefusedException;

/** One step in the chain that processes a table's samples. */
interface SampleStep {
    void accept(Sample sample) throws RefusedException;

    /**
     * Called when a growing file has no more rows yet. Passes on the samples that need no further check, and emits the
     * open block.
     */
    void flush() throws RefusedException;

    /** Called after the last sample. Passes on all buffered samples. */
    void finish() throws RefusedException;
}
