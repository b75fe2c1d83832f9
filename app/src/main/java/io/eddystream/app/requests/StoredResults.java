package io.eddystream.app.requests;

import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Window;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** The published results that a request reaches, counted from their keys. It holds a bit for each. */
final class StoredResults {
    static final List<Topic> TOPICS = Table.TOPICS;

    /** @param length of the windows, in milliseconds */
    private record Series(String instrument, String method, long length) {}

    private final Map<Series, TimeSet> starts = new HashMap<>();
    private final SortedSet<String> instruments = new TreeSet<>();
    private final Set<String> methodsSeen = new HashSet<>();
    private final BiPredicate<String, Span> reached;
    private boolean fromFirstRelease;

    private StoredResults(BiPredicate<String, Span> reached) {
        this.reached = reached;
    }

    /** For a file, these are the results whose windows overlap its minutes. */
    static StoredResults scan(Cluster cluster, Request request, StoredInput input) {
        Map<String, TimeSet> minutes = input.minutes();
        Span period = Requests.span(request);
        StoredResults results = new StoredResults((instrument, window) -> request.getFile()
                        .isEmpty()
                ? Requests.isForInstrument(request, request.getSite(), instrument) && period.overlaps(window)
                : minutes.containsKey(instrument) && minutes.get(instrument).hasMinuteIn(window));
        TOPICS.forEach(topic -> StoredInput.readAll(cluster, topic, request.getSite(), results::accept));
        results.starts.values().removeIf(TimeSet::isEmpty);
        return results;
    }

    private void accept(String key, byte @Nullable [] value) {
        String[] parts = key.split("/", -1);
        if (parts.length != 5) {
            return;
        }
        Span window = Span.of(Instant.parse(parts[3]), Instant.parse(parts[4]));
        if (reached.test(parts[1], window)) {
            starts.computeIfAbsent(new Series(parts[1], parts[2], window.length()), absent -> new TimeSet())
                    .set(window.start(), value != null);
        }
        // A series' first record on the topic is its oldest, so no other needs decoding.
        if (value != null && methodsSeen.add(parts[1] + '/' + parts[2])) {
            instruments.add(parts[1]);
            fromFirstRelease |= Records.decode(value) instanceof SpecificRecordBase result
                    && result.hasField("window")
                    && result.get("window") instanceof Window made
                    && made.getVersion().isEmpty();
        }
    }

    /** All of the site's instruments and levels that have or had results. */
    SortedSet<String> instruments() {
        return instruments;
    }

    /** Whether 0.1.0 made some of the site's results. It published no record of the files that it read. */
    boolean fromFirstRelease() {
        return fromFirstRelease;
    }

    long count() {
        return bySeries().values().stream().mapToLong(Extent::count).sum();
    }

    /** By {@code instrument method}. */
    SortedMap<String, Extent> bySeries() {
        SortedMap<String, Extent> extents = new TreeMap<>();
        starts.forEach((series, times) -> extents.merge(
                series.instrument() + ' ' + series.method(), Extent.of(times, series.length()), Extent::plus));
        return extents;
    }
}
