package io.eddystream.estimator.engine;

import java.time.Duration;

/**
 * Shares a stream thread between reading input and computing. Results show only after a commit, and Streams reads
 * hardly any input between two long turns of work, so while input waits the turns are short. No result depends on this.
 *
 * <p>Each budget is for all the tasks of the process, since a thread works on all of its own before it commits.
 */
final class Turns {
    private static final Duration QUICK_PACE = Duration.ofMillis(200);
    private static final Duration SLOW_PACE = Duration.ofSeconds(1);

    private static final Duration SHORT = Duration.ofMillis(200);
    static final Duration LONG = Duration.ofMillis(1600);
    /** Well within a transaction's limit. */
    static final Duration FOR_A_BACKLOG = Duration.ofSeconds(8);

    /** A backlog is worked off as it is read, in steps of this size, so that what is pending stays small. */
    private static final long BACKLOG_BYTES = 24L << 20;
    /** So many records between two ticks are a sign that more are waiting. */
    private static final int STEADY_RECORDS = 20;

    private long bytesSinceWork;
    private int recordsSinceTick;
    private boolean inputAtLastTick;
    private boolean behind;
    private boolean afterLongTurn;

    void received(int bytes) {
        bytesSinceWork += bytes;
        recordsSinceTick++;
    }

    boolean isBacklogDue() {
        return bytesSinceWork > BACKLOG_BYTES;
    }

    /**
     * How long to work at this tick; zero for not at all.
     *
     * @param awaited whether someone is waiting for what is pending. If not, periods are left to gather while input
     *     comes, because they share their blocks.
     */
    Duration atTick(boolean awaited) {
        boolean pressing = recordsSinceTick >= (afterLongTurn ? 1 : STEADY_RECORDS);
        inputAtLastTick = recordsSinceTick > 0;
        recordsSinceTick = 0;
        afterLongTurn = false;
        return inputAtLastTick && !awaited ? Duration.ZERO : pressing ? SHORT : LONG;
    }

    void worked(Duration budget, boolean finished) {
        bytesSinceWork = 0;
        behind = !finished;
        afterLongTurn = behind && !budget.equals(SHORT);
    }

    /** The time between ticks. Each costs a transaction, so they are rare while periods only wait. */
    Duration pace() {
        return behind || inputAtLastTick || recordsSinceTick > 0 ? QUICK_PACE : SLOW_PACE;
    }
}
