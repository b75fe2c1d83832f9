package io.eddystream.estimator.engine;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** What the parts of one task share: its assignments, its stored state and its output. */
record TaskState(
        Catalogue catalogue,
        KeyValueStore<Bytes, byte[]> index,
        InputStore store,
        PendingPeriods pending,
        PublishedResults published,
        AppliedSettings settings,
        CorrectionState corrections,
        Output output) {
    /** Loads what an earlier run has stored. */
    static TaskState load(
            Catalogue catalogue,
            KeyValueStore<Bytes, byte[]> index,
            KeyValueStore<Bytes, byte[]> contents,
            boolean drained,
            Output output,
            long now) {
        return new TaskState(
                catalogue,
                index,
                new InputStore(index, contents),
                new PendingPeriods(index, catalogue, drained, now),
                new PublishedResults(index),
                new AppliedSettings(index, catalogue),
                new CorrectionState(index),
                output);
    }
}
