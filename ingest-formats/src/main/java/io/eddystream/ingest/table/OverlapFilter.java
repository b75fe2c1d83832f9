package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import java.util.Map;
import java.util.TreeMap;

/**
 * Drops samples whose time is already covered. After the clock steps back, rows within a stretch of time that the file
 * has covered are dropped, so that two different series are never interleaved. Rows that are only out of order are
 * kept.
 */
final class OverlapFilter implements SampleStep {
    private static final int MOST_STEPS_BACK = 10_000;
    /** The most stretches that are stored. After that a gap no longer ends a stretch, which limits the memory used. */
    private static final int MOST_STRETCHES = 10_000;

    /** A closed stretch, with the fingerprints of its first and last samples. */
    private record Stretch(long first, long last, int firstPrint, int lastPrint) {}

    private final Problems problems;
    private final FinalSampleStep next;
    private final TreeMap<Long, Stretch> closed = new TreeMap<>();
    private long gap = 2 * Micros.MINUTE;
    private int stepsBack;
    private long previous = Sample.NEVER;

    private boolean open;
    private long first;
    private long last;
    private int firstPrint;
    private final Sample latest = new Sample();
    /** Where the next closed stretch begins. */
    private long limit;

    private final Sample firstDropped = new Sample();
    private long dropped;
    private boolean sameValues;
    private boolean otherValues;

    OverlapFilter(Problems problems, FinalSampleStep next) {
        this.problems = problems;
        this.next = next;
    }

    void begin(double rate) throws RefusedException {
        gap = Double.isNaN(rate) ? gap : Math.max(gap, (long) (3e6 / rate));
        next.begin(rate);
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        long time = sample.time;
        boolean continues = open && time > last && time < limit;
        if (!continues || (time - last > gap && closed.size() < MOST_STRETCHES)) {
            boolean reopened = reopen(sample);
            previous = time;
            if (!reopened) {
                return;
            }
        }
        previous = time;
        last = time;

        next.accept(latest.set(sample));
    }

    @Override
    public void flush() throws RefusedException {
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        reportDropped();
        next.finish();
    }

    /** Starts a stretch at this sample, unless its time is already covered. */
    private boolean reopen(Sample sample) throws RefusedException {
        if (open) {
            closed.put(first, new Stretch(first, last, firstPrint, latest.fingerprint()));
            open = false;
        }
        if (sample.time < previous && ++stepsBack > MOST_STEPS_BACK) {
            next.finish();
            throw new RefusedException(
                    sample.place(), "the time has stepped back " + MOST_STEPS_BACK + " times; sort the rows by time");
        }
        Map.Entry<Long, Stretch> before = closed.floorEntry(sample.time);
        if (before != null && sample.time <= before.getValue().last()) {
            drop(sample, before.getValue());
            return false;
        }
        if (sample.time < previous) {
            problems.note(
                    sample.place(),
                    "the time steps back from " + Sample.show(previous) + " to " + Sample.show(sample.time));
        }
        reportDropped();
        Long following = closed.higherKey(sample.time);
        // A repeated row does not break the stretch.
        if (before != null && before.getValue().last() == last && sample.time - last <= gap) {
            closed.remove(before.getKey());
        } else {
            next.endStretch();
            first = sample.time;
            firstPrint = sample.fingerprint();
        }
        limit = following == null ? Long.MAX_VALUE : following;
        open = true;
        return true;
    }

    private void drop(Sample sample, Stretch taken) {
        if (dropped++ == 0) {
            firstDropped.set(sample);
        }
        if (sample.time == taken.last() || sample.time == taken.first()) {
            boolean same =
                    sample.fingerprint() == (sample.time == taken.last() ? taken.lastPrint() : taken.firstPrint());
            sameValues |= same;
            otherValues |= !same;
        }
    }

    private void reportDropped() {
        if (dropped == 0) {
            return;
        }
        String rows = (dropped == 1 ? "1 row" : dropped + " rows") + " from " + Sample.show(firstDropped.time);
        if (sameValues && !otherValues) {
            problems.note(firstDropped.place(), "a second copy of " + rows + " is passed over");
        } else {
            problems.damage(
                    firstDropped.place(),
                    "the clock steps back or stands still: dropped " + rows + ", since earlier rows cover that time");
        }
        dropped = 0;
        sameValues = false;
        otherValues = false;
    }
}
