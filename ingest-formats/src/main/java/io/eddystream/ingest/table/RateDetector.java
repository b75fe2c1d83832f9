package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.TableKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Finds the sampling rate from a file's first samples. If several samples share a time stamp, as when stamps have whole
 * seconds, it spreads them evenly over that tick of the clock.
 */
final class RateDetector implements SampleStep {
    private static final int LOOKAHEAD = 1024;
    private static final int FEWEST = 30;
    private static final int MOST_IN_A_TICK = 2000;

    private final Reading reading;
    private final double ratePerHeader;
    private final OverlapFilter next;
    private final List<Sample> held = new ArrayList<>();
    private int count;
    private boolean settled;

    private double rate = Double.NaN;
    /** Microseconds between the clock's ticks, if several samples share one; else 0. */
    private long tick;

    private long lastTick = Sample.NEVER;

    /** @param ratePerHeader used if the stamps cannot tell; can be NaN */
    RateDetector(Reading reading, double ratePerHeader, OverlapFilter next) {
        this.reading = reading;
        this.ratePerHeader = ratePerHeader;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (!settled) {
            hold(sample);
            if (count == LOOKAHEAD) {
                settle();
            }
        } else if (tick == 0) {

            next.accept(sample);
        } else {
            if (count > 0 && (sample.time != held.get(0).time || count == MOST_IN_A_TICK)) {
                spread(false);
            }
            hold(sample);
        }
    }

    @Override
    public void flush() throws RefusedException {
        boolean station =
                reading.instrument().filter(owner -> owner.kind() == Kind.MET).isPresent();
        boolean enough =
                count >= (station ? 2 : FEWEST) && held.get(count - 1).time - held.get(0).time >= 3 * Micros.SECOND;
        if (!settled && enough) {
            settle();
        }
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        if (!settled && count > 0) {
            settle();
        }
        if (count > 0) {
            spread(true);
        }
        next.finish();
    }

    private void hold(Sample sample) {
        if (count == held.size()) {
            held.add(new Sample());
        }
        held.get(count++).set(sample);
    }

    private void settle() throws RefusedException {
        List<Sample> first = List.copyOf(held);
        long[] steps = new long[count - 1];
        int shared = 0;
        for (int i = 1; i < count; i++) {
            steps[i - 1] = first.get(i).time - first.get(i - 1).time;
            shared += steps[i - 1] == 0
                            && first.get(i).fingerprint() != first.get(i - 1).fingerprint()
                    ? 1
                    : 0;
        }
        long usual = SamplingRate.usualStep(steps);
        boolean coarse = shared > count / 4 && usual >= Micros.SECOND / 100 && Micros.SECOND % usual == 0;
        tick = coarse ? usual : 0;
        rate = checkedUserRate(coarse ? samplesInATick(steps) * 1e6 / tick : SamplingRate.rate(steps), first);
        if (coarse) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "several rows share each time stamp; they are spread evenly in time");
        }
        settled = true;
        held.clear();
        count = 0;
        next.begin(rate);
        for (Sample sample : first) {
            accept(sample);
        }
    }

    /** The median of the runs of equal times. */
    private static int samplesInATick(long[] steps) {
        int[] runs = new int[steps.length + 1];
        int last = 0;
        for (long step : steps) {
            runs[last]++;
            last += step == 0 ? 0 : 1;
        }
        runs[last]++;
        Arrays.sort(runs, 0, last + 1);
        return runs[(last + 1) / 2];
    }

    /** The user's rate, unless the time stamps clearly contradict it. */
    private double checkedUserRate(double measured, List<Sample> first) throws RefusedException {
        long start = first.get(0).time;
        Optional<Double> given = reading.instrument()
                .flatMap(instrument -> instrument.at(start / 1000).settings().given(TableKeys.RATE));
        if (given.isEmpty()) {
            return Double.isNaN(measured) ? ratePerHeader : measured;
        }
        double overall = 1e6 * (first.size() - 1) / (first.get(first.size() - 1).time - start);
        if (first.size() > FEWEST
                && SamplingRate.differ(measured, given.get())
                && SamplingRate.differ(overall, given.get())) {
            throw new RefusedException("'rate' is " + SamplingRate.show(given.get()) + ", but the time stamps give "
                    + SamplingRate.show(measured) + "; correct it or leave it out");
        }
        return given.get();
    }

    /**
     * Gives times to the samples of one tick. If a gap or an end of the file shortens the tick, they keep the nominal
     * spacing and are placed next to the neighbouring tick.
     */
    private void spread(boolean last) throws RefusedException {
        long start = held.get(0).time;
        double nominal = 1e6 / rate;
        boolean afterGap = lastTick != start - tick;
        boolean cutShort = count * nominal < (afterGap || last ? 0.99 : 0.75) * tick;
        double spacing = cutShort ? nominal : (double) tick / count;
        double lead = cutShort && afterGap ? tick - count * nominal : 0;
        for (int i = 0; i < count; i++) {
            Sample sample = held.get(i);
            sample.time = start + Math.round(lead + i * spacing);

            next.accept(sample);
        }
        lastTick = start;
        count = 0;
    }
}
