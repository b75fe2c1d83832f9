package io.eddystream.ingest.live;

import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SonicBlock;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** The times of the first and the last sample of a block or a file, in milliseconds since 1970. */
record BlockTimes(long first, long last) {
    static final long MINUTE = 60_000;

    static BlockTimes of(BlockId id, SpecificRecord block) {
        List<ByteBuffer> series = block instanceof LidarBlock lidar
                ? lidar.getGroups().stream().map(RayGroup::getTimes).toList()
                : List.of(block instanceof SonicBlock sonic ? sonic.getTimes() : ((MetBlock) block).getTimes());
        long first = MINUTE - 1;
        long last = 0;
        for (ByteBuffer packed : series) {
            IntBuffer micros = Packed.view(packed).asIntBuffer();
            if (micros.hasRemaining()) {
                first = Math.min(first, micros.get(0) / 1000);
                last = Math.max(last, micros.get(micros.limit() - 1) / 1000);
            }
        }
        long minute = id.getMinute().toEpochMilli();
        return new BlockTimes(minute + Math.min(first, last), minute + last);
    }
}
