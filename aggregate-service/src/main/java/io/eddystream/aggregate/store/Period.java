package io.eddystream.aggregate.store;

/** A time interval that includes its start and excludes its end. Both are in milliseconds since 1970. */
public record Period(long start, long end) {
    public static final long MINUTE = 60_000;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;
    /** The years 1 to 9999. */
    public static final Period ALWAYS = new Period(-62_135_596_800_000L, 253_402_300_800_000L);

    /** The start of the hour that holds this instant. */
    public static long hourOf(long time) {
        return Math.floorDiv(time, HOUR) * HOUR;
    }

    public boolean contains(long time) {
        return time >= start && time < end;
    }

    public long length() {
        return end - start;
    }

    public long middle() {
        return start + length() / 2;
    }
}
