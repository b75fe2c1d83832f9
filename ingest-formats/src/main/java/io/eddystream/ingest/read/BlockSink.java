package io.eddystream.ingest.read;

import io.eddystream.schemas.BlockId;
import org.apache.avro.specific.SpecificRecord;

/**
 * Receives the blocks of a file. An exception from the sink ends the reading and reaches the caller; it is not reported
 * as a problem of the file.
 */
@FunctionalInterface
public interface BlockSink {
    /** @param block a SonicBlock, MetBlock or LidarBlock with this id, whose buffers nobody changes afterwards */
    void accept(BlockId id, SpecificRecord block);
}
