package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tracks which of one instrument's files have data that Kafka lacks, and which are outdated by {@link Orders}. It polls, because that also works on network
 * shares.
 */
final class InstrumentWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(InstrumentWatcher.class);
    private static final long MAX_IDLE_TIMEOUT = Duration.ofHours(2).toMillis();
    private static final double MEMORY_MILLIS = Duration.ofMinutes(30).toMillis();
    /** An idle timeout above this comes from an outage and not from a wind scan, so it is lowered faster. */
    private static final long AFTER_AN_OUTAGE = Duration.ofMinutes(3).toMillis();

    /**
     * A file to be read.
     *
     * @param quiet milliseconds for which it has had this stamp
     */
    record FileToRead(Path path, String name, FileStamp stamp, long quiet) {}

    /** What a file's ledger says, if Kafka has all of the file as it is now. */
    private record Sent(Span minutes, long generation) {}

    private static final class KnownFile {
        final InputFile file;
        FileStamp stamp;
        long changedAt;
        long notBefore = Long.MIN_VALUE;

        @Nullable
        Sent sent;

        boolean busy;

        KnownFile(InputFile file, FileStamp stamp) {
            this.file = file;
            this.stamp = stamp;
            this.changedAt = IngestTimings.now() - stamp.age();
        }
    }

    private final InstrumentState instrumentState;
    private final WatchedPatterns patterns;
    private final IngestTimings timings;
    private final BooleanSupplier roomToFollow;
    private final Map<Path, KnownFile> files = new HashMap<>();
    private final Deque<KnownFile> waiting = new ArrayDeque<>();
    private final Deque<KnownFile> outdated = new ArrayDeque<>();
    private final Set<String> fruitless = new HashSet<>();
    private @Nullable Orders ordersAtLastScan;
    private volatile long idleTimeout;

    InstrumentWatcher(
            InstrumentState instrumentState,
            WatchedPatterns patterns,
            IngestTimings timings,
            BooleanSupplier roomToFollow) {
        this.instrumentState = instrumentState;
        this.patterns = patterns;
        this.timings = timings;
        this.roomToFollow = roomToFollow;
        this.idleTimeout = timings.idleTimeout();
    }

    InstrumentState instrumentState() {
        return instrumentState;
    }

    WatchedPatterns patterns() {
        return patterns;
    }

    /** Milliseconds without growth after which a file counts as finished: three of the instrument's usual gaps. */
    long idleTimeout() {
        return idleTimeout;
    }

    boolean mayFollow() {
        return roomToFollow.getAsBoolean();
    }

    /**
     * Updates the usual gap between writes. One long gap raises it at once, and short gaps lower it slowly. This is
     * because a lidar pauses its stare for each wind scan, and a file that was wrongly counted as finished must be read
     * again from its start. The gap of an outage is soon forgotten, because a long timeout delays the end of every
     * file.
     */
    synchronized void recordWriteGap(long millis) {
        long wanted = Math.max(timings.idleTimeout(), Math.min(MAX_IDLE_TIMEOUT, 3 * millis));
        double kept = Math.min(Math.exp(-millis / MEMORY_MILLIS), idleTimeout > AFTER_AN_OUTAGE ? 0.99 : 1);
        idleTimeout = Math.max(wanted, (long) (idleTimeout * kept));
    }

    /** Scans the folders. Called by one thread only. */
    void scan() throws IOException {
        if (instrumentState.orderFile().meetResendFile(instrumentState.folder().resendTime())) {
            LOG.info(
                    "{}: a file named 'resend' asks to send every file again",
                    instrumentState.instrument().key());
        }
        Map<Path, FileStamp> found = new HashMap<>();
        for (String pattern : instrumentState.instrument().files()) {
            for (Path path : matches(pattern)) {
                FileStamp.of(path).ifPresent(stamp -> found.put(path, stamp));
            }
        }
        update(found);
    }

    /** The next file to read, oldest first; but the newest goes ahead of a backlog if it is being written. */
    synchronized Optional<FileToRead> next() {
        if (waiting.isEmpty()) {
            return Optional.empty();
        }
        KnownFile newest = waiting.getLast();
        boolean live = waiting.size() > 1
                && IngestTimings.now() - newest.changedAt < timings.idleTimeout()
                && newest.changedAt - waiting.getFirst().changedAt > timings.idleTimeout();
        return Optional.of(take(live ? waiting.removeLast() : waiting.removeFirst()));
    }

    /** The next file that has not changed, and is to be read again for an order. */
    synchronized Optional<FileToRead> nextOutdated() {
        for (Iterator<KnownFile> queue = outdated.iterator(); queue.hasNext(); ) {
            KnownFile known = queue.next();
            if (IngestTimings.now() >= known.notBefore) {
                queue.remove();
                return Optional.of(take(known));
            }
        }
        return Optional.empty();
    }

    /** The files that wait for {@link #nextOutdated}. */
    synchronized List<FileStamp> outdated() {
        return outdated.stream().map(known -> known.stamp).toList();
    }

    synchronized int outdatedCount() {
        return outdated.size();
    }

    /** Empty before the first scan. */
    synchronized Optional<Orders> ordersAtLastScan() {
        return Optional.ofNullable(ordersAtLastScan);
    }

    /** The names of the files that the last scan found. */
    synchronized List<String> names() {
        return files.values().stream().map(known -> known.file.name()).toList();
    }

    /** The minutes of the finished files that gave samples. */
    synchronized List<Span> minutesSent() {
        return files.values().stream()
                .flatMap(known -> Stream.ofNullable(known.sent))
                .map(Sent::minutes)
                .filter(minutes -> !minutes.equals(Span.ALWAYS))
                .toList();
    }

    /**
     * @param whole the stamp of what Kafka has in full, if the pass got so far
     * @param rest milliseconds before the file may be read again
     */
    synchronized void done(FileToRead job, @Nullable FileStamp whole, long rest) {
        postpone(job, rest);
        KnownFile known = files.get(job.path());
        if (known != null) {
            if (whole != null && !whole.equals(known.stamp)) {
                known.stamp = whole;
                known.changedAt = IngestTimings.now() - whole.age();
            }
            known.sent = whole == null ? null : sentOf(known);
        }
    }

    /** Gives a file back as it was taken. */
    synchronized void postpone(FileToRead job, long rest) {
        KnownFile known = files.get(job.path());
        if (known != null) {
            known.busy = false;
            known.notBefore = IngestTimings.now() + rest;
        }
    }

    private static FileToRead take(KnownFile known) {
        known.busy = true;
        return new FileToRead(known.file.path(), known.file.name(), known.stamp, IngestTimings.now() - known.changedAt);
    }

    private synchronized void update(Map<Path, FileStamp> found) {
        files.entrySet().removeIf(file -> !file.getValue().busy && !found.containsKey(file.getKey()));
        found.forEach((path, stamp) -> {
            KnownFile known = files.computeIfAbsent(path, same -> meet(path, stamp));
            if (!known.busy && !known.stamp.equals(stamp)) {
                if (stamp.isSameFileAs(known.stamp) && stamp.size() > known.stamp.size() && known.stamp.size() > 0) {
                    recordWriteGap(IngestTimings.now() - known.changedAt);
                }
                known.stamp = stamp;
                known.changedAt = IngestTimings.now();
                known.sent = null;
            }
        });
        Orders orders = instrumentState.orders();
        ordersAtLastScan = orders;
        refill(waiting, known -> known.sent == null && IngestTimings.now() >= known.notBefore);
        refill(outdated, known -> known.sent != null && orders.outdate(known.sent.minutes(), known.sent.generation()));
    }

    private void refill(Deque<KnownFile> queue, Predicate<KnownFile> belongs) {
        queue.clear();
        files.values().stream()
                .filter(known -> !known.busy && belongs.test(known))
                .sorted(Comparator.comparing(known -> known.file, InputFile.BY_TIME))
                .forEach(queue::add);
    }

    private KnownFile meet(Path path, FileStamp stamp) {
        KnownFile known = new KnownFile(InputFile.of(patterns.directory(), path), stamp);
        known.sent = sentOf(known);
        return known;
    }

    private @Nullable Sent sentOf(KnownFile known) {
        LedgerHeader header = LedgerHeader.read(instrumentState.ledgerOf(known.file.name()));
        return header.isFinishedAs(known.stamp) ? new Sent(header.minutes(), header.generation) : null;
    }

    private List<Path> matches(String pattern) {
        String trouble = "the pattern '" + pattern + "' matches no file in " + patterns.directory() + " yet";
        List<Path> paths = List.of();
        try {
            paths = patterns.matches(pattern);
        } catch (ConfigurationException e) {
            trouble = String.valueOf(e.getMessage());
        }
        if (!paths.isEmpty()) {
            fruitless.remove(pattern);
        } else if (fruitless.add(pattern)) {
            LOG.warn("{}: {}", instrumentState.instrument().key(), trouble);
        }
        return paths;
    }
}
