package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Conflict;
import io.eddystream.aggregate.store.MinuteChecks;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Range;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Screening;
import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pairs of files that disagree about a minute. It stores each minute's spot checks, a marker for each pair
 * and minute, and a {@link Conflict} under either file's name.
 */
final class ConflictTracker {
    private static final byte[] MARKER = {1};

    private final KeyValueStore<Bytes, byte[]> store;
    private final Notices notices;

    ConflictTracker(KeyValueStore<Bytes, byte[]> store, Notices notices) {
        this.store = store;
        this.notices = notices;
    }

    /**
     * @param block null to withdraw it
     * @return by how many the instrument's pairs have grown
     */
    int replace(BlockId id, @Nullable Screening block) {
        Bytes key = Bytes.wrap(StoreKeys.minuteChecks(id));
        byte[] stored = store.get(key);
        MinuteChecks before = MinuteChecks.decode(stored);
        MinuteChecks after = before.with(id.getSource(), id.getPart(), block);
        byte[] encoded = after.encode();
        if (Arrays.equals(stored, encoded)) {
            return 0;
        }
        store.put(key, encoded);
        Set<MinuteChecks.Pair> old = before.conflicts();
        Set<MinuteChecks.Pair> present = after.conflicts();
        int growth = 0;
        for (MinuteChecks.Pair pair : old) {
            growth += present.contains(pair) ? 0 : count(id, pair, -1);
        }
        for (MinuteChecks.Pair pair : present) {
            growth += old.contains(pair) ? 0 : count(id, pair, 1);
        }
        return growth;
    }

    /** Adds the block's minute to a pair's conflict, or removes it. Returns 1 for a new pair, and -1 for one that ends. */
    private int count(BlockId at, MinuteChecks.Pair pair, int sign) {
        Bytes forward = Bytes.wrap(StoreKeys.conflict(at, pair.file(), pair.other()));
        Bytes backward = Bytes.wrap(StoreKeys.conflict(at, pair.other(), pair.file()));
        store.put(Bytes.wrap(StoreKeys.conflictMinute(at, pair)), sign > 0 ? MARKER : null);
        byte[] stored = store.get(forward);
        long minutes = sign + (stored == null ? 0 : Conflict.decode(stored).minutes());
        if (minutes == 0) {
            store.put(forward, null);
            store.put(backward, null);
            return -1;
        }
        Conflict conflict = spanning(at, pair, minutes, stored == null ? null : Conflict.decode(stored));
        store.put(forward, conflict.encode());
        store.put(backward, conflict.reversed().encode());
        if (stored == null) {
            notices.conflict(at.getSite(), at.getInstrument(), conflict);
        }
        return stored == null ? 1 : 0;
    }

    /** The markers are searched only if an end of the conflict has gone. */
    private Conflict spanning(BlockId at, MinuteChecks.Pair pair, long minutes, @Nullable Conflict before) {
        Instant minute = at.getMinute();
        Instant first = before == null || minute.isBefore(before.first()) ? minute : before.first();
        Instant last = before == null || minute.isAfter(before.last()) ? minute : before.last();
        if (before != null && minutes < before.minutes()) {
            Range markers = StoreKeys.conflictMinutes(at, pair, first, last);
            first = minute.equals(first) ? end(markers, Page.Part.FIRST_ENTRY) : first;
            last = minute.equals(last) ? end(markers, Page.Part.LAST_ENTRY) : last;
        }
        return new Conflict(pair.file(), pair.other(), minutes, first, last);
    }

    private Instant end(Range markers, Page.Part part) {
        return StoreKeys.minuteOf(
                Page.read(store, markers, part).entries().get(0).key());
    }
}
