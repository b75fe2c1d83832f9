package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Gives rows that were stamped on arrival the times of an even clock. It looks some seconds ahead: a delay that later
 * rows make up for is removed, and one that lasts is a gap. The clock is steered towards the least delayed rows, so it
 * follows a drift between the sonic and the computer.
 */
final class EvenClock {
    /** The share of the clock's error that is corrected within a segment, and the share that changes its period. */
    private static final double PHASE_GAIN = 0.5;

    private static final double PERIOD_GAIN = 0.05;
    /** The most by which steering changes a step, as a share of the period. */
    private static final double MOST_SLEW = 0.2;
    /** Stamps that run ahead of the clock by more than this show that the computer's clock was set back. */
    private static final long SET_BACK = Micros.SECOND / 2;

    private static final int MOST_AHEAD = 16_384;

    private final ClockFit fit;
    private final SampleStep next;
    private final List<Sample> held = new ArrayList<>();
    /** The number of rows that are held before the first segment of them is passed on. */
    private final int capacity;
    /** The number of rows before a gap whose delay can look like the start of the gap. */
    private final int doubtful;
    /** For each held row, the least delay of it and all rows after it, in microseconds. */
    private final double[] lasting;

    private int count;
    private double period;
    /** The time of the next row, or {@link Sample#NEVER} before the clock is set. */
    private long time = Sample.NEVER;
    /** The time of the row before the first, which came with a stamp of its own. */
    private long before;

    private int segmentsSlipped;

    /** @param before the time of the last row that {@code next} has had, or {@link Sample#NEVER} */
    EvenClock(ClockFit fit, long before, SampleStep next) {
        this.fit = fit;
        this.before = before;
        this.next = next;
        period = fit.period();
        int ahead = (int) Math.min(MOST_AHEAD, Math.max(2 * fit.segment(), StampSteps.LONGEST_DELAY / period + 1));
        capacity = fit.segment() + ahead;
        doubtful = (int) Math.min(fit.segment(), Math.rint(3 * fit.spread()));
        lasting = new double[capacity];
    }

    void accept(Sample sample) throws RefusedException {
        if (count > 0 && sample.time < held.get(count - 1).time - Micros.SECOND) {
            drain();
        }
        if (count == held.size()) {
            held.add(new Sample());
        }
        held.get(count++).set(sample);
        if (count == capacity) {
            release(fit.segment());
        }
    }

    /** Whether the period has stopped fitting the rows, as after a change of rate. */
    boolean isLost() {
        return segmentsSlipped >= 3;
    }

    /** Passes on all rows. Any that follow start the clock anew. */
    void drain() throws RefusedException {
        while (count > 0) {
            release(Math.min(count, fit.segment()));
        }
        time = Sample.NEVER;
    }

    private void release(int rows) throws RefusedException {
        boolean starts = time == Sample.NEVER;
        time = starts ? held.get(0).time : time;
        for (int i = count - 1; i >= 0; i--) {
            double delay = held.get(i).time - time - i * period;
            lasting[i] = i == count - 1 ? delay : Math.min(delay, lasting[i + 1]);
        }
        double shift = 0;
        double error = 0;
        if (starts || lasting[0] < -Math.max(SET_BACK, 4 * fit.tolerance() * period)) {
            shift = start(lasting[0]);
        } else if (lasting[0] <= fit.tolerance() * period && count >= 2 * rows) {
            error = lasting[0];
        }
        double slew = limited(PHASE_GAIN * error / rows, MOST_SLEW * period);
        for (int i = 0; i < rows; i++) {
            if (gapBefore(i, shift)) {
                shift += Math.rint((lasting[i] - shift) / period) * period;
            }
            Sample row = held.get(i);
            row.time = time + Math.round(shift + i * period);
            next.accept(row);
            shift += slew;
        }
        time += Math.round(shift + rows * period);
        segmentsSlipped = !starts && Math.abs(shift) > 0.05 * rows * period ? segmentsSlipped + 1 : 0;
        period += PERIOD_GAIN * limited(error, period) / rows;
        period = fit.period() + limited(period - fit.period(), 0.1 * fit.period());
        Collections.rotate(held, -rows);
        count -= rows;
    }

    private static double limited(double value, double most) {
        return Math.max(-most, Math.min(value, most));
    }

    /** The shift that sets the clock. The first row stays after a row that was passed on just before it. */
    private double start(double shift) {
        double room = before == Sample.NEVER ? Double.POSITIVE_INFINITY : time + shift - before;
        before = Sample.NEVER;
        return room < period / 2 && room > -SET_BACK ? shift - room + period / 2 : shift;
    }

    /** Whether samples were lost just before this row: it and all later rows are late, and by the gap's full length. */
    private boolean gapBefore(int row, double shift) {
        double least = fit.tolerance() * period;
        double delay = lasting[row] - shift;
        // No later rows can make up for the delay of the last ones, or of those just before a gap.
        boolean confirmed = row + doubtful < count && lasting[row + doubtful] - lasting[row] <= least;
        return delay > (confirmed ? least : least + 2 * doubtful * period);
    }
}
