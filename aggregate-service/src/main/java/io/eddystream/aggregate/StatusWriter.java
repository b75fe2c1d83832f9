package io.eddystream.aggregate;

import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Stores what the other services say about each instrument: its files' outcomes, its blocks' counts and its
 * corrections. It keeps the totals of files, samples and conflicts, in which a record that comes again counts once.
 */
final class StatusWriter {
    static final List<Topic> TOPICS = List.of(Topic.RAW_FILES, Topic.SCREENING, Topic.CORRECTIONS);

    private static final String WRONG_KEY = "the key is not that of the record's file, block or correction";

    private final KeyValueStore<Bytes, byte[]> store;
    private final ConflictTracker conflicts;
    private final SiteIndex sites;

    /** A Kafka key of these topics. */
    private record StatusKey(String site, String instrument, String rest) {
        /** A record under another key than its own could not be replaced or withdrawn. */
        static StatusKey parse(String key, String own) {
            String[] parts = key.split("/", 3);
            if (!key.equals(own) || parts.length < 3 || parts[0].contains("\0") || parts[1].contains("\0")) {
                throw new IllegalArgumentException(WRONG_KEY);
            }
            return new StatusKey(parts[0], parts[1], parts[2]);
        }

        BlockId block() {
            String[] parts = rest.split("/", 3);
            if (parts.length < 3) {
                throw new IllegalArgumentException(WRONG_KEY);
            }
            try {
                Instant minute = Instant.ofEpochMilli(Instant.parse(parts[0]).toEpochMilli());
                return new BlockId(site, instrument, minute, parts[2], Integer.parseInt(parts[1]));
            } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
                throw new IllegalArgumentException(WRONG_KEY, e);
            }
        }
    }

    StatusWriter(KeyValueStore<Bytes, byte[]> store, ConflictTracker conflicts, SiteIndex sites) {
        this.store = store;
        this.conflicts = conflicts;
        this.sites = sites;
    }

    /** @param block null to withdraw it */
    void replaceBlock(String key, @Nullable Screening block) {
        StatusKey at = StatusKey.parse(key, block == null ? key : Keys.of(block));
        BlockId id = at.block();
        Bytes own = Bytes.wrap(StoreKeys.blockCounts(at.site(), at.instrument(), at.rest()));
        InputCounts before = InputCounts.decode(store.get(own));
        InputCounts after = block == null ? InputCounts.NONE : InputCounts.of(block);
        if (!before.equals(after)) {
            store.put(own, after.encode());
        }
        int pairs = conflicts.replace(id, block);
        recount(at, before, pairs == 0 ? after : after.plus(InputCounts.ONE_CONFLICT, pairs));
    }

    /**
     * @param file null to withdraw it
     * @param encoded the same, as it came
     * @return whether it differs from what was stored
     */
    boolean replaceFile(String key, @Nullable FileOutcome file, byte @Nullable [] encoded) {
        StatusKey at = StatusKey.parse(key, file == null ? key : Keys.of(file));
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
        return !Arrays.equals(before, encoded);
    }

    /**
     * @param correction null to withdraw it
     * @param encoded the same, as it came
     */
    void replaceCorrection(String key, @Nullable Correction correction, byte @Nullable [] encoded) {
        StatusKey at = StatusKey.parse(key, correction == null ? key : Keys.of(correction));
        store.put(Bytes.wrap(StoreKeys.correction(at.site(), at.instrument(), at.rest())), encoded);
        sites.update(at.site());
    }

    private void recount(StatusKey at, InputCounts before, InputCounts after) {
        if (before.equals(after)) {
            return;
        }
        Bytes key = Bytes.wrap(StoreKeys.inputTotal(at.site(), at.instrument()));
        byte[] stored = store.get(key);
        byte[] total =
                InputCounts.decode(stored).plus(before, -1).plus(after, 1).encode();
        store.put(key, total);
        if (stored == null || total == null) {
            sites.update(at.site());
        }
    }
}
