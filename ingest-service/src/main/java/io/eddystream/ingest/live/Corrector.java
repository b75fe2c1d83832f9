package io.eddystream.ingest.live;

import java.io.IOException;
import java.util.List;

/** The thread that reads outdated files again, one at a time and with the instruments in turn. It holds up no live reader. */
final class Corrector extends IngestThread {
    private final List<InstrumentCorrection> corrections;
    private final IngestTimings timings;
    private int nextTurn;
    private int idleTurns;

    Corrector(List<InstrumentCorrection> corrections, IngestTimings timings) {
        super("ingest-corrections", timings);
        this.corrections = corrections;
        this.timings = timings;
    }

    @Override
    void step() throws IOException, InterruptedException {
        if (idleTurns >= corrections.size()) {
            idleTurns = 0;
            Thread.sleep(timings.poll());
            return;
        }
        nextTurn = (nextTurn + 1) % corrections.size();
        idleTurns = corrections.get(nextTurn).step() ? 0 : idleTurns + 1;
    }
}
