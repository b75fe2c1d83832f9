package io.eddystream.ingest.table;

import io.eddystream.ingest.read.LoggerClock;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.FileTime;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** The time in a file's name, for rows that have no time or only part of one. Times are microseconds since 1970. */
public final class NamedTime {
    /** Files are cut at multiples of this many seconds. */
    private static final double USUAL_LENGTH = 300;

    /** Counts a file's rows, which requires reading the whole file. */
    @FunctionalInterface
    public interface RowCount {
        long count() throws IOException;
    }

    /** Rows at even steps from a start in UTC. */
    public record Steps(long start, double rate) {
        public long at(long row) {
            return start + Math.round(row * 1e6 / rate);
        }
    }

    private final Reading reading;
    private final FileTime rule;
    private final Settings settings;
    private final long logged;
    private final long utc;

    private NamedTime(Reading reading, FileTime rule, Settings settings, long logged, long utc) {
        this.reading = reading;
        this.rule = rule;
        this.settings = settings;
        this.logged = logged;
        this.utc = utc;
    }

    /**
     * Reads the name by the {@code file-time} of the setup that was in force then.
     *
     * @param lack what the rows lack, for the message if the name cannot make up for it
     */
    public static NamedTime of(Reading reading, Instrument instrument, String lack) throws RefusedException {
        return of(reading, instrument, lack, ZoneOffset.UTC);
    }

    /** As above, for a file that states its time zone. */
    public static NamedTime of(Reading reading, Instrument instrument, String lack, ZoneId zone)
            throws RefusedException {
        String fault = "say in 'file-time' where the file's name holds the time";
        List<Setup> setups = instrument.setups();
        for (int i = setups.size() - 1; i >= 0; i--) {
            Settings settings = setups.get(i).settings();
            Optional<FileTime> rule = settings.given(TableKeys.FILE_TIME);
            Optional<LocalDateTime> named = rule.flatMap(r -> r.in(reading.source()));
            if (rule.isPresent() && named.isEmpty()) {
                fault = "the file's name holds no time like " + rule.get() + ", the pattern of 'file-time'";
            } else if (rule.isPresent()) {
                LoggerClock clock = new LoggerClock(instrument, zone);
                long logged = named.get().toEpochSecond(ZoneOffset.UTC) * Micros.SECOND;
                long utc = clock.toUtc(logged);
                if (utc == LoggerClock.UNKNOWN) {
                    throw new RefusedException(clock.fault());
                }
                if (utc / 1000 - (rule.get().marksEnd() ? 1 : 0)
                        >= setups.get(i).from()) {
                    return new NamedTime(reading, rule.get(), settings, logged, utc);
                }
            }
        }
        throw new RefusedException(lack + "; " + fault);
    }

    /** The start of the file on the logger's clock, for rows that count from it. */
    public long loggedStart() throws RefusedException {
        if (rule.marksEnd() && rule.duration().isEmpty()) {
            throw new RefusedException("the rows count from the file's start and its name marks the end, so 'file-time'"
                    + " needs a 'duration' in seconds");
        }
        return rule.marksEnd() ? logged - Math.round(rule.duration().orElse(0) * 1e6) : logged;
    }

    /** Whether the name gives more than a date. */
    public boolean hasTimeOfDay() {
        return rule.hasTimeOfDay();
    }

    /** The times of rows that have none. */
    public Steps steps(RowCount rows) throws IOException {
        double rate = settings.given(TableKeys.RATE)
                .orElseThrow(() -> new RefusedException("the rows have no time, so 'rate' is needed"));
        if (!rule.marksEnd() || rule.duration().isPresent()) {
            return new Steps(utc - (logged - loggedStart()), rate);
        }

        double seconds = rows.count() / rate;
        double usual = Math.rint(seconds / USUAL_LENGTH) * USUAL_LENGTH;
        // A file that lacks only a few rows is assumed to start on time, as a file that is still being written does.
        boolean whole = seconds <= usual && seconds > usual - 1;
        if (Math.abs(seconds - usual) >= 1) {
            reading.problems()
                    .note(
                            Problem.WHOLE_FILE,
                            "the rows cover " + Math.round(seconds) + " s and are taken to end at the time in the name;"
                                    + " if the file was cut short, give 'file-time' a 'duration'");
        }
        return new Steps(utc - Math.round((whole ? usual : seconds) * 1e6), rate);
    }
}
