package io.eddystream.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.lang.ref.SoftReference;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Ends a server that has run out of memory, so that its supervisor restarts it. Libraries catch the error or lose a
 * thread to it, and the process would stay up and do nothing. The exit is as abrupt as a kill, which loses nothing,
 * because a clean stop needs memory.
 *
 * <p>Java's {@code -XX:+ExitOnOutOfMemoryError} is not used. It would depend on how the program is launched, and would
 * also end the process when a damaged netCDF-4 file asks for one huge array, which its reader survives.
 */
public final class MemoryGuard {
    static final String MESSAGE = "eddystream: out of memory; give it more, as with JAVA_OPTS=-Xmx4g";

    // Made in advance, since nothing can be allocated when they are needed.
    private static final byte[] LINE = (MESSAGE + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
    private static final FileOutputStream ERR = new FileOutputStream(FileDescriptor.err);

    private static final long CHECK_MILLIS = 250;
    private static final int MOST_CAUSES = 20;

    /**
     * The share of the heap's largest pool that is still in use after a collection, from which the heap is full. G1 can
     * run out below 0.9, since it leaves the ends of its regions empty.
     */
    private static final double FULL = 0.8;

    /** With a full heap, the JVM can collect almost without pause and never throw. This long counts as for ever. */
    private static final Duration THRASHING_TIME = Duration.ofSeconds(20);

    private static final double THRASHING_SHARE = 0.9;

    private static volatile boolean started;

    private final List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
            .toList();
    private final List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();

    /** An object that shows a shortage: the JVM clears every soft reference before it throws the error. */
    private SoftReference<Object> canary = new SoftReference<>(new Object());

    private MemoryGuard() {}

    /** From now on, running out of memory ends the process. */
    public static synchronized void start() {
        if (started) {
            return;
        }
        started = true;
        // This loads the classes that halting needs.
        Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        exitIfOutOfMemory(new IllegalStateException());
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            exitIfOutOfMemory(fault);
            LoggerFactory.getLogger(MemoryGuard.class).error("the thread {} has failed", thread.getName(), fault);
        });
        // Made and tried here, since memory can run out before the thread first runs.
        MemoryGuard guard = new MemoryGuard();
        guard.exitIfFull();
        Thread watch = new Thread(guard::watch, "memory-guard");
        watch.setDaemon(true);
        watch.start();
    }

    /** For a fault that nothing has recovered from. A checked exception around the error shows that something has. */
    static void exitIfOutOfMemory(@Nullable Throwable fault) {
        Throwable cause = fault;
        for (int depth = 0;
                started && cause != null && !(cause instanceof IOException) && depth < MOST_CAUSES;
                depth++) {
            if (cause instanceof OutOfMemoryError) {
                exit();
            }
            cause = cause.getCause();
        }
    }

    /** Notices what no thread reports. If this thread runs out of memory itself, the handler above ends the process. */
    private void watch() {
        long since = System.nanoTime();
        long collectedBefore = collectionMillis();
        while (sleep()) {
            boolean cleared = canary.get() == null;
            long millis = Duration.ofNanos(System.nanoTime() - since).toMillis();
            boolean thrashing = false;
            if (millis >= THRASHING_TIME.toMillis()) {
                thrashing = collectionMillis() - collectedBefore > THRASHING_SHARE * millis;
                since = System.nanoTime();
                collectedBefore = collectionMillis();
            }
            if (cleared || thrashing) {
                exitIfFull();
            }
            if (cleared) {
                canary = new SoftReference<>(new Object());
            }
        }
    }

    private void exitIfFull() {
        if (pools.stream().anyMatch(MemoryGuard::isFull)) {
            exit();
        }
    }

    private static boolean isFull(MemoryPoolMXBean pool) {
        MemoryUsage left = pool.getCollectionUsage();
        return left != null && left.getMax() > 0 && left.getUsed() > FULL * left.getMax();
    }

    private long collectionMillis() {
        return collectors.stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    private static boolean sleep() {
        try {
            Thread.sleep(CHECK_MILLIS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static synchronized void exit() {
        try {
            ERR.write(LINE);
        } catch (IOException e) {
            // The status says enough.
        } finally {
            Runtime.getRuntime().halt(ExitStatus.FAILED);
        }
    }
}
