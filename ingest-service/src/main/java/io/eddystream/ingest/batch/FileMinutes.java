package io.eddystream.ingest.batch;

import io.eddystream.schemas.BlockId;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The first and last minute that has samples, for a file or each entry of an archive. For one thread. */
public final class FileMinutes {
    private final Map<String, Instant> starts = new HashMap<>();
    private final Map<String, Instant> ends = new HashMap<>();

    /** Notes a block as its reader gave it, while its source is still the name in the file's report. */
    public void add(BlockId block) {
        starts.merge(block.getSource(), block.getMinute(), (one, other) -> one.isBefore(other) ? one : other);
        ends.merge(
                block.getSource(),
                block.getMinute().plus(1, ChronoUnit.MINUTES),
                (one, other) -> one.isAfter(other) ? one : other);
    }

    @Nullable
    Instant start(String source) {
        return starts.get(source);
    }

    @Nullable
    Instant end(String source) {
        return ends.get(source);
    }
}
