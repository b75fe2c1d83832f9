package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;

/** Drops a sample whose time is far from those of its neighbours, which agree with each other. */
final class TimeOutlierFilter implements SampleStep {
    /**
     * The limit for the first and the last sample. Each has only one neighbour, and a real gap can lie between them.
     */
    private static final long FAR_AT_AN_END = 45 * Micros.DAY;

    private final Problems problems;
    private final SampleStep next;
    private final Sample first = new Sample();
    private final Sample held = new Sample();
    private boolean holdsFirst;
    private boolean holds;
    private long previous = Sample.NEVER;
    private long previousStep;

    TimeOutlierFilter(Problems problems, SampleStep next) {
        this.problems = problems;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (holdsFirst) {
            holdsFirst = false;
            decide(first, far(first.time, held.time) && !far(held.time, sample.time));
            decide(held, liesOutside(sample.time));
        } else if (holds && previous == Sample.NEVER) {
            first.set(held);
            holdsFirst = true;
        } else if (holds) {
            decide(held, liesOutside(sample.time));
        }
        held.set(sample);
        holds = true;
    }

    /** Passes on the buffered sample if its time is about as expected, without waiting for the next sample. */
    @Override
    public void flush() throws RefusedException {
        if (holdsFirst && !far(first.time, held.time)) {
            holdsFirst = false;
            decide(first, false);
            previousStep = held.time - first.time;
        }
        if (holds
                && previous != Sample.NEVER
                && held.time >= previous
                && held.time - previous <= margin(previousStep)) {
            holds = false;
            decide(held, false);
        }
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        if (holdsFirst) {
            decide(first, false);
        }
        if (holds) {
            decide(held, previous != Sample.NEVER && far(previous, held.time));
        }
        next.finish();
    }

    private boolean liesOutside(long following) {
        if (previous == Sample.NEVER || following < previous) {
            return false;
        }
        long margin = margin(following - previous);
        return held.time < previous - margin || held.time > following + margin;
    }

    private static long margin(long step) {
        return Micros.SECOND + 2 * step;
    }

    private static boolean far(long one, long other) {
        return Math.abs(one - other) > FAR_AT_AN_END;
    }

    private void decide(Sample sample, boolean wild) throws RefusedException {
        if (wild) {
            problems.damage(
                    sample.place(),
                    "the time " + Sample.show(sample.time) + " is far from its neighbours'; row dropped");
        } else {
            previousStep = previous == Sample.NEVER ? 0 : sample.time - previous;
            previous = sample.time;
            next.accept(sample);
        }
    }
}
