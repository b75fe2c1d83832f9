package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Keys;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Finds blocks as they were before quality control, for the values that it dropped. */
@FunctionalInterface
public interface RawBlocks {
    /**
     * The raw blocks that are at hand, of one instrument. There can be more or fewer than are wanted.
     *
     * @param arrivals the time at which the estimators received the wanted blocks
     */
    List<SpecificRecord> find(List<BlockId> wanted, Span arrivals);

    /** Whether two ids are those of one block, read with the same settings. */
    static boolean isSame(BlockId one, BlockId other) {
        return one.getMinute().equals(other.getMinute())
                && one.getPart() == other.getPart()
                && one.getSource().equals(other.getSource())
                && Objects.equals(one.getReadWith(), other.getReadWith())
                && Keys.of(one).equals(Keys.of(other));
    }
}
