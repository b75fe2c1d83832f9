package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import java.util.Arrays;
import java.util.List;

/**
 * The steps between the time stamps of consecutive rows. They show whether the stamps give the times of measurement,
 * perhaps with lost samples, or the times at which a computer received the rows.
 */
final class StampSteps {
    /** The longest time for which a computer is assumed to hold rows back. A longer step is always a gap. */
    static final long LONGEST_DELAY = 10 * Micros.SECOND;
    /** A step under this share of the usual one is too short for two samples. */
    static final double SHORT = 0.7;

    /** Rows that follow each other this closely come out of a buffer, unless they do so without a pause. */
    private static final long BUFFERED = 12_000;
    /** The clock of Windows advances 64 times a second. */
    private static final long WINDOWS_TICK = 15_625;
    /** A step of more than this many usual steps is a pause. */
    private static final double PAUSE = 3.5;

    private final long[] steps;
    private final long usual;

    /** A row that repeats the one before it, stamp and values, makes no step. */
    StampSteps(List<Sample> rows) {
        long[] all = new long[rows.size()];
        int count = 0;
        for (int i = 1; i < rows.size(); i++) {
            long step = rows.get(i).time - rows.get(i - 1).time;
            if (Math.abs(step) <= LONGEST_DELAY && !rows.get(i).repeats(rows.get(i - 1))) {
                all[count++] = step;
            }
        }
        steps = Arrays.copyOf(all, count);
        usual = SamplingRate.usualStep(steps);
    }

    /** The median of the steps forward in microseconds, or 0. */
    long usual() {
        return usual;
    }

    /** The mean step in microseconds. */
    double mean() {
        return Arrays.stream(steps)
                .filter(step -> step > -Micros.SECOND)
                .average()
                .orElse(0);
    }

    /** The sampling period in microseconds if the stamps are right and every long step is a gap. */
    double periodIfExact() {
        return 1e6 / SamplingRate.rate(steps);
    }

    /** The time from one burst of rows to the next, in microseconds; about a sampling period if there are no bursts. */
    long burstInterval() {
        long[] sorted = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        long remaining = Arrays.stream(sorted).sum() / 2;
        for (long step : sorted) {
            remaining -= step;
            if (remaining <= 0) {
                return step;
            }
        }
        return 0;
    }

    /**
     * Whether the stamps are those of arrival.
     *
     * @param givenRate the user's rate, or NaN
     * @param evidence how many odd steps it takes
     */
    boolean showArrival(double givenRate, int evidence) {
        if (usual == 0) {
            return false;
        }
        boolean onGrid = areOnGrid();
        boolean fasterThanGiven = SamplingRate.differ(1e6 / usual, givenRate) && 1e6 / usual > givenRate;
        if ((fasterThanGiven && !SamplingRate.differ(1e6 / mean(), givenRate)) || comeInBursts(onGrid, evidence)) {
            return true;
        }
        if (Math.abs(usual - WINDOWS_TICK) < 700
                && SamplingRate.differ(mean(), (double) usual)
                && !(Math.abs(givenRate * WINDOWS_TICK / 1e6 - 1) < 0.01)) {
            return true;
        }
        return (onGrid ? sharedStamps() : oddSteps()) >= evidence;
    }

    private boolean comeInBursts(boolean onGrid, int evidence) {
        long interval = burstInterval();
        boolean pauses = interval > PAUSE * usual
                && Arrays.stream(steps).filter(step -> step > interval / 2).count() >= evidence;
        return pauses && (usual <= BUFFERED || ((!onGrid || usual < 2 * BUFFERED) && interval <= Micros.SECOND));
    }

    /** Whether all steps are multiples of the shortest, and that one is common: a logger that loses samples. */
    private boolean areOnGrid() {
        long unit = Arrays.stream(steps).filter(step -> step > 0).min().orElse(1);
        int single = 0;
        int forward = 0;
        for (long step : steps) {
            double slots = (double) step / unit;
            if (Math.abs(slots - Math.rint(slots)) > 0.02) {
                return false;
            }
            single += Math.rint(slots) == 1 ? 1 : 0;
            forward += step > 0 ? 1 : 0;
        }
        // Stamps to a hundredth of a second are on a grid, whatever they mean.
        return single >= (unit > BUFFERED ? 0.25 : 0.75) * forward;
    }

    /** The rows that share a stamp, if many do; else only those that catch up after a pause. */
    private int sharedStamps() {
        int shared = 0;
        int afterPause = 0;
        long before = 0;
        for (long step : steps) {
            shared += step == 0 ? 1 : 0;
            afterPause += step == 0 && before > 1.5 * usual ? 1 : 0;
            before = step == 0 ? before : step;
        }
        return 20 * shared >= steps.length ? shared : afterPause;
    }

    /** The steps that are neither about a whole number of samples, nor part of a steady run at another rate. */
    private int oddSteps() {
        int odd = 0;
        for (int i = 0; i < steps.length; i++) {
            double slots = (double) steps[i] / usual;
            double whole = Math.max(1, Math.rint(slots));
            boolean fits = slots > PAUSE || Math.abs(slots - whole) <= (whole == 1 ? 1 - SHORT : 0.42);
            odd += fits || isSteady(i, -1) || isSteady(i, 1) ? 0 : 1;
        }
        return odd;
    }

    /** Whether the next four steps in a direction equal this one. */
    private boolean isSteady(int at, int direction) {
        for (int n = 1; n <= 4; n++) {
            int i = at + n * direction;
            if (i < 0 || i >= steps.length || Math.abs(steps[i] - steps[at]) > 0.05 * steps[at]) {
                return false;
            }
        }
        return steps[at] > BUFFERED;
    }
}
