package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import java.util.ArrayList;
import java.util.List;

/** Spreads the samples that share a time stamp over that tick of the clock, such as a second or a minute. */
final class TickSpreader implements SampleStep {
    static final int MOST_IN_A_TICK = 65_536;

    private final long tick;
    private final double period;
    private final Problems problems;
    private final SampleStep next;
    private final List<Sample> held = new ArrayList<>();
    private int count;
    private long lastTick = Sample.NEVER;

    /** @param tick microseconds from one stamp to the next */
    TickSpreader(long tick, double rate, Problems problems, SampleStep next) {
        this.tick = tick;
        this.period = 1e6 / rate;
        this.problems = problems;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (count > 0 && (sample.time != held.get(0).time || count == MOST_IN_A_TICK)) {
            spread(sample.time, false);
        }
        if (count == held.size()) {
            held.add(new Sample());
        }
        held.get(count++).set(sample);
    }

    @Override
    public void flush() throws RefusedException {
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        if (count > 0) {
            spread(Sample.NEVER, true);
        }
        next.finish();
    }

    /**
     * Gives times to the samples of one tick. If a gap or an end of the file shortens the tick, they keep the nominal
     * spacing and are placed next to the neighbouring tick. So do those of any short tick longer than a second, since
     * stretching them would change the rate for long enough to change ε.
     */
    private void spread(long following, boolean last) throws RefusedException {
        long start = held.get(0).time;
        boolean afterGap = lastTick != start - tick;
        boolean isLong = tick > Micros.SECOND;
        double filled = count * period / tick;
        boolean cutShort = isLong ? count * period < tick - period / 2 : filled < (afterGap || last ? 0.99 : 0.75);
        if (isLong && filled < 0.99 && !afterGap && following == start + tick) {
            problems.note(
                    held.get(0).place(),
                    count + " rows have the stamp " + Sample.show(start) + ", and not " + Math.round(tick / period)
                            + "; the stamps cannot show where the others are missing, so the gap is put last");
        }
        double spacing = cutShort ? period : (double) tick / count;
        double lead = cutShort && afterGap && !(isLong && last) ? tick - count * period : 0;
        for (int i = 0; i < count; i++) {
            Sample sample = held.get(i);
            sample.time = start + Math.round(lead + i * spacing);
            next.accept(sample);
        }
        lastTick = start;
        count = 0;
    }
}
