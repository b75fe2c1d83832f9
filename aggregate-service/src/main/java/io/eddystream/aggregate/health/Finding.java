package io.eddystream.aggregate.health;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/**
 * One thing that was noticed about an instrument. Its texts name times and not ages, so that they stay true.
 *
 * @param cause a stable word for programs, such as {@code clock-ahead}
 * @param text what was seen, with no full stop
 * @param check what to look at, with no full stop; empty if there is nothing to do
 */
public record Finding(State state, String cause, String text, String check) {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A time as the texts have it. */
    static String time(long millis) {
        return TIME.format(Instant.ofEpochMilli(millis));
    }
}
