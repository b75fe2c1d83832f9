package io.eddystream.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/** Closes what a command has started, in reverse order, when the command ends or the process is told to stop. */
public final class Lifetime implements AutoCloseable {
    /** The resources of all lifetimes that only remove temporary files. */
    private static final Set<AutoCloseable> FILES = ConcurrentHashMap.newKeySet();

    private static final AtomicBoolean ABANDONED = new AtomicBoolean();
    private static final long EXIT_MILLIS = 10_000;

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Thread hook = new Thread(this::onShutdown, "shutdown");
    private volatile boolean ending;

    public Lifetime() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    public synchronized <R extends AutoCloseable> R own(R resource) {
        resources.push(resource);
        return resource;
    }

    /** As {@link #own}, for a resource that only removes temporary files, and can be closed twice. */
    public <R extends AutoCloseable> R ownFiles(R files) {
        FILES.add(files);
        return own(files);
    }

    /**
     * Ends the process after a fault that services cannot stop from. It only removes the temporary files, and does not
     * return.
     */
    public static void abandon(String message) {
        if (!ABANDONED.getAndSet(true)) {
            System.err.println("eddystream: " + message);
            // An exit also removes the native libraries that were unpacked. It blocks if another has begun.
            new Thread(() -> System.exit(ExitStatus.FAILED), "exit").start();
        }
        try {
            Thread.sleep(EXIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        FILES.forEach(Lifetime::closeOne);
        Runtime.getRuntime().halt(ExitStatus.FAILED);
    }

    private void onShutdown() {
        if (ABANDONED.get()) {
            FILES.forEach(Lifetime::closeOne);
        } else {
            closeAll();
        }
    }

    /** Whether closing has begun, after which faults of the resources are expected. */
    public boolean ending() {
        return ending;
    }

    private synchronized void closeAll() {
        ending = true;
        while (!resources.isEmpty()) {
            closeOne(resources.pop());
        }
    }

    private static void closeOne(AutoCloseable resource) {
        try {
            resource.close();
            FILES.remove(resource);
        } catch (Exception e) {
            LoggerFactory.getLogger(Lifetime.class).warn("could not stop cleanly", e);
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
