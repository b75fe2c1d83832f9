package io.eddystream.ingest.table;

import io.eddystream.ingest.read.RefusedException;

/** One of the steps that a table's samples go through in turn. */
interface SampleStep {
    void accept(Sample sample) throws RefusedException;

    /** The file is growing and has no more rows yet: pass on what is safe to, and have the open block emitted. */
    void flush() throws RefusedException;

    /** There are no more samples: pass on what was held back. */
    void finish() throws RefusedException;
}
