package io.eddystream.ingest.live;

import org.jspecify.annotations.Nullable;

/**
 * Decides what a reading does to the blocks that the previous reading of the same name gave:
 *
 * <ul>
 *   <li>If it is the same file, read with other settings, all blocks that it no longer gives are withdrawn.
 *   <li>If this file starts where the previous one ended, the log was rotated. The old blocks are kept. This file's
 *       blocks get another source name, so that both halves of the shared minute are kept.
 *   <li>If the two overlap in time, this file replaces the previous one, and blocks that it lacks are withdrawn. Blocks
 *       before its start are kept if it repeats the old data and continues further, as an export of the last 24 hours
 *       does.
 *   <li>Otherwise the files share only their name, and nothing is withdrawn.
 * </ul>
 */
final class Predecessor {
    /**
     * The overlap that still counts as a rotation, because a logger can repeat a few rows at the start of its next
     * file.
     */
    private static final long ROTATION_OVERLAP = 2 * BlockTimes.MINUTE;

    private final @Nullable BlockTimes before;
    private final boolean corrected;
    private boolean overlaps;
    private boolean repeats;

    /**
     * @param before the span of the previous reading, if it gave samples
     * @param corrected whether it read the same file with other settings
     */
    Predecessor(@Nullable BlockTimes before, boolean corrected) {
        this.before = before;
        this.corrected = corrected;
    }

    /** Whether a file with this sample starts where the previous one ended. */
    boolean endsBefore(long time) {
        if (before == null || corrected) {
            return false;
        }
        long length = Math.max(0, before.last() - before.first());
        return time > Math.max(before.first(), before.last() - Math.min(ROTATION_OVERLAP, length / 10));
    }

    /** @param repeated whether the previous reading gave the same block */
    void meet(BlockTimes block, boolean repeated) {
        overlaps |= before != null && block.last() >= before.first() && !endsBefore(block.first());
        repeats |= repeated;
    }

    /** Whether a reading that stands at its file's end with this span has given all that it will repeat. */
    boolean isPassedBy(@Nullable BlockTimes span) {
        return before == null || corrected || (span != null && span.last() >= before.last());
    }

    /** Whether a reading with this span decides about the old blocks. A file without samples does not. */
    boolean isDecidedBy(@Nullable BlockTimes span) {
        return corrected || span != null;
    }

    /** Whether an old block that the reading has not given is withdrawn. */
    boolean withdraws(long minute, @Nullable BlockTimes span) {
        if (corrected) {
            return true;
        }
        return overlaps
                && before != null
                && span != null
                && !(repeats && span.last() > before.last() && minute < span.first());
    }
}
