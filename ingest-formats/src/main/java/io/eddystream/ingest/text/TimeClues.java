package io.eddystream.ingest.text;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Matcher;

/** What is known about a file's times from outside its rows, and the place to report how they were understood. */
final class TimeClues {
    final Reading reading;
    final Settings settings;

    /**
     * The time in the file's name, on the logger's clock.
     *
     * @param micros since 1970
     */
    record InName(long micros, boolean hasTimeOfDay) {}

    TimeClues(Reading reading) {
        this.reading = reading;
        settings = reading.instrument().map(owner -> owner.latest().settings()).orElse(Settings.NONE);
    }

    /** By {@code file-time}, or else from digits that start with a four-digit year. */
    Optional<InName> inName() {
        String path = reading.source();
        return settings.given(TableKeys.FILE_TIME)
                .flatMap(rule -> rule.in(path).map(time -> {
                    double back = rule.marksEnd() ? rule.duration().orElse(0) : 0;
                    return new InName(
                            Math.round(time.toEpochSecond(ZoneOffset.UTC) - back) * Micros.SECOND, rule.hasTimeOfDay());
                }))
                .or(() -> digitsIn(path.substring(path.lastIndexOf('/') + 1)))
                .or(() -> digitsIn(path));
    }

    private static Optional<InName> digitsIn(String name) {
        Matcher found = FileOrder.TIME.matcher(name);
        String digits = found.find() ? found.group().replaceAll("\\D", "") : "";
        String whole = digits.length() == 10 ? digits + "00" : digits;
        TimestampParser parser = new TimestampParser(DateOrder.DAY_FIRST);
        return !digits.isEmpty() && parser.parse(Fields.of(whole, (byte) ','), 0)
                ? Optional.of(new InName(parser.micros, parser.hasTime))
                : Optional.empty();
    }

    /** Whether a time is within this many days of the one in the file's name. */
    boolean nameIsNear(long micros, int days) {
        return inName().filter(name -> Math.abs(micros - name.micros()) <= days * Micros.DAY)
                .isPresent();
    }

    void note(String text) {
        reading.problems().note(Problem.WHOLE_FILE, text);
    }

    /** Refuses stamps with a zone that is not understood, unless the user has given the clock. */
    void unknownZone(String name) throws RefusedException {
        if (settings.given(CommonKeys.CLOCK).isEmpty()) {
            undecided(
                    CommonKeys.CLOCK,
                    "'+01:00'",
                    "the time zone " + Problem.quote(name) + " is unknown or has several meanings; set 'clock'");
        }
    }

    void statesZone(String zone) {
        reading.description().fact(Description.TIME_ZONE, zone);
    }

    /**
     * Refuses a file whose times only a setting can decide. A survey goes on with a guess, and records the setting for
     * {@code init}.
     */
    void undecided(Key<?> key, String example, String reason) throws RefusedException {
        if (reading.instrument().isPresent()) {
            throw new RefusedException(reason);
        }
        note(reason);
        reading.description().need(new Description.Need(key.name(), example, reason));
    }
}
