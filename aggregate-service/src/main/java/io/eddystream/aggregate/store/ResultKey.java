package io.eddystream.aggregate.store;

import io.eddystream.schemas.Keys;
import java.time.DateTimeException;
import java.time.Instant;

/** The identity of a result: its series and its window. A result replaces any earlier result with the same key. */
public record ResultKey(SeriesId series, Period window) {
    /** The longest window. */
    static final long MAX_LENGTH = Period.DAY;

    public ResultKey {
        if (!Period.ALWAYS.contains(window.start()) || !Period.ALWAYS.contains(window.end())) {
            throw new IllegalArgumentException("the window is outside the years 1 to 9999");
        }
        if (window.length() < 0 || window.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("the window ends before it starts, or lasts over a day");
        }
    }

    /**
     * Whether a Kafka key names this result. It first compares with the usual spelling, which is much faster than
     * parsing.
     */
    public boolean isSpelt(String key) {
        String usual = Keys.ofResult(
                series.site(),
                series.instrument(),
                series.method(),
                Instant.ofEpochMilli(window.start()),
                Instant.ofEpochMilli(window.end()));
        return key.equals(usual) || parse(series.table(), key).equals(this);
    }

    /** Reads a Kafka key, {@code site/instrument/method/start/end}. */
    public static ResultKey parse(Table table, String key) {
        String[] parts = key.split("/", -1);
        if (parts.length != 5) {
            throw new IllegalArgumentException("the key is not site/instrument/method/start/end");
        }
        try {
            return new ResultKey(
                    new SeriesId(table, parts[0], parts[1], parts[2]),
                    new Period(
                            Instant.parse(parts[3]).toEpochMilli(),
                            Instant.parse(parts[4]).toEpochMilli()));
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException("the key's start or end is not an ISO 8601 time", e);
        }
    }
}
