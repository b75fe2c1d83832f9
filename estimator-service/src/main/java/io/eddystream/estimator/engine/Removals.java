package io.eddystream.estimator.engine;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.jspecify.annotations.Nullable;

/**
 * Carries out {@code forget} requests, some thousand entries at a time. A request is stored until it is done, and starts again
 * after a restart. Input that arrived after a request is left alone, since it may be the right file in place of the wrong one.
 */
final class Removals {
    private static final int ENTRIES_AT_ONCE = 2000;

    /** The entries that come from a file. */
    private static final List<EntryKind> OF_FILES = List.of(EntryKind.SAMPLES, EntryKind.RAIN, EntryKind.WEATHER);

    /** The entries that follow from those. An instrument that the network file lacks has no periods that would withdraw them. */
    private static final List<EntryKind> DERIVED = List.of(EntryKind.PUBLISHED, EntryKind.WIND, EntryKind.BOOM);

    private final TaskState task;
    private final InputWriter writer;
    private final ResultPublisher publisher;
    private final RedoQueue queue;
    private final Deque<Request> requests = new ArrayDeque<>();

    // How far the first request has come.
    private int kindsDone;
    private @Nullable Bytes lastKey;

    Removals(TaskState task, InputWriter writer, ResultPublisher publisher, RedoQueue queue) {
        this.task = task;
        this.writer = writer;
        this.publisher = publisher;
        this.queue = queue;
        StoreKey.on(EntryKind.REMOVALS)
                .forEachIn(task.index(), entry -> requests.add((Request) Records.decode(entry.value)));
    }

    void add(Request request) {
        task.index().put(key(request), Records.encode(request));
        requests.add(request);
    }

    /** Removes the results of a level, if the network file does not have it and no stored settings name it. */
    void addIfUnused(String site, String level) {
        if (!task.catalogue().has(new Series(site, level, ""))
                && task.settings().series(site).stream()
                        .flatMap(series -> task.settings().level(series).stream())
                        .noneMatch(level::equals)) {
            add(Requests.of(Requests.FORGET, site, level, Span.ALWAYS, "no sonic has this level any more"));
        }
    }

    boolean hasWork() {
        return !requests.isEmpty();
    }

    /** The site of the request that is being carried out. */
    String site() {
        return requests.element().getSite();
    }

    /** Removes some more entries, and returns the request if that has finished it. */
    Optional<Request> step(long now) {
        Request request = requests.element();
        List<EntryKind> kinds = request.getFile().isEmpty()
                ? Stream.concat(OF_FILES.stream(), DERIVED.stream()).toList()
                : OF_FILES;
        if (kindsDone < kinds.size()) {
            EntryKind entryKind = kinds.get(kindsDone);
            List<Bytes> keys = nextKeys(entryKind, request);
            remove(
                    entryKind,
                    keys.stream()
                            .filter(key -> isFor(request, Series.next(StoreKey.parts(key))))
                            .toList(),
                    request,
                    now);
            lastKey = keys.size() < ENTRIES_AT_ONCE ? null : keys.get(keys.size() - 1);
            kindsDone += lastKey == null ? 1 : 0;
            return Optional.empty();
        }
        finish(request);
        kindsDone = 0;
        task.index().put(key(requests.remove()), null);
        return Optional.of(request);
    }

    /** The next keys of the site whose second part starts with the instrument's id. */
    private List<Bytes> nextKeys(EntryKind entryKind, Request request) {
        Bytes prefix = StoreKey.on(entryKind)
                .text(request.getSite())
                .key(Bytes.wrap(request.getInstrument().getBytes(StandardCharsets.UTF_8)))
                .build();
        List<Bytes> keys = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries =
                task.index().range(lastKey == null ? prefix : StoreKey.after(lastKey), StoreKey.afterAll(prefix))) {
            while (entries.hasNext() && keys.size() < ENTRIES_AT_ONCE) {
                keys.add(entries.next().key);
            }
        }
        return keys;
    }

    private static boolean isFor(Request request, Series series) {
        return Requests.isForInstrument(request, series.site(), series.subject());
    }

    private void remove(EntryKind entryKind, List<Bytes> keys, Request request, long now) {
        Span span = Requests.span(request);
        Map<Series, List<Span>> samplesGone = new TreeMap<>();
        for (Bytes key : keys) {
            if (entryKind == EntryKind.PUBLISHED) {
                PeriodResults.ResultId id = PublishedResults.id(key);
                if (span.contains(id.window())) {
                    publisher.withdrawForGood(Series.next(StoreKey.parts(key)), id, now);
                } else if (id.window().overlaps(span)) {
                    publisher.withdraw(Series.next(StoreKey.parts(key)), id, now);
                }
                continue;
            }
            InputStore.Entry entry = Objects.requireNonNull(task.store().find(key));
            if (!OF_FILES.contains(entryKind)) {
                if (entry.covers().overlaps(span)
                        && task.catalogue().find(entry.series()).isEmpty()) {
                    task.store().remove(entry);
                }
            } else if (span.contains(entry.time())
                    && entry.arrival() <= request.getTime().toEpochMilli()
                    && Requests.isForSource(request, entry.source())) {
                writer.remove(entry, now);
                if (entryKind == EntryKind.SAMPLES) {
                    samplesGone
                            .computeIfAbsent(entry.series(), absent -> new ArrayList<>())
                            .add(entry.covers().widened(0, Span.SECOND));
                }
            }
        }
        samplesGone.forEach((instrument, spans) -> Span.joined(spans)
                .forEach(gone -> publisher.withdrawOverlapping(instrument, gone.widened(0, -Span.SECOND), now)));
    }

    static boolean isForAllData(Request request) {
        return request.getFile().isEmpty() && Requests.span(request).equals(Span.ALWAYS);
    }

    private void finish(Request request) {

        for (Series series : task.settings().series(request.getSite())) {
            if (isFor(request, series) && isForAllData(request)) {
                task.corrections().clear(series);
                if (!task.catalogue().has(series)) {
                    Optional<String> level = task.settings().level(series);
                    task.settings().remove(series);
                    level.ifPresent(name -> addIfUnused(series.site(), name));
                    task.pending().removeStored(series);
                }
            }
        }
        for (Series series : task.settings().series(request.getSite())) {
            if (isFor(request, series) && request.getFile().isEmpty()) {
                // Windows at the ends of the period, and those of later input, were withdrawn too.
                task.catalogue()
                        .find(series)
                        .ifPresent(assignment -> queue.add(assignment, List.of(Requests.span(request))));
            }
        }
    }

    private static Bytes key(Request request) {
        return StoreKey.on(EntryKind.REMOVALS)
                .number(request.getTime().toEpochMilli())
                .text(request.getId())
                .build();
    }
}
