package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The checksums of the results on the topics. An unchanged result is not sent again, and one that is gone is withdrawn. */
final class PublishedResults {
    private static final int HEADER_BYTES = 2 * Long.BYTES;

    private final KeyValueStore<Bytes, byte[]> index;

    /**
     * What is known of one result on a topic.
     *
     * @param time when it was published; 0 if 0.1.0 did that
     * @param original the record as it was computed, if an amendment has cleared its values; otherwise empty
     */
    record Published(long checksum, long time, byte[] original) {
        boolean is(byte[] record) {
            return checksum == Records.checksum(record);
        }
    }

    PublishedResults(KeyValueStore<Bytes, byte[]> index) {
        this.index = index;
    }

    /** The series' results whose windows start within the span. */
    Map<PeriodResults.ResultId, Published> within(Series series, Span span) {
        Map<PeriodResults.ResultId, Published> current = new LinkedHashMap<>();
        forEach(series, span, current::put);
        return current;
    }

    /** As {@link #within}, without holding them all. The action must not change the store. */
    void forEach(Series series, Span span, BiConsumer<PeriodResults.ResultId, Published> action) {
        try (KeyValueIterator<Bytes, byte[]> entries = index.range(
                keyPrefix(series, span.start()).build(),
                keyPrefix(series, span.end()).build())) {
            entries.forEachRemaining(entry -> action.accept(id(entry.key), decode(entry.value)));
        }
    }

    Optional<Published> find(Series series, PeriodResults.ResultId id) {
        return Optional.ofNullable(index.get(key(series, id))).map(PublishedResults::decode);
    }

    void put(Series series, PeriodResults.ResultId id, Published result) {
        index.put(
                key(series, id),
                ByteBuffer.allocate(HEADER_BYTES + result.original().length)
                        .putLong(result.checksum())
                        .putLong(result.time())
                        .put(result.original())
                        .array());
    }

    void remove(Series series, PeriodResults.ResultId id) {
        index.put(key(series, id), null);
    }

    private static Published decode(byte[] value) {
        ByteBuffer fields = ByteBuffer.wrap(value);
        return value.length < HEADER_BYTES
                ? new Published(fields.getLong(), 0, new byte[0])
                : new Published(
                        fields.getLong(), fields.getLong(), Arrays.copyOfRange(value, HEADER_BYTES, value.length));
    }

    private static StoreKey keyPrefix(Series series, long start) {
        return series.key(EntryKind.PUBLISHED).number(start);
    }

    private static Bytes key(Series series, PeriodResults.ResultId id) {
        return keyPrefix(series, id.window().start())
                .number(id.window().end())
                .text(id.topic().label())
                .build();
    }

    static PeriodResults.ResultId id(Bytes key) {
        ByteBuffer parts = StoreKey.parts(key);
        Series.next(parts);
        Span window = new Span(StoreKey.nextNumber(parts), StoreKey.nextNumber(parts));
        return new PeriodResults.ResultId(
                Topic.labelled(StoreKey.nextText(parts)).orElseThrow(), window);
    }
}
