package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** An immutable map from every time to a number, which is 0 unless it was set. */
final class SpanMap {
    static final SpanMap EMPTY = new SpanMap(new TreeMap<>());

    /** The value from each time on. Neighbours differ. */
    private final NavigableMap<Long, Long> steps;

    private SpanMap(NavigableMap<Long, Long> steps) {
        this.steps = steps;
    }

    /** A copy in which these spans have this value. */
    SpanMap with(Collection<Span> spans, long value) {
        SpanMap copy = new SpanMap(new TreeMap<>(steps));
        spans.stream().filter(span -> span.length() > 0).forEach(span -> copy.set(span, value));
        return copy;
    }

    private void set(Span span, long value) {
        long after = at(span.end());
        steps.subMap(span.start(), true, span.end(), true).clear();
        if (at(span.start()) != value) {
            steps.put(span.start(), value);
        }
        if (after != value) {
            steps.put(span.end(), after);
        }
    }

    /** A copy that is later by so many milliseconds. */
    SpanMap shifted(long millis) {
        NavigableMap<Long, Long> moved = new TreeMap<>();
        steps.forEach((time, value) -> moved.put(time + millis, value));
        return new SpanMap(moved);
    }

    long at(long time) {
        Map.Entry<Long, Long> step = steps.floorEntry(time);
        return step == null ? 0 : step.getValue();
    }

    long max(Span span) {
        long max = at(span.start());
        for (long value : steps.subMap(span.start(), span.end()).values()) {
            max = Math.max(max, value);
        }
        return max;
    }

    /** The shortest span outside which every value is 0; empty if all are. */
    Optional<Span> hull() {
        return steps.isEmpty() ? Optional.empty() : Optional.of(new Span(steps.firstKey(), steps.lastKey()));
    }

    /** The stored form, such as {@code 60000:1,120000:0}. */
    String encode() {
        return steps.entrySet().stream()
                .map(step -> step.getKey() + ":" + step.getValue())
                .collect(Collectors.joining(","));
    }

    /** @throws IllegalArgumentException if {@link #encode} did not give the text */
    static SpanMap decode(String text) {
        NavigableMap<Long, Long> steps = new TreeMap<>();
        for (String step : text.isEmpty() ? new String[0] : text.split(",", -1)) {
            int colon = step.indexOf(':');
            steps.put(Long.valueOf(step.substring(0, Math.max(0, colon))), Long.valueOf(step.substring(colon + 1)));
        }
        return new SpanMap(steps);
    }
}
