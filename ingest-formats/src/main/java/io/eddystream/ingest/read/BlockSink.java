package io.eddystream.ingest.read;

import io.eddystream.schemas.BlockId;
import org.apache.avro.specific.SpecificRecord;

/** Takes the blocks of a file. What it throws ends the reading and reaches the caller; the file is not blamed. */
@FunctionalInterface
public interface BlockSink {
    /** @param block a SonicBlock, MetBlock or LidarBlock with this id, whose buffers nobody changes afterwards */
    void accept(BlockId id, SpecificRecord block);
}
