package io.eddystream.estimator.engine;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Shares a stream thread between reading input and computing. Streams reads one record between two ticks that are
 * overdue, so input goes first: else slow methods for the first instruments would keep the others' samples waiting. No
 * result depends on any of this.
 *
 * <p>Each budget is for all the tasks of the process, since a thread works on all of its own before it commits.
 */
final class Turns {
    /** Results show only after the commit. */
    static final Duration AT_A_TICK = Duration.ofMillis(1600);
    /** Well within a transaction's limit. */
    static final Duration FOR_A_BACKLOG = Duration.ofSeconds(8);

    private static final Duration QUICK_PACE = Duration.ofMillis(200);
    private static final Duration SLOW_PACE = Duration.ofSeconds(1);
    /** A backlog is worked off as it is read, in steps of this size, so that what is pending stays small. */
    private static final long BACKLOG_BYTES = 24L << 20;
    /** Milliseconds without input that show an empty poll. */
    private static final long LULL = 45;
    /** The ticks in a row that input can take from a result which someone is waiting for. */
    private static final int MOST_TICKS_YIELDED = 8;

    /** When any task of this thread last had input. */
    private static final ThreadLocal<Long> LAST_INPUT = ThreadLocal.withInitial(() -> 0L);

    private static final Set<Turns> OPEN = ConcurrentHashMap.newKeySet();

    /** Whether due results that someone is waiting for were left over at the last turn. */
    private volatile boolean pressed;

    private long bytesSinceWork;
    private long lastInput;
    private int ticksYielded;
    private boolean behind;

    /** Joins the tasks that share the process. */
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

    void setPressed(boolean leftOver) {
        pressed = leftOver;
    }

    /** While this holds, all tasks leave the cores to the results that someone is waiting for. */
    static boolean isAnyPressed() {
        return OPEN.stream().anyMatch(task -> task.pressed);
    }

    void received(int bytes, long now) {
        LAST_INPUT.set(now);
        bytesSinceWork += bytes;
        lastInput = now;
    }

    boolean isBacklogDue() {
        return bytesSinceWork > BACKLOG_BYTES;
    }

    /**
     * Notes a tick, and says whether to work at it.
     *
     * @param awaited whether someone is waiting for what is pending. If not, periods are left to gather while input
     *     comes, because they share their blocks.
     */
    boolean tick(long now, boolean awaited) {
        return awaited
                ? now - LAST_INPUT.get() >= LULL || ticksYielded++ >= MOST_TICKS_YIELDED
                : now - lastInput >= QUICK_PACE.toMillis();
    }

    void worked(boolean finished) {
        bytesSinceWork = 0;
        ticksYielded = 0;
        behind = !finished;
    }

    /** The time between ticks. Each costs a transaction, so they are rare while periods only wait. */
    Duration pace() {
        return behind || bytesSinceWork > 0 ? QUICK_PACE : SLOW_PACE;
    }
}
