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
 * seconds or minutes, it sends them through a {@link TickSpreader}.
 */
final class RateDetector implements SampleStep {
    private static final int LOOKAHEAD = 1024;
    private static final int FEWEST = 30;
    /** The different stamps that are needed to count the rows in whole ticks. */
    private static final int FEWEST_TICKS = 5;

    /** The time over which the rows in a tick are counted, if that takes fewer rows than the lookahead. */
    private static final long COUNTED = 21 * Micros.SECOND;

    private final Reading reading;
    private final double ratePerHeader;
    private final OverlapFilter overlaps;
    private final List<Sample> held = new ArrayList<>();
    private SampleStep next;
    private boolean settled;
    private int ticks;
    /** How many held rows have the stamp of the row before, and other values. */
    private int shared;

    private double restoredRate = Double.NaN;

    /** @param ratePerHeader used if the stamps cannot tell; can be NaN */
    RateDetector(Reading reading, double ratePerHeader, OverlapFilter next) {
        this.reading = reading;
        this.ratePerHeader = ratePerHeader;
        this.overlaps = next;
        this.next = next;
    }

    /** The samples that follow are on a restored clock of this rate. */
    void restored(double rate) {
        restoredRate = rate;
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (settled) {
            next.accept(sample);
            return;
        }
        boolean sameStamp = !held.isEmpty() && sample.time == held.get(held.size() - 1).time;
        ticks += sameStamp ? 0 : 1;
        shared += sameStamp && !sample.repeats(held.get(held.size() - 1)) ? 1 : 0;
        held.add(new Sample().set(sample));
        boolean counted = sharesStamps() && sample.time - held.get(0).time >= COUNTED;
        boolean enough = ticks >= FEWEST_TICKS && (held.size() >= LOOKAHEAD || counted);
        if (enough || held.size() == FEWEST_TICKS * TickSpreader.MOST_IN_A_TICK) {
            settle();
        }
    }

    @Override
    public void flush() throws RefusedException {
        boolean station =
                reading.instrument().filter(owner -> owner.kind() == Kind.MET).isPresent();
        if (!settled
                && !sharesStamps()
                && held.size() >= (station ? 2 : FEWEST)
                && held.get(held.size() - 1).time - held.get(0).time >= 3 * Micros.SECOND) {
            settle();
        }
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        if (!settled && !held.isEmpty()) {
            settle();
        }
        next.finish();
    }

    private boolean sharesStamps() {
        return shared > held.size() / 4;
    }

    private void settle() throws RefusedException {
        long[] steps = new long[held.size() - 1];
        Arrays.setAll(steps, i -> held.get(i + 1).time - held.get(i).time);
        Optional<Double> given = reading.instrument()
                .flatMap(owner -> owner.at(held.get(0).time / 1000).settings().given(TableKeys.RATE));
        long tick = sharesStamps() ? tick(steps, given) : 0;
        double measured = tick > 0 ? rateInTicks(steps, tick, given) : SamplingRate.rate(steps);
        measured = Double.isNaN(restoredRate) || SamplingRate.differ(restoredRate, measured) ? measured : restoredRate;
        double rate = given.isPresent() ? checked(given.get(), measured) : measured;
        if (tick > 0) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "several rows share each time stamp; they are spread evenly in time");
            next = new TickSpreader(tick, rate, reading.problems(), overlaps);
        }
        settled = true;
        List<Sample> first = List.copyOf(held);
        held.clear();
        overlaps.begin(Double.isNaN(rate) ? ratePerHeader : rate);
        for (Sample sample : first) {
            next.accept(sample);
        }
    }

    /** Microseconds between the ticks of the clock whose stamps the rows share; 0 if no clock ticks like that. */
    private long tick(long[] steps, Optional<Double> given) {
        long usual = SamplingRate.usualStep(steps);
        boolean wholeMinutes = held.stream().allMatch(row -> row.time % Micros.MINUTE == 0);
        if (usual == 0) {
            return wholeMinutes && given.isPresent() && held.size() <= 61 * given.get() ? Micros.MINUTE : 0;
        }
        return usual >= Micros.SECOND / 100 && Micros.MINUTE % usual == 0 ? usual : 0;
    }

    /** The rate from the number of rows in a tick. The first and the last tick can be incomplete. */
    private double rateInTicks(long[] steps, long tick, Optional<Double> given) throws RefusedException {
        int[] runs = new int[ticks];
        int last = 0;
        for (long step : steps) {
            runs[last]++;
            last += step == 0 ? 0 : 1;
        }
        runs[last]++;
        if (ticks < 3 && tick > Micros.SECOND && reading.instrument().isPresent()) {
            return given.orElseThrow(() -> new RefusedException(
                    "the time stamps have their seconds lost, and are too few to give the rate; set 'rate'"));
        }
        int[] whole = ticks < 3 ? runs : Arrays.copyOfRange(runs, 1, ticks - 1);
        Arrays.sort(whole);
        int median = whole[whole.length / 2];
        if (tick > Micros.SECOND) {
            // Lost rows only make a long tick's count smaller.
            int most = whole[whole.length - 1];
            return SamplingRate.nominal((most < 1.5 * median ? most : median) * 1e6 / tick);
        }
        double mean = Arrays.stream(whole)
                .filter(run -> Math.abs(run - median) <= 1)
                .average()
                .orElse(median);
        return Math.abs(mean / median - 1) < 0.02 ? median * 1e6 / tick : SamplingRate.nominal(mean * 1e6 / tick);
    }

    /** The user's rate, unless the time stamps clearly contradict it. */
    private double checked(double given, double measured) throws RefusedException {
        double overall = 1e6 * (held.size() - 1) / (held.get(held.size() - 1).time - held.get(0).time);
        if (held.size() > FEWEST && SamplingRate.differ(measured, given) && SamplingRate.differ(overall, given)) {
            throw new RefusedException("'rate' is " + SamplingRate.show(given) + ", but the time stamps give "
                    + SamplingRate.show(measured) + "; correct it or leave it out");
        }
        return given;
    }
}
