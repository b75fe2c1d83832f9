package io.eddystream.aggregate.live;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the events that all clients together have not yet received within one budget of memory. When it is spent, the
 * feed pauses, since Kafka holds the further results. Clients that do not catch up in the pause are dropped.
 */
final class Backlog {
    static final long BUDGET_BYTES = 8 << 20;
    static final Duration PAUSE = Duration.ofSeconds(3);
    static final String DROPPED = "eddystream.stream.dropped";

    private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);
    private static final long LOOK_NANOS = Duration.ofMillis(5).toNanos();

    private final List<Subscription> subscriptions;
    private final Duration pause;

    // Registered at zero, so that an alert can see its first increase.
    private final Counter dropped = Metrics.counter(DROPPED);

    /** @param subscriptions the feed's own list, which other threads add to */
    Backlog(List<Subscription> subscriptions, Duration pause) {
        this.subscriptions = subscriptions;
        this.pause = pause;
    }

    /** Returns when there is room for another event. */
    void makeRoom() {
        if (bytes() < BUDGET_BYTES) {
            return;
        }
        long started = System.nanoTime();
        while (bytes() > BUDGET_BYTES / 2) {
            if (System.nanoTime() - started >= pause.toNanos()) {
                dropSlowClients();
                return;
            }
            LockSupport.parkNanos(LOOK_NANOS);
        }
    }

    /** Drops the clients that hold more than an equal share of half the budget, so at most that half stays in use. */
    private void dropSlowClients() {
        long share = BUDGET_BYTES / 2 / Math.max(1, subscriptions.size());
        List<Subscription> slow =
                subscriptions.stream().filter(one -> one.unsentBytes() > share).toList();
        slow.forEach(Subscription::drop);
        dropped.increment(slow.size());
        LOG.info("clients of the live stream that read too slowly were disconnected: {}", slow.size());
    }

    private long bytes() {
        long bytes = 0;
        for (Subscription subscription : subscriptions) {
            bytes += subscription.unsentBytes();
        }
        return bytes;
    }
}
