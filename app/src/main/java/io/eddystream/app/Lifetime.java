package io.eddystream.app;

import java.util.ArrayDeque;
import java.util.Deque;
import org.slf4j.LoggerFactory;

/** Closes what a command has started, in reverse order, when the command ends or the process is told to stop. */
public final class Lifetime implements AutoCloseable {
    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Thread hook = new Thread(this::closeAll, "shutdown");
    private volatile boolean ending;

    public Lifetime() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public synchronized <R extends AutoCloseable> R own(R resource) {
        resources.push(resource);
        return resource;
    }

    /** Whether closing has begun, after which faults of the resources are expected. */
    public boolean ending() {
        return ending;
    }

    private synchronized void closeAll() {
        ending = true;
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception e) {
                LoggerFactory.getLogger(Lifetime.class).warn("could not stop cleanly", e);
            }
        }
    }

    @Override
    public void close() {
        closeAll();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook is running, and finds nothing left to close.
        }
    }
}
