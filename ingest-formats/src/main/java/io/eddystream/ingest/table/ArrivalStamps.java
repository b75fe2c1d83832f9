package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Notices rows that a computer stamped as they arrived, in bursts or after delays, and sends them through an {@link
 * EvenClock}. Other rows pass unchanged. No decision depends on when a growing file is flushed.
 */
final class ArrivalStamps implements SampleStep {
    private static final int OPENING_ROWS = 30;
    private static final long OPENING = 3 * Micros.SECOND;
    private static final int FITTED_ROWS = 256;
    private static final long FITTED = Micros.MINUTE;
    private static final int MOST_HELD = 65_536;
    private static final int ODD_STEPS = 3;

    private enum State {
        /** Holds the first rows, to learn the usual step. */
        OPENING,
        /** Passes rows on while no step is too short. Only a row after a pause waits, for the next. */
        WATCHING,
        /** Holds rows until there are enough to judge their stamps and fit a clock. */
        GATHERING,
        /** Passes all rows on. */
        OFF
    }

    private final Reading reading;
    private final RateDetector next;
    private final List<Sample> held = new ArrayList<>();
    private final Sample previous = new Sample();
    private State state = State.OPENING;
    private @Nullable EvenClock clock;
    private long usual;
    private long passed = Sample.NEVER;

    ArrivalStamps(Reading reading, RateDetector next) {
        this.reading = reading;
        this.next = next;
    }

    @Override
    public void accept(Sample sample) throws RefusedException {
        if (clock != null) {
            clock.accept(sample);
            if (clock.isLost()) {
                clock.drain();
                clock = null;
                passed = Sample.NEVER;
            }
        } else if (state == State.OFF) {
            next.accept(sample);
        } else if (state == State.WATCHING) {
            watch(sample);
        } else {
            held.add(new Sample().set(sample));
            if (state == State.OPENING && holds(OPENING_ROWS, OPENING)) {
                open();
            } else if (holds(FITTED_ROWS, FITTED)) {
                judge();
            }
        }
    }

    @Override
    public void flush() throws RefusedException {
        next.flush();
    }

    @Override
    public void finish() throws RefusedException {
        if (state == State.OPENING && held.size() >= OPENING_ROWS) {
            open();
        }
        if (state == State.GATHERING && held.size() >= OPENING_ROWS) {
            judge();
        }
        passHeld();
        if (clock != null) {
            clock.drain();
        }
        next.finish();
    }

    private boolean holds(int rows, long micros) {
        return held.size() == MOST_HELD
                || (held.size() >= rows && Math.abs(held.get(held.size() - 1).time - held.get(0).time) >= micros);
    }

    private void open() throws RefusedException {
        String stamps = stamps();
        StampSteps steps = new StampSteps(held);
        // The rate detector spreads rows that share a whole second or minute.
        boolean whole = held.stream().allMatch(row -> row.time % Micros.SECOND == 0);
        if (stamps.equals("exact") || whole || (steps.usual() == 0 && !isUncertain(steps))) {
            state = State.OFF;
            passHeld();
        } else if (stamps.equals("arrival") || isUncertain(steps) || steps.showArrival(givenRate(), 1)) {
            state = State.GATHERING;
        } else {
            startWatching(steps);
        }
    }

    /** Whether the rows so far are one burst under a single stamp, or little more. */
    private boolean isUncertain(StampSteps steps) {
        return steps.mean() < steps.usual() / 2.0;
    }

    private void watch(Sample sample) throws RefusedException {
        long step = sample.time - previous.time;
        if (step >= 0 && step < StampSteps.SHORT * usual && !sample.repeats(previous)) {
            held.add(new Sample().set(sample));
            state = State.GATHERING;
            return;
        }
        previous.set(sample);
        if (!held.isEmpty()) {
            passHeld();
        }
        if (step > 1.5 * usual && step <= StampSteps.LONGEST_DELAY) {
            held.add(new Sample().set(sample));
        } else {
            passed = sample.time;
            next.accept(sample);
        }
    }

    private void judge() throws RefusedException {
        StampSteps steps = new StampSteps(held);
        double given = givenRate();
        if (steps.usual() == 0 || !(stamps().equals("arrival") || steps.showArrival(given, ODD_STEPS))) {
            startWatching(steps);
            return;
        }
        ClockFit fit = ClockFit.of(held, steps, given);
        double rate = SamplingRate.nominal(1e6 / fit.period());
        reading.problems()
                .note(
                        held.get(0).place(),
                        "the time stamps are uneven, as when a computer stamps rows on arrival, so the rows are put on"
                                + " an even clock of " + SamplingRate.show(rate)
                                + "; 'time-stamps: exact' keeps the stamps");
        next.restored(rate);
        EvenClock even = new EvenClock(fit, passed, next);
        List<Sample> rows = List.copyOf(held);
        held.clear();
        clock = even;
        for (Sample row : rows) {
            even.accept(row);
        }
    }

    private void startWatching(StampSteps steps) throws RefusedException {
        usual = steps.usual();
        previous.set(held.get(held.size() - 1));
        state = State.WATCHING;
        passHeld();
    }

    private void passHeld() throws RefusedException {
        List<Sample> rows = List.copyOf(held);
        held.clear();
        for (Sample row : rows) {
            passed = row.time;
            next.accept(row);
        }
    }

    private String stamps() {
        return settings().given(TableKeys.TIME_STAMPS).orElse("auto");
    }

    private double givenRate() {
        return settings().given(TableKeys.RATE).orElse(Double.NaN);
    }

    private Settings settings() {
        return reading.instrument()
                .map(owner -> owner.at(held.get(0).time / 1000).settings())
                .orElse(Settings.NONE);
    }
}
