package io.eddystream.ingest.read;

/** Lengths of time in microseconds, the unit in which readers count. */
public final class Micros {
    public static final long SECOND = 1_000_000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    private Micros() {}
}
