package io.eddystream.ingest.table;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Turns the readings of a rain total into the rain of each interval, in millimetres.
 *
 * <p>A weighing gauge's total jitters and evaporates. A rise therefore counts only once it exceeds twice the largest
 * recent small fall. It is measured from the lowest reading of the last hour, so that light rain adds up and slow drift
 * does not.
 */
final class RunningTotal {
    /** Less than one tip of any bucket. */
    private static final double LEAST_RISE = 0.05;

    /** A larger fall is an emptying of the gauge. */
    private static final double LARGEST_JITTER = 0.5;

    /** A reading under this share of the one before it follows a reset. */
    private static final double RESET_SHARE = 0.5;

    private static final double MEMORY_SECONDS = 3600;

    /** The time in which a fall is forgotten by a factor of e. */
    private static final double JITTER_SECONDS = 86_400;

    private record Level(double seconds, double total) {}

    /** The readings since the last rain or reset that can still become the lowest of the last hour, rising. */
    private final Deque<Level> lowest = new ArrayDeque<>();

    private final boolean mayJitter;
    private double previous;
    private double jitter;
    private double seconds;

    /**
     * @param previous the reading before the first; NaN if it is unknown
     * @param mayJitter false for the total of a period, whose falls are rain that has left the period
     */
    RunningTotal(double previous, boolean mayJitter) {
        this.previous = previous;
        this.mayJitter = mayJitter;
        lowest.add(new Level(0, previous));
    }

    /** Whether the gauge was reset or emptied between two readings. */
    static boolean drops(double from, double to) {
        return from - to > LARGEST_JITTER || to < RESET_SHARE * from;
    }

    /** Learns the size of the jitter from a step between two readings, which can lie ahead. */
    void learn(double from, double to) {
        if (mayJitter && from > to && !drops(from, to)) {
            jitter = Math.max(jitter, from - to);
        }
    }

    /** The rain up to this reading; NaN if the reading before it is unknown, or the gauge was partly emptied. */
    double rain(double total, double interval) {
        jitter *= Math.exp(-interval / JITTER_SECONDS);
        learn(previous, total);
        double before = previous;
        previous = total;
        seconds += interval;
        while (lowest.size() > 1 && lowest.getFirst().seconds() < seconds - MEMORY_SECONDS) {
            lowest.removeFirst();
        }
        double rise = total - lowest.getFirst().total();
        double leastRise = Math.max(LEAST_RISE, 2 * jitter);
        if (total < RESET_SHARE * before) {
            return restart(total > leastRise ? total : 0);
        }
        if (Double.isNaN(before) || drops(before, total)) {
            return restart(Double.NaN);
        }
        if (rise > leastRise) {
            return restart(rise);
        }
        while (!lowest.isEmpty() && lowest.getLast().total() >= total) {
            lowest.removeLast();
        }
        lowest.addLast(new Level(seconds, total));
        return 0;
    }

    private double restart(double rain) {
        lowest.clear();
        lowest.add(new Level(seconds, previous));
        return rain;
    }
}
