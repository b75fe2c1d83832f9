package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;

/** Puts counts and spans of time into words for the log. */
final class LogText {
    private static final int MOST_NAMED = 5;

    private LogText() {}

    /** Such as {@code 1 file} or {@code 2 files}. */
    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few of the spans, after those that touch are joined. */
    static String periods(List<Span> spans) {
        List<Span> joined = Span.joined(
                spans.stream().filter(span -> !span.equals(Orders.NO_SAMPLES)).toList());
        if (joined.isEmpty()) {
            return "no samples";
        }
        String named = joined.stream().limit(MOST_NAMED).map(LogText::period).collect(Collectors.joining(", "));
        return joined.size() <= MOST_NAMED
                ? named
                : named + " and " + (joined.size() - MOST_NAMED) + " more, up to "
                        + Instant.ofEpochMilli(joined.get(joined.size() - 1).end());
    }

    private static String period(Span span) {
        boolean hasStart = span.start() > Span.ALWAYS.start();
        boolean hasEnd = span.end() < Span.ALWAYS.end();
        if (hasStart == hasEnd) {
            return hasStart ? span.toString() : "all time";
        }
        return hasStart
                ? "the time from " + Instant.ofEpochMilli(span.start())
                : "the time before " + Instant.ofEpochMilli(span.end());
    }
}
