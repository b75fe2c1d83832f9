package io.eddystream.platform.network;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of time, [start, end), in milliseconds since 1970. */
public record Span(long start, long end) {
    public static final long SECOND = 1000;
    public static final long MINUTE = 60 * SECOND;
    public static final long HOUR = 60 * MINUTE;
    public static final long DAY = 24 * HOUR;

    /** Holds every time that a sample can have, and can be widened without overflow. */
    public static final Span ALWAYS = new Span(-100_000 * DAY, 100_000 * DAY);

    public static Span of(Instant start, Instant end) {
        return new Span(start.toEpochMilli(), end.toEpochMilli());
    }

    /** The UTC-aligned span of this length that holds the time. */
    public static Span holding(long time, long length) {
        long start = Math.floorDiv(time, length) * length;
        return new Span(start, start + length);
    }

    /** The spans in order of time, with those that overlap or touch merged. */
    public static List<Span> joined(List<Span> spans) {
        List<Span> joined = new ArrayList<>();
        for (Span span :
                spans.stream().sorted(Comparator.comparingLong(Span::start)).toList()) {
            int last = joined.size() - 1;
            if (last >= 0 && span.start <= joined.get(last).end) {
                joined.set(last, joined.get(last).hull(span));
            } else {
                joined.add(span);
            }
        }
        return joined;
    }

    public long length() {
        return end - start;
    }

    public long middle() {
        return start + length() / 2;
    }

    public Span widened(long before, long after) {
        return new Span(start - before, end + after);
    }

    /** The shortest span that holds both. */
    public Span hull(Span other) {
        return new Span(Math.min(start, other.start), Math.max(end, other.end));
    }

    /** The part that both have. Its length is not positive if they do not overlap. */
    public Span intersection(Span other) {
        return new Span(Math.max(start, other.start), Math.min(end, other.end));
    }

    public boolean overlaps(Span other) {
        return start < other.end && other.start < end;
    }

    public boolean contains(Span other) {
        return start <= other.start && other.end <= end;
    }

    public boolean contains(long time) {
        return start <= time && time < end;
    }

    @Override
    public String toString() {
        return Instant.ofEpochMilli(start) + "/" + Instant.ofEpochMilli(end);
    }
}
