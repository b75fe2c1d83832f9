package io.eddystream.ingest.table;

import io.eddystream.ingest.read.LoggerClock;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Receives the rows of a table from a reader and makes blocks of them. If the instrument is unknown, it only summarises
 * them. Times are microseconds since 1970. Closing it emits the last block, also after the reader has failed.
 */
public final class Table implements AutoCloseable {
    private static final long EARLIEST = startOf(1950);
    private static final long LATEST = startOf(2150);
    /** The origin of time in Campbell loggers. */
    public static final long YEAR_1990 = startOf(1990);

    private final Reading reading;
    private final Instrument instrument;
    private LoggerClock clock;
    private final @Nullable TableSummary survey;
    private final SampleStep steps;

    private final Sample sample = new Sample();
    private TableHeader header;
    private @Nullable Setup setup;
    private @Nullable RowDecoder decoder;
    private boolean untimed;
    private boolean refused;

    public Table(TableHeader header, Reading reading) throws RefusedException {
        this.header = header;
        this.reading = reading;
        instrument = reading.instrument().orElse(Instrument.of("", "", Setup.of(Model.MET_STATION, Settings.NONE)));
        if (instrument.kind() == Kind.LIDAR) {
            throw new RefusedException("this is a table, such as a sonic or a weather station writes, but "
                    + instrument.id() + " is a lidar; check its 'files' and 'model'");
        }
        if (header.columns().size() > TableHeader.MAX_COLUMNS) {
            throw new RefusedException("the table has more than " + TableHeader.MAX_COLUMNS + " columns");
        }
        clock = new LoggerClock(
                instrument, header.settings().given(CommonKeys.CLOCK).orElse(ZoneOffset.UTC));
        survey = reading.instrument().isEmpty() ? new TableSummary(reading) : null;
        steps = chain();
        sample.offset = -1;
        reading.onFlush(this::flush);
    }

    private SampleStep chain() {
        FinalSampleStep end;
        if (survey != null) {
            survey.columns(header);
            end = survey;
        } else if (instrument.kind() == Kind.MET) {
            end = new MetCutter(reading, instrument, header.settings());
        } else {
            end = new SonicCutter(reading, instrument, header.settings());
        }
        OverlapFilter coverage = new OverlapFilter(reading.problems(), end);
        double rate = header.settings().given(TableKeys.RATE).orElse(Double.NaN);
        RateDetector rates = new RateDetector(reading, rate, coverage);
        boolean station = survey == null && instrument.kind() == Kind.MET;
        return new TimeOutlierFilter(reading.problems(), station ? rates : new ArrivalStamps(reading, rates));
    }

    /** The rows that follow have other columns. */
    public void continueWith(TableHeader next) {
        header = next;
        setup = null;
        if (survey != null) {
            survey.columns(next);
        }
    }

    /** The logger's clock is in this zone from here on, unless the user has given the instrument's {@code clock}. */
    public void loggedIn(ZoneId zone) {
        clock = new LoggerClock(instrument, zone);
    }

    /** The next row is on this line. */
    public void atLine(long line) {
        sample.line = line;
    }

    /** The next row starts at this byte. */
    public void atByte(long offset) {
        sample.offset = offset;
    }

    /** A row with a time on the logger's clock. */
    public void logged(long time, Cells cells) throws RefusedException {
        if (plausible(time)) {
            long utc = clock.toUtc(time);
            if (utc == LoggerClock.UNKNOWN) {
                reading.problems().damage(sample.place(), clock.fault());
            } else {
                add(utc, cells);
            }
        }
    }

    /** A row with a time that is known to be UTC, to which the instrument's {@code clock} does not apply. */
    public void utc(long time, Cells cells) throws RefusedException {
        if (plausible(time)) {
            add(time, cells);
        }
    }

    /** Adds a note if the user's {@code clock} is not used because the file's times have their own zone. */
    public void noteUnusedClock() {
        if (instrument
                .latest()
                .settings()
                .given(CommonKeys.CLOCK)
                .filter(zone -> !zone.normalized().equals(ZoneOffset.UTC))
                .isPresent()) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "the file's times carry their own zone, so 'clock' is not used");
        }
    }

    /** A row whose time is unknown, which only a survey can use. */
    public void untimed(Cells cells) {
        if (survey != null) {
            untimed = true;
            survey.decode(cells, sample);
            reading.count(1);
        }
    }

    /**
     * Whether a time is plausible. A clock that was never set, or a block of zeros, gives the first days of 1970 or
     * 1990.
     */
    private boolean plausible(long time) {

        long month = 31 * Micros.DAY;
        boolean unset = Math.abs(time) < month || (time >= YEAR_1990 && time < YEAR_1990 + month);
        if (unset || time < EARLIEST || time >= LATEST) {
            String why = unset ? "is that of a clock that was never set" : "is outside 1950-2150";
            reading.problems().damage(sample.place(), "the time " + Sample.show(time) + " " + why + "; row dropped");
            return false;
        }
        return true;
    }

    private void add(long time, Cells cells) throws RefusedException {
        try {
            decoderAt(time).decode(cells, sample);
            sample.time = time;
            steps.accept(sample);
        } catch (RefusedException e) {
            throw stoppedBy(e);
        }
    }

    private void flush() throws RefusedException {
        try {
            steps.flush();
        } catch (RefusedException e) {
            throw stoppedBy(e);
        }
    }

    /**
     * Handles a refusal. Before the first block it applies to every row so far; later, the rows before it remain valid.
     */
    private RefusedException stoppedBy(RefusedException refusal) {
        refused =
                !reading.description().hasTimes() || !refusal.problem().place().isEmpty();
        return refusal;
    }

    private RowDecoder decoderAt(long time) throws RefusedException {
        if (survey != null) {
            return survey;
        }
        Setup current = instrument.at(Math.floorDiv(time, 1000));
        if (decoder == null || setup == null || current.from() != setup.from()) {
            decoder = instrument.kind() == Kind.SONIC
                    ? new SonicRow(header, current, reading.problems())
                    : new MetRow(header, current.settings(), reading.problems());
            setup = current;
        }
        return decoder;
    }

    @Override
    public void close() throws RefusedException {
        if (refused) {
            return;
        }
        if (decoder != null) {
            decoder.finish();
        }
        steps.finish();
        if (untimed) {
            reading.problems()
                    .note(Problem.WHOLE_FILE, "the rows have no date, so the instrument needs 'file-time' and 'rate'");
        }
    }

    private static long startOf(int year) {
        return LocalDate.of(year, 1, 1).toEpochDay() * Micros.DAY;
    }
}
