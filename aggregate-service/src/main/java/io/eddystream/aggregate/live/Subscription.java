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

/** The results that one listener has selected, and the amount of text that it has not yet received. */
final class Subscription {
    private static final long MAX_UNSENT_CHARACTERS = 8 << 20;
    private static final long HEARTBEAT_NANOS = Duration.ofSeconds(15).toNanos();

    private final Set<Table> tables;
    private final Filter filter;
    private final Listener listener;
    private final AtomicLong unsent = new AtomicLong();
    private volatile boolean failed;
    private long lastHeartbeat = System.nanoTime() - HEARTBEAT_NANOS;

    Subscription(Set<Table> tables, Filter filter, Listener listener) {
        this.tables = tables;
        this.filter = filter;
        this.listener = listener;
    }

    boolean wants(ResultKey key) {
        return tables.contains(key.series().table())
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
        String data = json.toString(StandardCharsets.UTF_8);
        deliver(data.length(), () -> listener.event(name, data));
    }

    void sendHeartbeatIfDue() {
        if (System.nanoTime() - lastHeartbeat >= HEARTBEAT_NANOS) {
            lastHeartbeat = System.nanoTime();
            deliver(1, listener::heartbeat);
        }
    }

    private void deliver(int characters, Supplier<CompletionStage<?>> delivery) {
        if (failed || unsent.addAndGet(characters) > MAX_UNSENT_CHARACTERS) {
            failed = true;
            return;
        }
        try {
            delivery.get().whenComplete((sent, fault) -> {
                unsent.addAndGet(-characters);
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

    void close() {
        listener.close();
    }
}
