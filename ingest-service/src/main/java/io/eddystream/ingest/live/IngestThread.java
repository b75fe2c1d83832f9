package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.DeadLetters;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that repeats a step until it is closed. After a fault it logs the cause once, waits and goes on. */
abstract class IngestThread implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IngestThread.class);

    private final Thread thread;
    private final long retry;
    private volatile boolean closed;
    private volatile @Nullable Throwable lastFault;

    IngestThread(String name, IngestTimings timings) {
        retry = timings.retry();
        thread = new Thread(this::loop, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, fault) -> {
            LOG.error("{} has failed", name, fault);
            lastFault = fault;
        });
    }

    abstract void step() throws IOException, InterruptedException;

    final void start() {
        thread.start();
    }

    final boolean isAlive() {
        return thread.isAlive();
    }

    final Optional<Throwable> lastFault() {
        return Optional.ofNullable(lastFault);
    }

    @Override
    public final void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(5000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void loop() {
        String logged = "";
        try {
            while (!closed) {
                try {
                    step();
                } catch (IOException | RuntimeException e) {
                    String cause = e instanceof IOException ? e.toString() : DeadLetters.reason(e);
                    if (!closed && !cause.equals(logged)) {
                        LOG.warn("{}: {}; trying again", thread.getName(), cause);
                    }
                    logged = cause;
                    lastFault = closed ? lastFault : e;
                    Thread.sleep(closed ? 0 : retry);
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }
}
