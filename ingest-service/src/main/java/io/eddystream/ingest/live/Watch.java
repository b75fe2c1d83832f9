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

/** Knows which of one instrument's files have something that Kafka lacks. Polling also works on network shares. */
final class Watch {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);
    private static final List<String> IN_TRANSIT = List.of(".tmp", ".part", ".partial", ".filepart", ".crdownload");
    private static final long MOST_PATIENCE = Duration.ofHours(2).toMillis();
    private static final double MEMORY_MILLIS = Duration.ofMinutes(30).toMillis();
    /** More than a pause for a scan asks for. */
    private static final long AFTER_AN_OUTAGE = Duration.ofMinutes(3).toMillis();

    private static final long REVIEW_MILLIS = Duration.ofDays(1).toMillis();

    /**
     * A file to be read.
     *
     * @param quiet milliseconds for which it has had this stamp
     */
    record Job(Path path, String name, FileStamp stamp, long quiet, long round) {}

    private static final class Known {
        final InputFile file;
        FileStamp stamp;
        long changedAt;
        long notBefore = Long.MIN_VALUE;
        String finished = "";
        boolean busy;

        Known(InputFile file, FileStamp stamp) {
            this.file = file;
            this.stamp = stamp;
            this.changedAt = Pace.now() - stamp.age();
        }
    }

    private final Feed feed;
    private final Path directory;
    private final Path ignored;
    private final Pace pace;
    private final BooleanSupplier roomToFollow;
    private final Map<Path, Known> files = new HashMap<>();
    private final Deque<Known> waiting = new ArrayDeque<>();
    private final Set<String> fruitless = new HashSet<>();
    private long nextReview = Long.MIN_VALUE;
    private volatile long round;
    private volatile long patience;

    /**
     * @param directory what patterns are relative to
     * @param ignored a folder whose files are no input
     */
    Watch(Feed feed, Path directory, Path ignored, Pace pace, BooleanSupplier roomToFollow) {
        this.feed = feed;
        this.directory = directory;
        this.ignored = ignored.toAbsolutePath().normalize();
        this.pace = pace;
        this.roomToFollow = roomToFollow;
        this.patience = pace.patience();
    }

    Feed feed() {
        return feed;
    }

    long round() {
        return round;
    }

    /** Milliseconds without growth after which a file counts as finished: three of the instrument's usual gaps. */
    long patience() {
        return patience;
    }

    boolean mayFollow() {
        return roomToFollow.getAsBoolean();
    }

    /**
     * One long gap raises the patience at once, and short ones let it sink slowly. A lidar pauses its stare for each
     * wind scan, and a file that was given up is read again from its start. An outage is soon forgotten, since
     * patience delays a file's end.
     */
    synchronized void sawGap(long millis) {
        long wanted = Math.max(pace.patience(), Math.min(MOST_PATIENCE, 3 * millis));
        double kept = Math.min(Math.exp(-millis / MEMORY_MILLIS), patience > AFTER_AN_OUTAGE ? 0.99 : 1);
        patience = Math.max(wanted, (long) (patience * kept));
    }

    /** Looks at the folders. Called by one thread only. */
    void scan() throws IOException {
        round = feed.round();
        Map<Path, FileStamp> found = new HashMap<>();
        for (String pattern : feed.instrument().files()) {
            for (Path path : matches(pattern)) {
                FileStamp.of(path).ifPresent(stamp -> found.put(path, stamp));
            }
        }
        update(found);
        if (Pace.now() >= nextReview) {
            nextReview = Pace.now() + REVIEW_MILLIS;
            feed.review(found.keySet().stream()
                    .map(path -> FileSearch.nameOf(directory, path))
                    .toList());
        }
    }

    /** The next file to read, oldest first; but the newest goes ahead of a backlog if it is being written. */
    synchronized Optional<Job> next() {
        if (waiting.isEmpty()) {
            return Optional.empty();
        }
        Known newest = waiting.getLast();
        boolean live = waiting.size() > 1
                && Pace.now() - newest.changedAt < pace.patience()
                && newest.changedAt - waiting.getFirst().changedAt > pace.patience();
        Known known = live ? waiting.removeLast() : waiting.removeFirst();
        known.busy = true;
        return Optional.of(
                new Job(known.file.path(), known.file.name(), known.stamp, Pace.now() - known.changedAt, round));
    }

    /**
     * @param whole the stamp of what Kafka has in full, if the pass got so far
     * @param rest milliseconds before the file may be read again
     */
    synchronized void done(Job job, @Nullable FileStamp whole, long rest) {
        Known known = files.get(job.path());
        if (known != null) {
            known.busy = false;
            known.notBefore = Pace.now() + rest;
            known.finished = whole == null ? "" : whole.label(job.round());
            if (whole != null && !whole.equals(known.stamp)) {
                known.stamp = whole;
                known.changedAt = Pace.now() - whole.age();
            }
        }
    }

    private synchronized void update(Map<Path, FileStamp> found) {
        files.entrySet().removeIf(file -> !file.getValue().busy && !found.containsKey(file.getKey()));
        found.forEach((path, stamp) -> {
            Known known = files.computeIfAbsent(path, same -> meet(path, stamp));
            if (!known.busy && !known.stamp.equals(stamp)) {
                if (stamp.isSameFileAs(known.stamp) && stamp.size() > known.stamp.size() && known.stamp.size() > 0) {
                    sawGap(Pace.now() - known.changedAt);
                }
                known.stamp = stamp;
                known.changedAt = Pace.now();
                known.finished = "";
            }
        });
        waiting.clear();
        files.values().stream()
                .filter(known -> !known.busy && Pace.now() >= known.notBefore && isUnsent(known))
                .sorted(Comparator.comparing(known -> known.file, InputFile.BY_TIME))
                .forEach(waiting::add);
    }

    /** The label is cleared when the stamp changes, so that only its round has to be compared here. */
    private boolean isUnsent(Known known) {
        return !known.finished.endsWith("," + round);
    }

    private Known meet(Path path, FileStamp stamp) {
        Known known = new Known(InputFile.of(directory, path), stamp);
        Ledger.finished(feed.ledgerOf(known.file.name())).ifPresent(finished -> {
            known.finished = finished.label().equals(stamp.label(round)) ? finished.label() : "";
            feed.delivered(finished.lastSample());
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
            LOG.warn("{}: {}", feed.instrument().key(), trouble);
        }
        return paths;
    }

    /** Whether it has the name that a transfer gives a file until it is whole, and the pattern does not ask for that. */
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
