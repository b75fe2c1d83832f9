package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.sonic.DeadChannel;
import io.eddystream.turbulence.sonic.Repeats;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Tells the user of repeated samples and of a dead channel in a sonic's file. Quality control and the methods deal with
 * both, but only the user can mend the logger. A fault is noted once, when most of the blocks looked at have it.
 */
final class SonicNotes {
    /** The first blocks are looked at, and then one in this many. */
    private static final int BLOCKS_PER_LOOK = 10;

    private static final int FIRST_BLOCKS = 2;

    /** A smaller block, such as the one sample that closes a half hour, shows neither fault. */
    private static final int FEWEST_BYTES = 100 * Float.BYTES;

    private final Problems problems;
    private final Tally repeats = new Tally();
    private final Tally dead = new Tally();
    private int blocks;

    SonicNotes(Problems problems) {
        this.problems = problems;
    }

    void look(SonicBlock block) {
        if (block.getU().remaining() < FEWEST_BYTES || (++blocks > FIRST_BLOCKS && blocks % BLOCKS_PER_LOOK != 0)) {
            return;
        }
        SonicSeries series = BlockArrays.of(block).samples();
        repeats.add(Repeats.in(series).map(found -> repeatsNote(series.rate(), series.rate() / found.rows())));
        dead.add(DeadChannel.in(series)
                .map(name -> name + " does not follow the turbulence that the other components show, so it is taken"
                        + " for a dead channel; check its wiring, its unit and 'columns'"));
    }

    private static String repeatsNote(double logged, double measured) {
        double rounded = BigDecimal.valueOf(measured).round(new MathContext(2)).doubleValue();
        return "samples repeat: the logger writes rows at " + SamplingRate.show(logged)
                + ", but the sonic measures at about " + SamplingRate.show(rounded)
                + "; each measurement is used once; for a finer ε, raise the sonic's output rate to the logger's";
    }

    /** The looks at one fault. */
    private final class Tally {
        private int lead;
        private boolean noted;

        void add(Optional<String> fault) {
            lead += fault.isPresent() ? 1 : -1;
            if (lead > 0 && !noted) {
                noted = true;
                problems.note(Problem.WHOLE_FILE, fault.orElseThrow());
            }
        }
    }
}
