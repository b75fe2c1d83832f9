package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Unpacker;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * When an instrument's samples arrived. Nothing else in the store depends on that, and no result depends on this.
 *
 * @param newest the blocks that were newer than all before them, and not from the future
 * @param future the blocks that were from the future
 * @param older the other blocks: late files, corrections, or those of a clock that was set back
 * @param longestPauses by day, the longest wait for new samples that ended on it, for the last days that had any
 * @param live whether its data have ever kept pace with the wall clock
 */
record Arrivals(
        ArrivalLog newest, ArrivalLog future, ArrivalLog older, NavigableMap<Long, Long> longestPauses, boolean live) {
    static final Arrivals NONE =
            new Arrivals(ArrivalLog.EMPTY, ArrivalLog.EMPTY, ArrivalLog.EMPTY, Collections.emptyNavigableMap(), false);

    /** How far two clocks can differ before it counts. */
    static final long CLOCK_TOLERANCE = 2 * Period.MINUTE;

    /** Data that are older than this when they arrive are an archive. */
    static final long ARCHIVE_AGE = 2 * Period.DAY;

    private static final int VERSION = 1;
    private static final int DAYS = 7;

    /** These with the arrival of one more block. */
    Arrivals with(ArrivalLog.Arrival block) {
        if (block.lag() < -CLOCK_TOLERANCE) {
            ArrivalLog longer = future.with(block);
            return new Arrivals(newest, longer, older, pausesUntil(block.time()), live || longer.keepsPace());
        }
        if (newest.isEmpty() || block.minute() > newest.last().minute()) {
            ArrivalLog longer = newest.with(block);
            // A busy machine can read an archive at that pace by chance.
            boolean keepsPace = block.lag() <= ARCHIVE_AGE && longer.keepsPace();
            return new Arrivals(longer, future, older, pausesUntil(block.time()), live || keepsPace);
        }
        // A growing file sends its last minute several times.
        return block.minute() == newest.last().minute()
                ? this
                : new Arrivals(newest, future, older.with(block), longestPauses, live);
    }

    private NavigableMap<Long, Long> pausesUntil(long time) {
        NavigableMap<Long, Long> pauses = new TreeMap<>(longestPauses);
        pauses.merge(time / Period.DAY, isEmpty() ? 0 : time - lastTime(), Math::max);
        if (pauses.size() > DAYS) {
            pauses.pollFirstEntry();
        }
        return pauses;
    }

    /** These once the newest blocks have been withdrawn, so that this minute is the last. It keeps their time of arrival. */
    Arrivals endingAt(long minute) {
        ArrivalLog log = ArrivalLog.EMPTY.with(new ArrivalLog.Arrival(newest.lastTime(), minute));
        return new Arrivals(log, future, ArrivalLog.EMPTY, longestPauses, live);
    }

    Arrivals withoutNewest() {
        return new Arrivals(ArrivalLog.EMPTY, future, ArrivalLog.EMPTY, longestPauses, live);
    }

    Arrivals withoutFuture() {
        return new Arrivals(newest, ArrivalLog.EMPTY, older, longestPauses, live);
    }

    boolean isEmpty() {
        return newest.isEmpty() && future.isEmpty();
    }

    /** When new samples last came. */
    long lastTime() {
        return Math.max(newest.lastTime(), future.lastTime());
    }

    /** Whether the last delivery had samples from the future. A file can start in the past and end there. */
    boolean isAhead() {
        return !future.isEmpty() && future.lastTime() + CLOCK_TOLERANCE >= newest.lastTime();
    }

    /** The arrival of the block that the instrument measured last. */
    ArrivalLog.Arrival latest() {
        return isAhead() ? future.last() : newest.last();
    }

    /** The median of the days' longest pauses. It follows a schedule, and ignores an outage. */
    long usualPause() {
        List<Long> sorted = longestPauses.values().stream().sorted().toList();
        return sorted.isEmpty() ? 0 : sorted.get(sorted.size() / 2);
    }

    /** Null if there are none, which are not stored. */
    byte @Nullable [] encode() {
        if (isEmpty()) {
            return null;
        }
        Packer out = new Packer(VERSION, 256).number(live ? 1 : 0);
        List.of(newest, future, older).forEach(log -> log.pack(out));
        out.number(longestPauses.size());
        longestPauses.forEach((day, pause) -> out.number(day).number(pause));
        return out.toBytes();
    }

    static Arrivals decode(byte @Nullable [] value) {
        if (value == null) {
            return NONE;
        }
        Unpacker in = new Unpacker(VERSION, value);
        boolean live = in.number() == 1;
        ArrivalLog newest = ArrivalLog.unpack(in);
        ArrivalLog future = ArrivalLog.unpack(in);
        ArrivalLog older = ArrivalLog.unpack(in);
        NavigableMap<Long, Long> pauses = new TreeMap<>();
        for (int left = in.integer(); left > 0; left--) {
            pauses.put(in.number(), in.number());
        }
        return new Arrivals(newest, future, older, pauses, live);
    }
}
