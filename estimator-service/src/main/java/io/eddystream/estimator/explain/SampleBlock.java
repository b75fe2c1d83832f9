package io.eddystream.estimator.explain;

import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SampleFlag;
import io.eddystream.schemas.SonicBlock;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * A block of a sonic or a lidar, after quality control and before it.
 *
 * @param raw null if it could not be had
 */
public record SampleBlock(SpecificRecord screened, @Nullable SpecificRecord raw) {
    /** The identity of a block of any kind. */
    public static BlockId id(SpecificRecord block) {
        return (BlockId) block.get(0);
    }

    /** Whether quality control has cleared any value that the file had. */
    public static boolean hasDroppedValues(SpecificRecord screened) {
        Stream<ByteBuffer> flags = screened instanceof SonicBlock sonic
                ? Stream.of(sonic.getFlags())
                : ((LidarBlock) screened).getGroups().stream().map(RayGroup::getFlags);
        return flags.map(Packed::bytes)
                .anyMatch(
                        bytes -> IntStream.range(0, bytes.length).anyMatch(i -> (bytes[i] & ~SampleFlag.MISSING) != 0));
    }
}
