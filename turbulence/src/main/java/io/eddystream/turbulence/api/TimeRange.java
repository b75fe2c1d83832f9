package io.eddystream.turbulence.api;

import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;

/** The time from {@code start} up to, but not including, {@code end}, in milliseconds since 1970. */
public record TimeRange(long start, long end) {
    static final long SECOND = 1000;
    static final long MINUTE = 60 * SECOND;

    /** @throws IllegalArgumentException if the range ends before it starts */
    public static TimeRange of(Instant start, Instant end) {
        Arguments.require(!end.isBefore(start), "the time range ends at " + end + ", before its start at " + start);
        return new TimeRange(start.toEpochMilli(), end.toEpochMilli());
    }

    /** The ranges of one length, aligned with midnight UTC, that overlap this one. */
    List<TimeRange> periods(long length) {
        return LongStream.iterate(Math.floorDiv(start, length) * length, from -> from < end, from -> from + length)
                .mapToObj(from -> new TimeRange(from, from + length))
                .toList();
    }

    long length() {
        return end - start;
    }

    TimeRange widened(long before, long after) {
        return new TimeRange(start - before, end + after);
    }

    boolean overlaps(TimeRange other) {
        return start < other.end && other.start < end;
    }

    @Override
    public String toString() {
        return Instant.ofEpochMilli(start) + "/" + Instant.ofEpochMilli(end);
    }
}
