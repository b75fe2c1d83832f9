package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.DeadLetters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Scans the watched folders and starts a thread for each changed file. Only a few files are read at full speed at once,
 * and at most one per instrument, so that one instrument's backlog does not block the others. A thread that only waits
 * for a file to grow does not count.
 */
final class FileDispatcher implements AutoCloseable {
    private static final int MOST_FOLLOWED = 3000;

    private static final int MOST_CATCHING_UP = 4;
    /** The pause after a scan, as a multiple of the scan's duration. Scanning thus takes at most a tenth of a core. */
    private static final int SCAN_PAUSE_FACTOR = 10;
    /**
     * The pause after a read, as a multiple of its duration, for a file that must be read from its start at every
     * change. Waiting for Kafka does not count.
     */
    private static final int READ_PAUSE_FACTOR = 10;

    private static final long LONGEST_REST = 60_000;

    private static final class InstrumentSchedule {
        final InstrumentWatcher watch;
        volatile long nextScan = Long.MIN_VALUE;
        volatile boolean catchingUp;
        long lastScanNanos;

        InstrumentSchedule(InstrumentWatcher watch) {
            this.watch = watch;
        }
    }

    private final IngestTimings timings;
    private final SharedProducer sharedProducer;
    private final List<InstrumentSchedule> schedules = new ArrayList<>();
    private final Semaphore readers = new Semaphore(MOST_CATCHING_UP);
    private final Semaphore wakeUps = new Semaphore(0);
    private final AtomicInteger activeReads = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> daemon(task, "ingest-file"));
    private final Thread scanner = daemon(this::loop, "ingest-watch");
    private int nextTurn;
    private volatile boolean scanned;
    private volatile boolean closed;
    private volatile @Nullable Throwable lastFault;

    FileDispatcher(
            List<InstrumentState> instrumentStates,
            WatchedPatterns patterns,
            IngestTimings timings,
            SharedProducer sharedProducer) {
        this.timings = timings;
        this.sharedProducer = sharedProducer;
        for (InstrumentState instrumentState : instrumentStates) {
            schedules.add(new InstrumentSchedule(new InstrumentWatcher(
                    instrumentState, patterns, timings, () -> activeReads.get() <= MOST_FOLLOWED)));
        }
    }

    List<InstrumentWatcher> watchers() {
        return schedules.stream().map(schedule -> schedule.watch).toList();
    }

    void start() {
        scanner.setUncaughtExceptionHandler((thread, fault) -> lastFault = fault);
        scanner.start();
    }

    boolean isAlive() {
        return scanner.isAlive();
    }

    boolean hasScanned() {
        return scanned;
    }

    Optional<Throwable> lastFault() {
        return Optional.ofNullable(lastFault);
    }

    /** Stops at once. What Kafka has not acknowledged is sent by the next run. */
    @Override
    public void close() {
        closed = true;
        scanner.interrupt();
        threads.shutdownNow();
        try {
            scanner.join(5000);
            threads.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void loop() {
        try {
            while (!closed) {
                for (InstrumentSchedule schedule : schedules) {
                    if (IngestTimings.now() >= schedule.nextScan) {
                        scan(schedule);
                    }
                }
                scanned = true;
                dispatch();
                if (wakeUps.tryAcquire(timings.poll() / 4, TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException | RejectedExecutionException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void scan(InstrumentSchedule schedule) {
        long start = System.nanoTime();
        try {
            schedule.watch.scan();
        } catch (IOException | RuntimeException e) {
            trouble(schedule, "its folders", e);
        }
        long nanos = System.nanoTime() - start;
        // Use the shorter of two durations, so that one pause of the JVM or the disk does not delay the next scan.
        long rest = Math.min(nanos, schedule.lastScanNanos) * SCAN_PAUSE_FACTOR * schedules.size() / 1_000_000;
        schedule.lastScanNanos = nanos;
        schedule.nextScan = IngestTimings.now() + Math.max(timings.poll(), Math.min(LONGEST_REST, rest));
    }

    private void dispatch() {
        for (int left = schedules.size(); left > 0 && readers.availablePermits() > 0; left--) {
            InstrumentSchedule schedule = schedules.get(nextTurn);
            nextTurn = (nextTurn + 1) % schedules.size();
            boolean mayRead =
                    !schedule.catchingUp && schedule.watch.instrumentState().isChecked();
            Optional<InstrumentWatcher.FileToRead> job = mayRead ? schedule.watch.next() : Optional.empty();
            if (job.isPresent()) {
                readers.acquireUninterruptibly();
                schedule.catchingUp = true;
                activeReads.incrementAndGet();
                threads.execute(() -> read(schedule, job.get()));
            }
        }
    }

    private void read(InstrumentSchedule schedule, InstrumentWatcher.FileToRead job) {
        InstrumentState state = schedule.watch.instrumentState();
        long start = IngestTimings.now();
        long waitedBefore = state.kafkaWait();
        LongSupplier work = () -> IngestTimings.now() - start - (state.kafkaWait() - waitedBefore);
        AtomicBoolean holding = new AtomicBoolean(true);
        AtomicLong worked = new AtomicLong();
        Runnable caughtUp = () -> {
            if (holding.getAndSet(false)) {
                worked.set(work.getAsLong());
                schedule.catchingUp = false;
                readers.release();
                wakeUps.release();
            }
        };
        FileStamp whole = null;
        long rest = timings.retry();
        try {
            whole = new WatchedFileReader(schedule.watch, job, timings, sharedProducer, caughtUp)
                    .run()
                    .orElse(null);
            long elapsed = IngestTimings.now() - start;
            rest = Math.min(
                    LONGEST_REST, READ_PAUSE_FACTOR * (holding.get() ? work.getAsLong() : worked.get()) - elapsed);
        } catch (IOException | RuntimeException e) {
            trouble(schedule, job.name(), e);
        } finally {
            schedule.watch.done(job, whole, rest);
            if (!holding.get()) {
                schedule.nextScan = Long.MIN_VALUE; // A followed file has ended, so its successor may be there.
            }
            caughtUp.run();
            activeReads.decrementAndGet();
        }
    }

    private void trouble(InstrumentSchedule schedule, String origin, Exception fault) {
        if (!closed) {
            lastFault = fault;
            String cause = fault instanceof IOException ? fault.toString() : DeadLetters.reason(fault);
            schedule.watch.instrumentState().note(origin, cause + "; trying again");
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
