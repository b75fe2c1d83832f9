package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.source.InputException;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the time coordinate of a netCDF file, as microseconds since 1970 UTC. Each time is rounded once. */
public final class CfTime {
    /** The value for a time that is missing in the file. */
    public static final long MISSING = Long.MIN_VALUE;

    private static final Pattern UNITS = Pattern.compile("([a-z]+)\\s+since\\s+(.+)");
    /**
     * Matches the origin in a unit of time. ARM ends it with a zone that has no sign, as in {@code 2019-10-15 22:00:02
     * 0:00}.
     */
    private static final Pattern ORIGIN = Pattern.compile("(\\d{1,4})-(\\d{1,2})-(\\d{1,2})"
            + "(?:[t ]\\s*(\\d{1,2}):(\\d{1,2})(?::(\\d{1,2}(?:\\.\\d*)?))?)?"
            + "\\s*(?:z|utc|gmt)?\\s*(?:([+-]?)(\\d{1,2})(?::?(\\d\\d))?)?");

    private static final LocalDate FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15);

    private CfTime() {}

    /**
     * The variable {@code time}, or else ARM's {@code base_time} plus {@code time_offset}.
     *
     * @param root where an origin that the units name as a variable is looked for, if it is not in the group
     */
    public static long[] read(Group group, Group root) throws IOException {
        Optional<Variable> time = group.variable("time");
        Optional<Variable> offsets = group.variable("time_offset");
        String units = time.isPresent() ? time.get().attributes().text("units") : "";
        Matcher parts = UNITS.matcher(units.toLowerCase(Locale.ROOT));
        if (time.isPresent() && parts.matches()) {
            String origin = parts.group(2);
            Optional<Variable> named = group.variable(origin);
            named = named.isPresent() ? named : root.variable(origin);
            origin = named.isPresent() ? named.get().text() : origin;
            String calendar = time.get().attributes().text("calendar").toLowerCase(Locale.ROOT);
            return micros(time.get().read(), origin(origin, calendar, units), unit(parts.group(1), units));
        }
        double base = group.number("base_time");
        if (offsets.isPresent() && Math.abs(base) < 1e11) {
            // The units of time_offset name the same origin, which must not be added again.
            return micros(offsets.get().read(), Math.round(base * Micros.SECOND), Micros.SECOND);
        }
        throw time.isEmpty() ? new InputException("the file has no variable 'time'") : unreadable(units);
    }

    private static long[] micros(double[] values, long origin, double unit) {
        long[] times = new long[values.length];
        for (int i = 0; i < times.length; i++) {
            double micros = values[i] * unit;
            times[i] = Math.abs(micros) < 1e18 ? origin + Math.round(micros) : MISSING;
        }
        return times;
    }

    private static double unit(String name, String units) throws InputException {
        return switch (name) {
            case "days", "day", "d" -> Micros.DAY;
            case "hours", "hour", "hr", "h" -> Micros.HOUR;
            case "minutes", "minute", "min" -> Micros.MINUTE;
            case "seconds", "second", "sec", "secs", "s" -> Micros.SECOND;
            case "milliseconds", "ms" -> 1000;
            case "microseconds", "us" -> 1;
            case "nanoseconds", "ns" -> 0.001;
            default -> throw unreadable(units);
        };
    }

    private static long origin(String text, String calendar, String units) throws InputException {
        Matcher match = ORIGIN.matcher(text.length() > 100 ? "" : text.toLowerCase(Locale.ROOT));
        if (!match.matches()) {
            throw unreadable(units);
        }
        try {
            long days =
                    epochDay(LocalDate.of((int) part(match, 1), (int) part(match, 2), (int) part(match, 3)), calendar);
            double zone = (3600 * part(match, 8) + 60 * part(match, 9)) * ("-".equals(match.group(7)) ? -1 : 1);
            // Straight after the date, a number without a sign is the time of day, as in "2024-06-10 12".
            boolean isClock = match.group(4) == null && "".equals(match.group(7));
            double seconds = isClock ? zone : 3600 * part(match, 4) + 60 * part(match, 5) + part(match, 6) - zone;
            return days * Micros.DAY + Math.round(seconds * Micros.SECOND);
        } catch (DateTimeException e) {
            throw unreadable(units);
        }
    }

    /** Days from 1970 to a date. CF's standard calendar is the Julian one before 15 October 1582. */
    private static long epochDay(LocalDate date, String calendar) throws InputException {
        boolean julian = switch (calendar) {
            case "", "standard", "gregorian" -> date.isBefore(FIRST_GREGORIAN_DAY);
            case "proleptic_gregorian" -> false;
            case "julian" -> true;
            default ->
                throw new InputException(
                        "the calendar of 'time' is " + Problem.quote(calendar) + ", not that of real dates");
        };
        if (!julian) {
            return date.toEpochDay();
        }
        if (date.getYear() == 0) {
            throw new InputException(
                    "'time' counts from the year 0, which only the calendar 'proleptic_gregorian' has");
        }
        // The Julian calendar has a leap day in each century year. The two calendars agree in the third century.
        int centuries = Math.floorDiv(date.getYear() - (date.getMonthValue() <= 2 ? 1 : 0), 100);
        return date.toEpochDay() + centuries - centuries / 4 - 2;
    }

    private static double part(Matcher match, int group) {
        return match.group(group) == null ? 0 : Double.parseDouble(match.group(group));
    }

    private static InputException unreadable(String units) {
        String shown = units.length() > 80 ? units.substring(0, 80) + "..." : units;
        return new InputException(
                "the units of 'time' are '" + shown + "', not like 'seconds since 2024-06-10 00:00:00'");
    }
}
