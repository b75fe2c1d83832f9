package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** The minutes of one file that an operator has had forgotten, for the file itself or for each entry of an archive. */
final class Forgotten {
    private final Map<String, SpanMap> minutes = new TreeMap<>();
    /** The entries of which nothing is left, and which have no outcome on {@code raw.files}. */
    private final Set<String> whole = new TreeSet<>();

    boolean isEmpty() {
        return minutes.isEmpty() && whole.isEmpty();
    }

    boolean has(String entry, long minute) {
        return minutes.getOrDefault(entry, SpanMap.EMPTY).at(minute) != 0;
    }

    boolean isWhole(String entry) {
        return whole.contains(entry);
    }

    Set<String> entries() {
        Set<String> entries = new TreeSet<>(whole);
        entries.addAll(minutes.keySet());
        return entries;
    }

    Optional<Span> hull() {
        return minutes.values().stream().flatMap(spans -> spans.hull().stream()).reduce(Span::hull);
    }

    void add(String entry, Span span) {
        minutes.put(entry, minutes.getOrDefault(entry, SpanMap.EMPTY).with(List.of(span), 1));
    }

    /** Makes this the only forgotten span of an entry. */
    void set(String entry, Span span) {
        minutes.remove(entry);
        add(entry, span);
    }

    /** Returns whether that changed anything. */
    boolean setWhole(String entry, boolean isWhole) {
        return isWhole ? whole.add(entry) : whole.remove(entry);
    }

    /** Lets an entry's minutes in this span be sent again, and returns whether any were forgotten. */
    boolean restore(String entry, Span span) {
        SpanMap spans = minutes.getOrDefault(entry, SpanMap.EMPTY);
        boolean hadNoSamples = spans.hull().isEmpty();
        if (hadNoSamples ? !span.contains(Span.ALWAYS) : spans.max(span) == 0) {
            return false;
        }
        SpanMap left = spans.with(List.of(span), 0);
        minutes.compute(entry, (same, before) -> left.hull().isEmpty() ? null : left);
        whole.remove(entry);
        return true;
    }

    /** Moves the minutes with their samples, after the file's clock has been corrected. */
    void shift(long millis) {
        minutes.replaceAll((entry, spans) -> spans.shifted(millis));
    }

    /** One word: each entry as {@code ENTRY=WHOLE=MINUTES}, parted by ampersands. */
    String encode() {
        return entries().stream()
                .map(entry -> StateFiles.escape(entry)
                        + '='
                        + isWhole(entry)
                        + '='
                        + minutes.getOrDefault(entry, SpanMap.EMPTY).encode())
                .collect(Collectors.joining("&"));
    }

    static Forgotten decode(String word) {
        Forgotten forgotten = new Forgotten();
        for (String item : word.isEmpty() ? new String[0] : word.split("&", -1)) {
            String[] parts = item.split("=", -1);
            String entry = StateFiles.unescape(parts[0]);
            forgotten.setWhole(entry, Boolean.parseBoolean(parts[1]));
            if (!parts[2].isEmpty()) {
                forgotten.minutes.put(entry, SpanMap.decode(parts[2]));
            }
        }
        return forgotten;
    }
}
