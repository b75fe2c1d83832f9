package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One column of rain in one file. It holds the rain of each interval, a rate, or a total. The setting
 * {@code rain-accumulates} says whether it is a total, or else its name does, or else {@link TotalEvidence}. Until the
 * evidence is there, a reading counts as rain and can still be revised. The evidence holds until the total is reset,
 * so that one misjudged run cannot hide the rain in the rest of a file.
 */
final class RainGauge {
    /** The first readings of a total, which show its jitter before any of them is final. */
    private static final int FIRST_READINGS = 30;

    /** The most readings that wait for evidence. This limits the memory used. */
    private static final int MOST_WAITING = 50_000;

    private static final double DAY_SECONDS = 86_400;

    private final int column;
    private final String name;
    private final Unit unit;
    private final Problems problems;
    private final boolean ofPeriod;
    private final boolean setByUser;
    /** Null if the kind of column is not to be told from its values. */
    private final @Nullable TotalEvidence evidence;

    private boolean accumulates;
    /** Null until the first readings of a total are final. */
    private @Nullable RunningTotal total;

    private final List<Value> waiting = new ArrayList<>();
    /** The reading before those that wait; NaN at the start of the file. */
    private double before = Double.NaN;

    private double latest = Double.NaN;
    private long readings;
    private boolean wasTotal;
    private boolean doubtful;

    /** One reading, and the rain that it is taken to mean. */
    final class Value {
        /** In mm, or in mm/s for a rate. */
        private final double logged;

        private double seconds;
        private double rain = Double.NaN;
        private boolean open;

        private Value(double logged) {
            this.logged = logged;
        }

        /** Passes the reading to its gauge, once its row is known to be kept and the interval is known. */
        void accept(double interval, boolean inOrder) {
            seconds = interval;
            if (logged >= 0 && inOrder) {
                add(this);
            } else if (accumulates && !inOrder) {
                note("the rain of rows that are out of order is unknown, since " + name + " is a total; sort the rows");
            } else if (logged >= 0) {
                rain = asLogged();
            }
        }

        private double asLogged() {
            return unit.measure() == Measure.DEPTH ? logged : logged * seconds;
        }

        double logged() {
            return logged;
        }

        /** Millimetres in the interval; NaN if unknown. */
        double rain() {
            return rain;
        }

        /** Whether later readings can still change {@link #rain}. */
        boolean isOpen() {
            return open;
        }

        RainGauge gauge() {
            return RainGauge.this;
        }
    }

    RainGauge(int column, TableHeader header, Settings settings, Problems problems) {
        Column described = header.columns().get(column);
        this.column = column;
        this.problems = problems;
        name = header.label(column);
        unit = settings.given(TableKeys.RAIN_UNIT)
                .flatMap(Unit::spelt)
                .or(described::knownUnit)
                .filter(known -> known.measure() == Measure.DEPTH || known.measure() == Measure.RAIN_RATE)
                .orElse(Unit.MILLIMETRES);
        Optional<Boolean> given = settings.given(TableKeys.RAIN_ACCUMULATES);
        setByUser = given.isPresent();
        ofPeriod = MetColumns.coversPeriod(described);
        boolean depth = unit.measure() == Measure.DEPTH;
        accumulates = depth && given.orElse(ofPeriod || MetColumns.accumulates(described));
        evidence = depth && !setByUser && !accumulates
                ? new TotalEvidence(described.words().contains("total"))
                : null;
    }

    Value read(Cells cells) {
        return new Value(unit.convert(RowDecoder.measured(cells, column)));
    }

    /** Called after the gauge's last reading. It makes every reading final, and notes what remains in doubt. */
    void finish() {
        if (accumulates && readings == 1) {
            note(name
                    + " is a total, and one reading of it cannot show whether it rained; join the rows into longer files,"
                    + " or set 'rain-accumulates: off' if it is the rain of each interval");
        } else if (evidence != null && !wasTotal && (doubtful || (readings > 0 && waiting.size() == readings))) {
            note(name + " stays above zero without falling, and counts as rain in each interval; if it is a running"
                    + " total, set 'rain-accumulates: on'");
        }
        close();
    }

    private void add(Value value) {
        // A table of days holds each day's rain once.
        if (readings++ == 0 && ofPeriod && !setByUser && value.seconds >= DAY_SECONDS) {
            accumulates = false;
        }
        if (accumulates && evidence != null && RunningTotal.drops(latest, value.logged)) {
            close();
            accumulates = false;
            total = null;
            before = latest;
            evidence.restart();
        }
        latest = value.logged;
        if (total != null) {
            value.rain = total.rain(value.logged, value.seconds);
        } else if (accumulates) {
            hold(value);
            differenceWaiting();
        } else {
            value.rain = value.asLogged();
            if (evidence != null) {
                weigh(value, evidence);
            }
        }
    }

    private void weigh(Value value, TotalEvidence run) {
        if (!run.continuesWith(value.logged) || waiting.size() == MOST_WAITING) {
            close();
        }
        run.add(value.logged, value.seconds);
        hold(value);
        doubtful |= run.isDoubtful();
        if (value.logged == 0) {
            close();
        } else if (run.showsTotal()) {
            accumulates = true;
            wasTotal = true;
            note(name + " stands still or rises as only a total does, so only its rises count as rain; set"
                    + " 'rain-accumulates: on' to confirm that, or 'off' if it is the rain of each interval");
            differenceWaiting();
        }
    }

    /** Revises the waiting readings as those of a total. They become final once there are enough to show its jitter. */
    private void differenceWaiting() {
        RunningTotal running = new RunningTotal(before, !ofPeriod);
        for (int i = 1; i < waiting.size(); i++) {
            running.learn(waiting.get(i - 1).logged, waiting.get(i).logged);
        }
        waiting.forEach(value -> value.rain = running.rain(value.logged, value.seconds));
        if (waiting.size() >= FIRST_READINGS) {
            total = running;
            close();
        }
    }

    private void hold(Value value) {
        value.open = true;
        waiting.add(value);
    }

    private void close() {
        for (Value value : waiting) {
            value.open = false;
            before = value.logged;
        }
        waiting.clear();
    }

    private void note(String text) {
        problems.note(Problem.WHOLE_FILE, text);
    }
}
