package io.eddystream.estimator.engine;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides when a stream thread reads input and when it computes. Input goes first. Kafka Streams reads only one record
 * between two overdue ticks (punctuations), so slow methods for some instruments would otherwise keep the samples of the
 * others waiting. {@link Scheduling} has the constants.
 *
 * <p>Each budget is for all the tasks of the process, since a thread works on all of its tasks before it commits.
 */
final class WorkScheduler {

    /** When any task of this thread last had input. */
    private static final ThreadLocal<Long> LAST_INPUT = ThreadLocal.withInitial(() -> 0L);

    private static final Set<WorkScheduler> OPEN = ConcurrentHashMap.newKeySet();

    /** Whether live periods were still due when this task last ran out of time. */
    private volatile boolean overdue;

    private long bytesSinceWork;
    private long lastInput;
    private int ticksYielded;
    private boolean behind;

    /** Registers this task among those that share the process. */
    void open() {
        OPEN.add(this);
    }

    void close() {
        OPEN.remove(this);
    }

    /** When this task's share of a budget ends, by {@link System#nanoTime}. */
    static long deadline(Duration budget) {
        return System.nanoTime() + budget.toNanos() / Math.max(2, OPEN.size());
    }

    void setOverdue(boolean leftOver) {
        overdue = leftOver;
    }

    /** Whether any task has overdue live periods. While one has, all tasks postpone their backlog. */
    static boolean isAnyOverdue() {
        return OPEN.stream().anyMatch(task -> task.overdue);
    }

    void received(int bytes, long now) {
        LAST_INPUT.set(now);
        bytesSinceWork += bytes;
        lastInput = now;
    }

    boolean isBacklogDue() {
        return bytesSinceWork > Scheduling.BACKLOG_BYTES;
    }

    /**
     * Notes a tick, and says whether to work at it.
     *
     * @param awaited whether a live period or a barrier is pending. If not, nothing is computed while input comes,
     *     because periods that are computed together share their decoded blocks.
     */
    boolean tick(long now, boolean awaited) {
        return awaited
                ? now - LAST_INPUT.get() >= Scheduling.EMPTY_POLL_MILLIS
                        || ticksYielded++ >= Scheduling.MOST_TICKS_YIELDED
                : now - lastInput >= Scheduling.FAST_TICK.toMillis();
    }

    void worked(boolean finished) {
        bytesSinceWork = 0;
        ticksYielded = 0;
        behind = !finished;
    }

    /** The time between ticks. Each costs a transaction, so they are rare while periods only wait. */
    Duration pace() {
        return behind || bytesSinceWork > 0 ? Scheduling.FAST_TICK : Scheduling.SLOW_TICK;
    }
}
