package io.eddystream.app.requests;

import io.eddystream.app.Text;
import io.eddystream.platform.network.Span;
import java.util.LongSummaryStatistics;

/** A number of windows or minutes, and the time from the first one's start to the last one's end. */
record Extent(long count, Span span) {
    /** @param length of each, in milliseconds */
    static Extent of(TimeSet starts, long length) {
        LongSummaryStatistics times = new LongSummaryStatistics();
        starts.forEach(times);
        return new Extent(times.getCount(), new Span(times.getMin(), times.getMax() + length));
    }

    Extent plus(Extent other) {
        return new Extent(count + other.count, span.hull(other.span));
    }

    /** Such as {@code 2 results, 2024-06-10T00:00:00Z to 2024-06-10T00:20:00Z}. */
    String describe(String noun) {
        return Text.count(count, noun) + ", " + Scope.describe(span);
    }
}
