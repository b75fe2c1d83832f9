package io.eddystream.aggregate.live;

import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.ResultRows;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The results that one listener has selected, and the memory held by the events that it has not yet received. */
final class Subscription {
    /** An allowance for what the HTTP server keeps for each unsent event besides its text: buffers, futures and a task. */
    private static final int EVENT_OVERHEAD_BYTES = 1024;

    private static final long HEARTBEAT_NANOS = Duration.ofSeconds(15).toNanos();

    private final Set<Table> tables;
    private final Filter filter;
    private final Listener listener;
    private final AtomicLong unsent = new AtomicLong();
    private volatile boolean failed;
    private volatile boolean dropped;
    private long lastHeartbeat = System.nanoTime() - HEARTBEAT_NANOS;

    Subscription(Set<Table> tables, Filter filter, Listener listener) {
        this.tables = tables;
        this.filter = filter;
        this.listener = listener;
    }

    boolean wants(ResultKey key) {
        return !failed
                && tables.contains(key.series().table())
                && filter.takes(key.series())
                && filter.period().contains(key.window().start());
    }

    void send(Profile result) {
        if (Arrays.stream(result.heights()).anyMatch(filter::takes)) {
            send(result.series().table().label(), ResultRows.of(result, filter));
        }
    }

    void withdraw(ResultKey key) {
        SeriesId series = key.series();
        send("withdrawn", Rows.of("table,site,instrument,method,start,end", out -> {
            out.text(series.table().label())
                    .text(series.site())
                    .text(series.instrument())
                    .text(series.method());
            out.time(key.window().start()).time(key.window().end()).endRow();
        }));
    }

    private void send(String name, Rows rows) {
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        rows.writeJson(json);
        deliver(json.size(), () -> listener.event(name, json.toString(StandardCharsets.UTF_8)));
    }

    void sendHeartbeatIfDue() {
        if (System.nanoTime() - lastHeartbeat >= HEARTBEAT_NANOS) {
            lastHeartbeat = System.nanoTime();
            deliver(1, listener::heartbeat);
        }
    }

    private void deliver(int length, Supplier<CompletionStage<?>> delivery) {
        if (failed) {
            return;
        }
        long bytes = (long) length + EVENT_OVERHEAD_BYTES;
        unsent.addAndGet(bytes);
        try {
            delivery.get().whenComplete((sent, fault) -> {
                unsent.addAndGet(-bytes);
                if (fault != null) {
                    failed = true;
                }
            });
        } catch (IllegalStateException closedMeanwhile) {
            failed = true;
        }
    }

    boolean hasEnded() {
        return failed || listener.isClosed();
    }

    long unsentBytes() {
        return dropped ? 0 : unsent.get();
    }

    void drop() {
        failed = true;
        dropped = true;
        listener.abort();
    }

    /** Unsent events are given up, since they would hold memory that the budget no longer counts. */
    void close() {
        if (unsentBytes() > 0) {
            drop();
        } else if (!dropped) {
            listener.close();
        }
    }
}
