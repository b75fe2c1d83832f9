package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.DeadLetters;
import java.io.IOException;
import java.nio.file.Path;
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
import org.jspecify.annotations.Nullable;

/**
 * Scans the watched folders and gives each changed file a thread. Few files are read at full speed at once, and one for
 * each instrument, so that a backlog takes its turn; a file that is only being followed sleeps and does not count.
 */
final class Dispatcher implements AutoCloseable {
    private static final int MOST_FOLLOWED = 3000;

    private static final int MOST_CATCHING_UP = 4;
    /** Scanning rests this many times as long as it works, so it takes at most a tenth of a core. */
    private static final int SCAN_REST = 10;
    /** Likewise for a file that has to be read from its start at every change. */
    private static final int READ_REST = 10;

    private static final long LONGEST_REST = 60_000;

    private static final class Turn {
        final Watch watch;
        volatile long nextScan = Long.MIN_VALUE;
        volatile boolean catchingUp;
        long lastScanNanos;

        Turn(Watch watch) {
            this.watch = watch;
        }
    }

    private final Pace pace;
    private final Outbox outbox;
    private final List<Turn> turns = new ArrayList<>();
    private final Semaphore readers = new Semaphore(MOST_CATCHING_UP);
    private final Semaphore wakeUps = new Semaphore(0);
    private final AtomicInteger passes = new AtomicInteger();
    private final ExecutorService threads = Executors.newCachedThreadPool(task -> daemon(task, "ingest-file"));
    private final Thread scanner = daemon(this::loop, "ingest-watch");
    private int nextTurn;
    private volatile boolean scanned;
    private volatile boolean closed;
    private volatile @Nullable Throwable lastFault;

    /** @param ignored a folder whose files are no input */
    Dispatcher(List<Feed> feeds, Path directory, Path ignored, Pace pace, Outbox outbox) {
        this.pace = pace;
        this.outbox = outbox;
        for (Feed feed : feeds) {
            turns.add(new Turn(new Watch(feed, directory, ignored, pace, () -> passes.get() <= MOST_FOLLOWED)));
        }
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
                for (Turn turn : turns) {
                    if (Pace.now() >= turn.nextScan) {
                        scan(turn);
                    }
                }
                scanned = true;
                dispatch();
                if (wakeUps.tryAcquire(pace.poll() / 4, TimeUnit.MILLISECONDS)) {
                    wakeUps.drainPermits();
                }
            }
        } catch (InterruptedException | RejectedExecutionException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void scan(Turn turn) {
        long start = System.nanoTime();
        try {
            turn.watch.scan();
        } catch (IOException | RuntimeException e) {
            trouble(turn, "its folders", e);
        }
        long nanos = System.nanoTime() - start;
        // The lesser of two, so that one pause of the JVM or the disk does not put the next scan off.
        long rest = Math.min(nanos, turn.lastScanNanos) * SCAN_REST * turns.size() / 1_000_000;
        turn.lastScanNanos = nanos;
        turn.nextScan = Pace.now() + Math.max(pace.poll(), Math.min(LONGEST_REST, rest));
    }

    private void dispatch() {
        for (int left = turns.size(); left > 0 && readers.availablePermits() > 0; left--) {
            Turn turn = turns.get(nextTurn);
            nextTurn = (nextTurn + 1) % turns.size();
            Optional<Watch.Job> job = turn.catchingUp ? Optional.empty() : turn.watch.next();
            if (job.isPresent()) {
                readers.acquireUninterruptibly();
                turn.catchingUp = true;
                passes.incrementAndGet();
                threads.execute(() -> read(turn, job.get()));
            }
        }
    }

    private void read(Turn turn, Watch.Job job) {
        long start = Pace.now();
        AtomicBoolean holding = new AtomicBoolean(true);
        AtomicLong worked = new AtomicLong();
        Runnable caughtUp = () -> {
            if (holding.getAndSet(false)) {
                worked.set(Pace.now() - start);
                turn.catchingUp = false;
                readers.release();
                wakeUps.release();
            }
        };
        FileStamp whole = null;
        long rest = pace.retry();
        try {
            whole = new Pass(turn.watch, job, pace, outbox, caughtUp).run().orElse(null);
            long elapsed = Pace.now() - start;
            rest = Math.min(LONGEST_REST, READ_REST * (holding.get() ? elapsed : worked.get()) - elapsed);
        } catch (IOException | RuntimeException e) {
            trouble(turn, job.name(), e);
        } finally {
            turn.watch.done(job, whole, rest);
            if (!holding.get()) {
                turn.nextScan = Long.MIN_VALUE; // A followed file has ended, so its successor may be there.
            }
            caughtUp.run();
            passes.decrementAndGet();
        }
    }

    private void trouble(Turn turn, String origin, Exception fault) {
        if (!closed) {
            lastFault = fault;
            String cause = fault instanceof IOException ? fault.toString() : DeadLetters.reason(fault);
            turn.watch.feed().note(origin, cause + "; trying again");
        }
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
