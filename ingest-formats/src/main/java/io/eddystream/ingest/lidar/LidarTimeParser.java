package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Micros;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses the dates and times that lidars write, also after a spreadsheet has reformatted them. */
final class LidarTimeParser {
    static final long UNREADABLE = Long.MIN_VALUE;

    private static final String TIME = "[ T]+(\\d{1,2}):([0-5]\\d):([0-5]\\d|60)(?:[.,](\\d{1,9}))?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:(\\d\\d)(\\d\\d)|[-/.](\\d{1,2})[-/.](\\d{1,2}))" + TIME);
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4})" + TIME);

    private LidarTimeParser() {}

    /**
     * Microseconds since 1970, or {@link #UNREADABLE}.
     *
     * @param dayFirst whether the format writes 01/02/2024 for 1 February. If not, a date that ends in the year is read
     *     only with points between its parts, which nobody uses for the month first.
     */
    static long parse(String text, boolean dayFirst) {
        try {
            Matcher match = YEAR_FIRST.matcher(text);
            if (match.matches()) {
                int month = match.group(2) == null ? 4 : 2;
                return micros(LocalDate.of(part(match, 1), part(match, month), part(match, month + 1)), match, 6);
            }
            match = YEAR_LAST.matcher(text);
            if (match.matches() && (dayFirst || match.group(2).equals("."))) {
                return micros(LocalDate.of(part(match, 4), part(match, 3), part(match, 1)), match, 5);
            }
            return UNREADABLE;
        } catch (DateTimeException noSuchDay) {
            return UNREADABLE;
        }
    }

    private static long micros(LocalDate date, Matcher match, int hour) {
        long seconds = 3600L * part(match, hour) + 60L * part(match, hour + 1) + part(match, hour + 2);
        String fraction = match.group(hour + 3);
        long micros = fraction == null ? 0 : Long.parseLong((fraction + "00000").substring(0, 6));
        return seconds > 86_400 ? UNREADABLE : date.toEpochDay() * Micros.DAY + seconds * 1_000_000 + micros;
    }

    private static int part(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
