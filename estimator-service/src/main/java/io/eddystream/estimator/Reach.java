package io.eddystream.estimator;

import io.eddystream.platform.network.Span;

/** How many milliseconds before its start and after its end the work on a period can read. */
public record Reach(long before, long after) {
    /** The period itself. */
    public static final Reach PERIOD = new Reach(0, 0);

    public static Reach around(long margin) {
        return new Reach(margin, margin);
    }

    public Span of(Span period) {
        return period.widened(before, after);
    }

    /** The inverse of {@link #of}: a period reads from the given span exactly when it overlaps the returned span. */
    public Span reaching(Span span) {
        return new Span(span.start() - after, span.end() + before);
    }
}
