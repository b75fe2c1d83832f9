package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Unpacker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The latest arrivals of an instrument's blocks, oldest first: one for each minute of the wall clock that had any. */
record ArrivalLog(List<Arrival> arrivals) {
    static final ArrivalLog EMPTY = new ArrivalLog(List.of());

    /** Enough to reach back over {@link ResultCheck#TIME_TO_COMPUTE}. */
    private static final int KEPT = 12;

    /** Arrivals that are closer together cannot show at what pace the data advance. */
    private static final long SHORTEST_SPAN = 3 * Period.MINUTE;

    /**
     * @param time when the block came, by the wall clock
     * @param minute the start of the block, by the instrument's clock
     */
    record Arrival(long time, long minute) {
        /** How old the block was. Negative if it was from the future. */
        long lag() {
            return time - minute;
        }
    }

    boolean isEmpty() {
        return arrivals.isEmpty();
    }

    Arrival last() {
        return arrivals.get(arrivals.size() - 1);
    }

    /** The time of the last arrival; the start of {@link Period#ALWAYS} if there is none. */
    long lastTime() {
        return isEmpty() ? Period.ALWAYS.start() : last().time();
    }

    /** Of the blocks that come within one minute, the newest is kept. */
    ArrivalLog with(Arrival next) {
        boolean sameMinute = lastTime() / Period.MINUTE == next.time() / Period.MINUTE;
        if (sameMinute && next.minute() <= last().minute()) {
            return this;
        }
        List<Arrival> longer = new ArrayList<>(arrivals.subList(0, arrivals.size() - (sameMinute ? 1 : 0)));
        longer.add(next);
        return new ArrivalLog(longer.subList(Math.max(0, longer.size() - KEPT), longer.size()));
    }

    /** Whether the data advance about as fast as the wall clock, which an archive that is being read does not. */
    boolean keepsPace() {
        return arrivals.stream().anyMatch(earlier -> {
            long span = last().time() - earlier.time();
            return span >= SHORTEST_SPAN && Math.abs(last().lag() - earlier.lag()) <= span / 3;
        });
    }

    /** Whether the last arrival's lag is in this range, as are those of two more, one of them some minutes earlier. */
    boolean lagsSteadilyBy(Period range) {
        List<Arrival> alike =
                arrivals.stream().filter(one -> range.contains(one.lag())).toList();
        return alike.size() >= 3
                && range.contains(last().lag())
                && last().time() - alike.get(0).time() >= SHORTEST_SPAN
                && new ArrivalLog(alike).keepsPace();
    }

    /** The last arrival up to this time. */
    Optional<Arrival> until(long time) {
        return arrivals.stream().filter(one -> one.time() <= time).reduce((earlier, later) -> later);
    }

    void pack(Packer out) {
        out.number(arrivals.size());
        arrivals.forEach(one -> out.number(one.time()).number(one.lag()));
    }

    static ArrivalLog unpack(Unpacker in) {
        List<Arrival> arrivals = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            long time = in.number();
            arrivals.add(new Arrival(time, time - in.number()));
        }
        return new ArrivalLog(arrivals);
    }
}
