package io.eddystream.ingest.campbell;

import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.Table;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * One frame of a TOB3 file: the time and number of its first record, the records, and a footer. A logger that is
 * interrupted fills a frame with smaller frames of the same structure.
 */
final class Frame {
    private static final int HEADER = 12;
    private static final int FOOTER = 4;
    static final int OVERHEAD = HEADER + FOOTER;

    private static final int HAS_PARTS = 0x8000;
    private static final int EMPTY = 0x4000;
    private static final int LENGTH = 0x0FFF;

    final byte[] bytes;
    private final ByteBuffer data;
    private final int stamp;
    private final double interval;
    private final double resolution;
    private final BinaryRecord record;
    private long nextNumber = -1;

    /**
     * @param stamp what the footer of each of this file's frames holds
     * @param interval microseconds between records
     * @param resolution microseconds in the unit of a frame's fraction of a second
     */
    Frame(int size, int stamp, double interval, double resolution, BinaryRecord record) {
        bytes = new byte[size];
        data = ByteBuffer.wrap(bytes);
        this.stamp = stamp;
        this.interval = interval;
        this.resolution = resolution;
        this.record = record;
    }

    boolean isStamped() {
        return word(bytes.length - FOOTER) >>> 16 == stamp;
    }

    /** How many record numbers lie between the last frame delivered and this one. */
    long recordsMissedBefore() {
        return nextNumber < 0 ? 0 : word(8) - nextNumber;
    }

    /** Returns false, and delivers nothing, if the lengths of the frame's parts do not add up. */
    boolean deliver(Table table, long offset) throws RefusedException {
        long footer = word(bytes.length - FOOTER);
        if ((footer & HAS_PARTS) == 0) {
            if ((footer & EMPTY) == 0) {
                deliver(0, bytes.length, table, offset);
            }
            return true;
        }
        // Each part's footer gives its length, so they are found from the last to the first.
        Deque<Integer> ends = new ArrayDeque<>();
        int end = bytes.length - ((footer & EMPTY) == 0 ? 0 : (int) (footer & LENGTH));
        while (end >= OVERHEAD) {
            int length = (int) (word(end - FOOTER) & LENGTH);
            if (length < OVERHEAD) {
                return false;
            }
            ends.push(end);
            end -= length;
        }
        if (end != 0) {
            return false;
        }
        int start = 0;
        for (int partEnd : ends) {
            deliver(start, partEnd, table, offset);
            start = partEnd;
        }
        return true;
    }

    private void deliver(int start, int end, Table table, long offset) throws RefusedException {
        long first = Table.YEAR_1990 + word(start) * 1_000_000 + Math.round(word(start + 4) * resolution);
        int count = (end - start - OVERHEAD) / record.size();
        for (int i = 0; i < count; i++) {
            int at = start + HEADER + i * record.size();
            table.atByte(offset + at);
            table.logged(first + Math.round(i * interval), record.at(data, at));
        }
        nextNumber = word(start + 8) + count;
    }

    /** An unsigned little-endian 32-bit number. */
    private long word(int at) {
        return Integer.toUnsignedLong(Integer.reverseBytes(data.getInt(at)));
    }
}
