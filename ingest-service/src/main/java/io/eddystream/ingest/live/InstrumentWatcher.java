package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tracks which of one instrument's files have data that Kafka lacks. It polls, because that also works on network
 * shares.
 */
final class InstrumentWatcher {
    private static final Logger LOG = LoggerFactory.getLogger(InstrumentWatcher.class);
    private static final List<String> IN_TRANSIT = List.of(".tmp", ".part", ".partial", ".filepart", ".crdownload");
    private static final long MAX_IDLE_TIMEOUT = Duration.ofHours(2).toMillis();
    private static final double MEMORY_MILLIS = Duration.ofMinutes(30).toMillis();
    /** An idle timeout above this comes from an outage and not from a wind scan, so it is lowered faster. */
    private static final long AFTER_AN_OUTAGE = Duration.ofMinutes(3).toMillis();

    private static final long REVIEW_MILLIS = Duration.ofDays(1).toMillis();

    /**
     * A file to be read.
     *
     * @param quiet milliseconds for which it has had this stamp
     */
    record FileToRead(Path path, String name, FileStamp stamp, long quiet, long resendGeneration) {}

    private static final class KnownFile {
        final InputFile file;
        FileStamp stamp;
        long changedAt;
        long notBefore = Long.MIN_VALUE;
        String finished = "";
        boolean busy;

        KnownFile(InputFile file, FileStamp stamp) {
            this.file = file;
            this.stamp = stamp;
            this.changedAt = IngestTimings.now() - stamp.age();
        }
    }

    private final InstrumentState instrumentState;
    private final Path directory;
    private final Path ignored;
    private final IngestTimings timings;
    private final BooleanSupplier roomToFollow;
    private final Map<Path, KnownFile> files = new HashMap<>();
    private final Deque<KnownFile> waiting = new ArrayDeque<>();
    private final Set<String> fruitless = new HashSet<>();
    private long nextReview = Long.MIN_VALUE;
    private volatile long resendGeneration;
    private volatile long idleTimeout;

    /**
     * @param directory what patterns are relative to
     * @param ignored a folder whose files are no input
     */
    InstrumentWatcher(
            InstrumentState instrumentState,
            Path directory,
            Path ignored,
            IngestTimings timings,
            BooleanSupplier roomToFollow) {
        this.instrumentState = instrumentState;
        this.directory = directory;
        this.ignored = ignored.toAbsolutePath().normalize();
        this.timings = timings;
        this.roomToFollow = roomToFollow;
        this.idleTimeout = timings.idleTimeout();
    }

    InstrumentState instrumentState() {
        return instrumentState;
    }

    long resendGeneration() {
        return resendGeneration;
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
        resendGeneration = instrumentState.resendGeneration();
        Map<Path, FileStamp> found = new HashMap<>();
        for (String pattern : instrumentState.instrument().files()) {
            for (Path path : matches(pattern)) {
                FileStamp.of(path).ifPresent(stamp -> found.put(path, stamp));
            }
        }
        update(found);
        if (IngestTimings.now() >= nextReview) {
            nextReview = IngestTimings.now() + REVIEW_MILLIS;
            instrumentState.pruneLedgers(found.keySet().stream()
                    .map(path -> FileSearch.nameOf(directory, path))
                    .toList());
        }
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
        KnownFile known = live ? waiting.removeLast() : waiting.removeFirst();
        known.busy = true;
        return Optional.of(new FileToRead(
                known.file.path(),
                known.file.name(),
                known.stamp,
                IngestTimings.now() - known.changedAt,
                resendGeneration));
    }

    /**
     * @param whole the stamp of what Kafka has in full, if the pass got so far
     * @param rest milliseconds before the file may be read again
     */
    synchronized void done(FileToRead job, @Nullable FileStamp whole, long rest) {
        KnownFile known = files.get(job.path());
        if (known != null) {
            known.busy = false;
            known.notBefore = IngestTimings.now() + rest;
            known.finished = whole == null ? "" : whole.label(job.resendGeneration());
            if (whole != null && !whole.equals(known.stamp)) {
                known.stamp = whole;
                known.changedAt = IngestTimings.now() - whole.age();
            }
        }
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
                known.finished = "";
            }
        });
        waiting.clear();
        files.values().stream()
                .filter(known -> !known.busy && IngestTimings.now() >= known.notBefore && isUnsent(known))
                .sorted(Comparator.comparing(known -> known.file, InputFile.BY_TIME))
                .forEach(waiting::add);
    }

    /**
     * Whether Kafka lacks some of the file. The label is cleared when the stamp changes, so only its resend generation
     * is compared here.
     */
    private boolean isUnsent(KnownFile known) {
        return !known.finished.endsWith("," + resendGeneration);
    }

    private KnownFile meet(Path path, FileStamp stamp) {
        KnownFile known = new KnownFile(InputFile.of(directory, path), stamp);
        Ledger.finished(instrumentState.ledgerOf(known.file.name())).ifPresent(finished -> {
            known.finished = finished.label().equals(stamp.label(resendGeneration)) ? finished.label() : "";
            instrumentState.delivered(finished.lastSample());
        });
        return known;
    }

    private List<Path> matches(String pattern) {
        String trouble = "the pattern '" + pattern + "' matches no file in " + directory + " yet";
        List<Path> paths = List.of();
        try {
            paths = FileSearch.expand(directory, pattern).stream()
                    .map(Path::normalize)
                    .filter(path -> !path.startsWith(ignored) && !isInTransit(path, pattern))
                    .toList();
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

    /**
     * Whether the file has the temporary name of an unfinished transfer, and the pattern does not ask for such names.
     */
    private static boolean isInTransit(Path path, String pattern) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        for (String ending : IN_TRANSIT) {
            if (name.endsWith(ending) && !pattern.toLowerCase(Locale.ROOT).endsWith(ending)) {
                return true;
            }
        }
        return false;
    }
}
