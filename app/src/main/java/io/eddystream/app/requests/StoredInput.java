package io.eddystream.app.requests;

import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files and blocks that a request is for, from the topics {@code raw.files} and {@code screening}. It holds each file's
 * name, and a bit for each of its minutes.
 */
final class StoredInput {
    private record Source(String instrument, String name) {}

    private record BlockSeries(Source source, int part) {}

    private final Request request;
    private final Span period;
    private final SortedSet<String> instruments = new TreeSet<>();
    /** The files that the request is for, with the times of their samples. The span is empty if they have none. */
    private final Map<Source, Span> outcomes = new HashMap<>();

    private final Map<BlockSeries, TimeSet> blocks = new HashMap<>();
    private final SortedSet<String> otherFiles = new TreeSet<>();

    private StoredInput(Request request) {
        this.request = request;
        this.period = Requests.span(request);
    }

    static StoredInput scan(Cluster cluster, Request request) {
        StoredInput input = new StoredInput(request);
        readAll(cluster, Topic.RAW_FILES, request.getSite(), input::acceptOutcome);
        readAll(cluster, Topic.SCREENING, request.getSite(), input::acceptBlock);
        input.blocks.values().removeIf(TimeSet::isEmpty);
        return input;
    }

    /** Passes on a site's records. Those that eddystream cannot have written are left out. */
    static void readAll(Cluster cluster, Topic topic, String site, BiConsumer<String, byte @Nullable []> action) {
        BiConsumer<String, byte @Nullable []> lenient = (key, value) -> {
            try {
                action.accept(key, value);
            } catch (DateTimeException | ArithmeticException | NumberFormatException | UnreadableRecordException e) {
                // Aggregate has sent it to the dead letters.
            }
        };
        try (Cluster.Scan scan = cluster.scan(topic, site)) {
            boolean more = true;
            while (more) {
                more = scan.next(lenient);
            }
        }
    }

    private void acceptOutcome(String key, byte @Nullable [] value) {
        String[] parts = key.split("/", 3);
        if (parts.length < 3 || !isChosen(parts[1], parts[2], value != null)) {
            return;
        }
        Source source = new Source(parts[1], parts[2]);
        outcomes.remove(source);
        if (value != null && Records.decode(value) instanceof FileOutcome file) {
            Span span = file.getStart() == null || file.getEnd() == null
                    ? new Span(Long.MIN_VALUE, Long.MIN_VALUE)
                    : Span.of(file.getStart(), file.getEnd());
            if (period.equals(Span.ALWAYS) || period.overlaps(span)) {
                outcomes.put(source, span);
            }
        }
    }

    private void acceptBlock(String key, byte @Nullable [] value) {
        String[] parts = key.split("/", 5);
        if (parts.length == 5 && isChosen(parts[1], parts[4], value != null)) {
            long minute = Instant.parse(parts[2]).toEpochMilli();
            if (period.contains(minute)) {
                BlockSeries series = new BlockSeries(new Source(parts[1], parts[4]), Integer.parseInt(parts[3]));
                blocks.computeIfAbsent(series, absent -> new TimeSet()).set(minute, value != null);
            }
        }
    }

    /** Whether the request is for this file. The names that it is not for are noted, to help with a misspelling. */
    private boolean isChosen(String instrument, String source, boolean present) {
        if (present) {
            instruments.add(instrument);
        }
        if (!Requests.isForInstrument(request, request.getSite(), instrument)) {
            return false;
        }
        boolean chosen = Requests.isForSource(request, source);
        if (!chosen && present) {
            otherFiles.add(source);
        } else if (!chosen) {
            otherFiles.remove(source);
        }
        return chosen;
    }

    boolean isEmpty() {
        return outcomes.isEmpty() && blocks.isEmpty();
    }

    /** All of the site's instruments that have or had input. */
    SortedSet<String> instruments() {
        return instruments;
    }

    /** If the request names a file: the other files of its instruments. */
    SortedSet<String> otherFiles() {
        return otherFiles;
    }

    /** The files' names, by instrument. */
    SortedMap<String, SortedSet<String>> files() {
        SortedMap<String, SortedSet<String>> files = new TreeMap<>();
        Stream.concat(outcomes.keySet().stream(), blocks.keySet().stream().map(BlockSeries::source))
                .forEach(source -> files.computeIfAbsent(source.instrument(), absent -> new TreeSet<>())
                        .add(source.name()));
        return files;
    }

    /** The minutes with samples, by instrument. */
    Map<String, TimeSet> minutes() {
        Map<String, TimeSet> minutes = new HashMap<>();
        blocks.forEach((series, times) -> {
            TimeSet all = minutes.computeIfAbsent(series.source().instrument(), absent -> new TimeSet());
            times.forEach(minute -> all.set(minute, true));
        });
        return minutes;
    }

    /** Gives the topic and key of each record to withdraw. A file that reaches beyond the period keeps its outcome. */
    void forEachRecord(BiConsumer<Topic, String> action) {
        String site = request.getSite();
        outcomes.forEach((source, span) -> {
            if (period.equals(Span.ALWAYS) || period.contains(span)) {
                action.accept(Topic.RAW_FILES, site + '/' + source.instrument() + '/' + source.name());
            }
        });
        blocks.forEach((series, times) -> times.forEach(minute -> action.accept(
                Topic.SCREENING,
                Keys.ofScreening(new BlockId(
                        site,
                        series.source().instrument(),
                        Instant.ofEpochMilli(minute),
                        series.source().name(),
                        series.part())))));
    }
}
