package io.eddystream.ingest.live;

import io.eddystream.ingest.read.BlockSink;
import io.eddystream.schemas.BlockId;
import java.io.Flushable;
import java.io.IOException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;

/**
 * Delays the incomplete minute of a growing file until its samples reach the next half minute, where windows end. The
 * whole minute is sent each time, so without this delay a file that grows every second would take thirty times its size
 * on every topic.
 */
final class OpenMinuteBuffer implements BlockSink {
    private static final long STEP = 30_000;
    /** How long before a window's end its last sample can lie. The window is complete once it has that sample. */
    private static final long LAST_SAMPLE = 250;

    /** By how much a logger may write early or late. */
    private static final long WRITE_TOLERANCE = 2500;

    private final BlockSink next;
    private final Map<BlockPosition, HeldBlock> held = new LinkedHashMap<>();
    private long lastStep = Long.MIN_VALUE;
    private long lastSample;
    private long sampleAtLastLook;
    private boolean open;

    private record BlockPosition(String source, Instant minute, int part) {}

    private record HeldBlock(BlockId id, SpecificRecord block) {}

    OpenMinuteBuffer(BlockSink next) {
        this.next = next;
    }

    /** Runs a reader's flush. Only the blocks that it emits can be delayed. */
    void flush(Flushable reader) throws IOException {
        open = true;
        try {
            reader.flush();
        } finally {
            open = false;
        }
    }

    @Override
    public void accept(BlockId id, SpecificRecord block) {
        held.put(new BlockPosition(id.getSource(), id.getMinute(), id.getPart()), new HeldBlock(id, block));
        lastSample = BlockTimes.of(id, block).last();
        long step = Math.floorDiv(lastSample + LAST_SAMPLE, STEP);
        if (!open || step != lastStep) {
            lastStep = step;
            release();
        }
    }

    /**
     * The milliseconds for which the file need not be polled, because no new samples would be sent. This is known only
     * for a file that grows in real time.
     *
     * @param sinceLastLook milliseconds since this was last asked
     */
    long idleTime(long sinceLastLook) {
        boolean inStep = Math.abs(lastSample - sampleAtLastLook - sinceLastLook) < WRITE_TOLERANCE;
        sampleAtLastLook = lastSample;
        return inStep ? Math.max(0, (lastStep + 1) * STEP - lastSample - WRITE_TOLERANCE) : 0;
    }

    /** Passes on the delayed blocks, and returns whether there were any. */
    boolean release() {
        boolean any = !held.isEmpty();
        held.values().forEach(latest -> next.accept(latest.id(), latest.block()));
        held.clear();
        return any;
    }
}
