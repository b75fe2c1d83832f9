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

/** Remembers which results stand on the topics, so that an unchanged one is not repeated and a lapsed one is withdrawn. */
final class Published {
    private final KeyValueStore<Bytes, byte[]> ledger;

    Published(KeyValueStore<Bytes, byte[]> ledger) {
        this.ledger = ledger;
    }

    /** The checksums of the duty's results whose windows start within the span. */
    Map<Results.Slot, byte[]> within(Duty duty, Span span) {
        Map<Results.Slot, byte[]> standing = new LinkedHashMap<>();
        try (KeyValueIterator<Bytes, byte[]> entries = ledger.range(
                place(duty, span.start()).build(), place(duty, span.end()).build())) {
            entries.forEachRemaining(entry -> standing.put(slot(entry.key), entry.value));
        }
        return standing;
    }

    /** @return whether the record differs from the one that stood before */
    boolean note(Duty duty, Results.Slot slot, byte[] record, Map<Results.Slot, byte[]> standing) {
        byte[] checksum = ByteBuffer.allocate(Long.BYTES)
                .putLong(Records.checksum(record))
                .array();
        if (Arrays.equals(checksum, standing.get(slot))) {
            return false;
        }
        ledger.put(key(duty, slot), checksum);
        return true;
    }

    void forget(Duty duty, Results.Slot slot) {
        ledger.put(key(duty, slot), null);
    }

    private static StoreKey place(Duty duty, long start) {
        return Timeline.place(Shelf.PUBLISHED, duty.site().id(), Intake.shelfName(duty.subject(), duty.task()), start);
    }

    private static Bytes key(Duty duty, Results.Slot slot) {
        return place(duty, slot.window().start())
                .number(slot.window().end())
                .text(slot.topic().label())
                .build();
    }

    private static Results.Slot slot(Bytes key) {
        ByteBuffer parts = StoreKey.parts(key);
        StoreKey.nextText(parts);
        StoreKey.nextText(parts);
        Span window = new Span(StoreKey.nextNumber(parts), StoreKey.nextNumber(parts));
        return new Results.Slot(Topic.labelled(StoreKey.nextText(parts)).orElseThrow(), window);
    }
}
