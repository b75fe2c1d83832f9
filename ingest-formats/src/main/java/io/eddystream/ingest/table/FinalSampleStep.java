package io.eddystream.ingest.table;

import io.eddystream.ingest.read.RefusedException;

/**
 * The last step that samples go through. They arrive in stretches: times increase within a stretch, and no two
 * stretches overlap.
 */
interface FinalSampleStep extends SampleStep {
    /** Called before the first sample, with the samples a second, or NaN if the file is too short to tell. */
    void begin(double rate) throws RefusedException;

    /** The next sample starts another stretch, which can be earlier or later. */
    void endStretch() throws RefusedException;
}
