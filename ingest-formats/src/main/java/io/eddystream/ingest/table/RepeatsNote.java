package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.sonic.Repeats;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * Tells the user that a sonic's file has {@link Repeats}. The methods allow for them, but only the user can mend the
 * logger. The note is made once, when most of the blocks looked at have repeats.
 */
final class RepeatsNote {
    /** The first blocks are looked at, and then one in this many. */
    private static final int BLOCKS_PER_LOOK = 10;

    private static final int FIRST_BLOCKS = 3;

    /** A smaller block, such as the one sample that closes a half hour, shows nothing. */
    private static final int FEWEST_BYTES = 100 * Float.BYTES;

    private final Problems problems;
    private int blocks;
    /** The looks that found repeats, less those that did not. */
    private int majority;

    RepeatsNote(Problems problems) {
        this.problems = problems;
    }

    void look(SonicBlock block) {
        if (majority > 0
                || block.getU().remaining() < FEWEST_BYTES
                || (++blocks > FIRST_BLOCKS && blocks % BLOCKS_PER_LOOK != 0)) {
            return;
        }
        Optional<Repeats> repeats = Repeats.in(BlockArrays.of(block).samples());
        majority += repeats.isPresent() ? 1 : -1;
        if (majority > 0) {
            double measured = BigDecimal.valueOf(
                            block.getRate() / repeats.orElseThrow().rows())
                    .round(new MathContext(2))
                    .doubleValue();
            problems.note(
                    Problem.WHOLE_FILE,
                    "samples repeat: the logger writes rows at " + SamplingRate.show(block.getRate())
                            + ", but the sonic measures at about " + SamplingRate.show(measured)
                            + "; each measurement is used once; set the sonic's output rate to the logger's scan rate");
        }
    }
}
