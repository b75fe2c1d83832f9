package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** The checksums of the results on the topics. An unchanged result is not sent again, and one that is gone is withdrawn. */
final class PublishedResults {
    private final KeyValueStore<Bytes, byte[]> index;

    PublishedResults(KeyValueStore<Bytes, byte[]> index) {
        this.index = index;
    }

    /** The checksums of the assignment's results whose windows start within the span. */
    Map<PeriodResults.ResultId, byte[]> within(MethodAssignment assignment, Span span) {
        Map<PeriodResults.ResultId, byte[]> current = new LinkedHashMap<>();
        try (KeyValueIterator<Bytes, byte[]> entries = index.range(
                keyPrefix(assignment, span.start()).build(),
                keyPrefix(assignment, span.end()).build())) {
            entries.forEachRemaining(entry -> current.put(id(entry.key), entry.value));
        }
        return current;
    }

    /** @return whether the record differs from the one published before */
    boolean updateChecksum(
            MethodAssignment assignment,
            PeriodResults.ResultId id,
            byte[] record,
            Map<PeriodResults.ResultId, byte[]> current) {
        byte[] checksum = ByteBuffer.allocate(Long.BYTES)
                .putLong(Records.checksum(record))
                .array();
        if (Arrays.equals(checksum, current.get(id))) {
            return false;
        }
        index.put(key(assignment, id), checksum);
        return true;
    }

    void removeChecksum(MethodAssignment assignment, PeriodResults.ResultId id) {
        index.put(key(assignment, id), null);
    }

    private static StoreKey keyPrefix(MethodAssignment assignment, long start) {
        return InputStore.keyPrefix(
                EntryKind.PUBLISHED,
                assignment.site().id(),
                InputWriter.seriesName(assignment.subject(), assignment.task()),
                start);
    }

    private static Bytes key(MethodAssignment assignment, PeriodResults.ResultId id) {
        return keyPrefix(assignment, id.window().start())
                .number(id.window().end())
                .text(id.topic().label())
                .build();
    }

    private static PeriodResults.ResultId id(Bytes key) {
        ByteBuffer parts = StoreKey.parts(key);
        StoreKey.nextText(parts);
        StoreKey.nextText(parts);
        Span window = new Span(StoreKey.nextNumber(parts), StoreKey.nextNumber(parts));
        return new PeriodResults.ResultId(
                Topic.labelled(StoreKey.nextText(parts)).orElseThrow(), window);
    }
}
