package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import java.time.Duration;

/**
 * The constants that decide when a period is computed. They change how soon and how often a result is published, and
 * never its final value.
 */
final class Scheduling {
    // When a pending period is due.

    /** A period that no input has changed for this long is computed. More of its files are unlikely to arrive soon. */
    static final long IDLE_MILLIS = 3 * Span.SECOND;

    /** The idle time of a live period. Many loggers deliver once a minute, so it must be longer than a minute. */
    static final long IDLE_MILLIS_LIVE = 90 * Span.SECOND;

    /** A period is live if its samples end at most this long ago. Loggers and networks delay files by minutes. */
    static final long LIVE_LAG_MILLIS = 10 * Span.MINUTE;

    /**
     * A live period's samples end at most this far in the future. The longest periods end hours from now, and a
     * logger's clock can run ahead.
     */
    static final long LIVE_LEAD_MILLIS = 6 * Span.HOUR;

    /** In a backlog, the samples must pass a time by this much before its wind is known: a window and its margin. */
    static final long WIND_DELAY_MILLIS = 20 * Span.MINUTE;

    /** In a batch run, a period waits this much longer. An hour's stare file is read before the scans within it. */
    static final long LATE_FILES_MILLIS = Span.HOUR;

    // When a stream thread computes, and when it reads input.

    /** The time between ticks while input comes or work is left. It bounds the delay of a due result. */
    static final Duration FAST_TICK = Duration.ofMillis(200);

    /** The time between ticks while periods only wait. Each tick costs a transaction. */
    static final Duration SLOW_TICK = Duration.ofSeconds(1);

    /** This long without input shows that a poll came back empty, so computing delays no input. */
    static final long EMPTY_POLL_MILLIS = 45;

    /** Input can delay live results for at most this many ticks in a row. Steady input would otherwise stop them. */
    static final int MOST_TICKS_YIELDED = 8;

    /** After this many bytes of a backlog, the due periods are computed, so that few are ever pending. */
    static final long BACKLOG_BYTES = 24L << 20;

    // How long a stream thread computes.

    /**
     * The computing time of all tasks of the process at one tick. It is short, since subscribers see results only after
     * the commit.
     */
    static final Duration TICK_BUDGET = Duration.ofMillis(1600);

    /** The same for a backlog. It is well within a transaction's timeout. No one task gets over half of either. */
    static final Duration BACKLOG_BUDGET = Duration.ofSeconds(8);

    /** Periods are taken in batches of this size, which bounds the search for due ones. */
    static final int BATCH_PERIODS = 2000;

    /** Computed results are published at least this often, which bounds the memory that they take. */
    static final long PUBLISH_NANOS = Duration.ofSeconds(1).toNanos();

    /** How often expired samples are deleted. A backlog that gives way to live results is also worked on then. */
    static final Duration EXPIRY_INTERVAL = Duration.ofSeconds(20);

    private Scheduling() {}
}
