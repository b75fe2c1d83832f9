package io.eddystream.aggregate;

import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each instrument's totals of files and samples. Every file's outcome and block's counts are stored too, so that a
 * record which comes again replaces its earlier counts.
 */
final class InputCounter {
    static final List<Topic> TOPICS = List.of(Topic.RAW_FILES, Topic.SCREENING);

    private final KeyValueStore<Bytes, byte[]> store;

    /** A Kafka key of these topics. */
    private record InputKey(String site, String instrument, String rest) {
        static InputKey parse(String key) {
            String[] parts = key.split("/", 3);
            if (parts.length < 3 || parts[0].contains("\0") || parts[1].contains("\0")) {
                throw new IllegalArgumentException("the key is not that of a file or a block");
            }
            return new InputKey(parts[0], parts[1], parts[2]);
        }
    }

    InputCounter(KeyValueStore<Bytes, byte[]> store) {
        this.store = store;
    }

    /** @param block null to withdraw it */
    void replaceBlock(String key, @Nullable Screening block) {
        requireOwn(key, block == null ? key : Keys.of(block));
        InputKey at = InputKey.parse(key);
        Bytes own = Bytes.wrap(StoreKeys.blockCounts(at.site(), at.instrument(), at.rest()));
        InputCounts before = InputCounts.decode(store.get(own));
        InputCounts after = block == null ? InputCounts.NONE : InputCounts.of(block);
        if (!before.equals(after)) {
            recount(at, before, after);
            store.put(own, after.encode());
        }
    }

    /**
     * @param file null to withdraw it
     * @param encoded the same, as it came
     */
    void replaceFile(String key, @Nullable FileOutcome file, byte @Nullable [] encoded) {
        requireOwn(key, file == null ? key : Keys.of(file));
        InputKey at = InputKey.parse(key);
        Bytes own = Bytes.wrap(StoreKeys.file(at.site(), at.instrument(), at.rest()));
        byte[] before = store.get(own);
        recount(
                at,
                before == null ? InputCounts.NONE : InputCounts.of((FileOutcome) Records.decode(before)),
                file == null ? InputCounts.NONE : InputCounts.of(file));
        store.put(own, encoded);
        store.put(
                Bytes.wrap(StoreKeys.unusedFile(at.site(), at.instrument(), at.rest())),
                file != null && file.getRecords() == 0 ? encoded : null);
    }

    /** A record under another key could not be replaced or withdrawn. */
    private static void requireOwn(String key, String own) {
        if (!key.equals(own)) {
            throw new IllegalArgumentException("the key is not that of the record's file or block");
        }
    }

    private void recount(InputKey at, InputCounts before, InputCounts after) {
        Bytes total = Bytes.wrap(StoreKeys.inputTotal(at.site(), at.instrument()));
        InputCounts sum = InputCounts.decode(store.get(total));
        store.put(total, sum.plus(before, -1).plus(after, 1).encode());
    }
}
