package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** A set of times for each series, kept in memory and in the store. Spans that overlap or touch are joined. */
final class StoredSpans {
    private final KeyValueStore<Bytes, byte[]> index;
    private final EntryKind entryKind;

    /** The end of each span by its start. No inner map is empty. */
    private final NavigableMap<Series, NavigableMap<Long, Long>> spans = new TreeMap<>();

    private final Consumer<Series> changed;

    /** @param changed told of every series whose set is changed from now on */
    StoredSpans(KeyValueStore<Bytes, byte[]> index, EntryKind entryKind, Consumer<Series> changed) {
        this.index = index;
        this.entryKind = entryKind;
        this.changed = changed;
        StoreKey.on(entryKind).forEachIn(index, entry -> {
            ByteBuffer parts = StoreKey.parts(entry.key);
            spans.computeIfAbsent(Series.next(parts), series -> new TreeMap<>())
                    .put(
                            StoreKey.nextNumber(parts),
                            ByteBuffer.wrap(entry.value).getLong());
        });
    }

    void add(Series series, Span span) {
        if (span.length() <= 0) {
            return;
        }
        List<Span> touching = overlapping(series, span.widened(1, 1));
        Span joined = touching.stream().reduce(span, Span::hull);
        if (!touching.contains(joined)) {
            touching.stream().filter(old -> old.start() != joined.start()).forEach(old -> delete(series, old.start()));
            put(series, joined);
        }
    }

    void remove(Series series, Span span) {
        for (Span old : overlapping(series, span)) {
            if (old.start() < span.start()) {
                put(series, new Span(old.start(), span.start()));
            } else {
                delete(series, old.start());
            }
            if (old.end() > span.end()) {
                put(series, new Span(span.end(), old.end()));
            }
        }
    }

    /** The series' spans that overlap this one, whole and in order. */
    List<Span> overlapping(Series series, Span span) {
        NavigableMap<Long, Long> ends = spans.get(series);
        if (ends == null || span.length() <= 0) {
            return List.of();
        }
        long from = Objects.requireNonNullElse(ends.floorKey(span.start()), span.start());
        return ends.subMap(from, span.end()).entrySet().stream()
                .map(entry -> new Span(entry.getKey(), entry.getValue()))
                .filter(span::overlaps)
                .toList();
    }

    boolean contains(Series series, long time) {
        return !overlapping(series, new Span(time, time + 1)).isEmpty();
    }

    List<Span> of(Series series) {
        return overlapping(series, Span.ALWAYS);
    }

    Optional<Span> first(Series series) {
        return Optional.ofNullable(spans.get(series))
                .map(NavigableMap::firstEntry)
                .map(entry -> new Span(entry.getKey(), entry.getValue()));
    }

    /** The series that have any time, in order. */
    List<Series> series() {
        return List.copyOf(spans.keySet());
    }

    /** Those of {@link #series()} that belong to the same subject as this one. */
    List<Series> seriesOf(Series subject) {
        return spans.tailMap(subject.ofSubject()).keySet().stream()
                .takeWhile(series -> series.ofSubject().equals(subject.ofSubject()))
                .toList();
    }

    boolean isEmpty() {
        return spans.isEmpty();
    }

    private void put(Series series, Span span) {
        spans.computeIfAbsent(series, absent -> new TreeMap<>()).put(span.start(), span.end());
        index.put(
                key(series, span.start()),
                ByteBuffer.allocate(Long.BYTES).putLong(span.end()).array());
        changed.accept(series);
    }

    private void delete(Series series, long start) {
        spans.computeIfPresent(series, (same, ends) -> {
            ends.remove(start);
            return ends.isEmpty() ? null : ends;
        });
        index.put(key(series, start), null);
        changed.accept(series);
    }

    private Bytes key(Series series, long start) {
        return series.key(entryKind).number(start).build();
    }
}
