package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Version;
import io.eddystream.schemas.Window;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The periods that new input has changed, and when each is due to be computed. The schedule changes only how soon and
 * how often a period is computed, never its final result.
 *
 * <p>There is no watermark, because one record from the far future, or live data mixed with archived data, would
 * advance it too far. A period is due when the block that its instrument sent last lies beyond the period, or when no
 * input has changed the period for a while.
 */
final class PendingPeriods {

    private static final byte[] NOTHING = {};

    /** Corrections add no periods to a backlog of this many. */
    private static final int FULL_BACKLOG = 1000;

    private final KeyValueStore<Bytes, byte[]> index;
    /** Whether a barrier will mark the end of the input, so that the end need not be inferred from a pause. */
    private final boolean drained;

    /**
     * The periods near the present that have no value yet. Short periods come first, since they are quick to compute.
     */
    private final Map<AssignedPeriod, WaitState> live = new TreeMap<>(
            Comparator.comparingLong((AssignedPeriod item) -> item.config().period())
                    .thenComparing(PendingPeriods::bySharedBlocks));
    /** Periods near the present that are only to be refined. */
    private final Map<AssignedPeriod, WaitState> revisions = new TreeMap<>(PendingPeriods::bySharedBlocks);

    private final Map<AssignedPeriod, WaitState> backlog = new TreeMap<>(PendingPeriods::bySharedBlocks);
    /** The queues, in order of priority. A pending period is in exactly one of them. */
    private final List<Map<AssignedPeriod, WaitState>> queues = List.of(live, revisions, backlog);

    private final Map<String, Map<String, Long>> latestSampleTimes = new HashMap<>();

    /** The same for blocks near the present, so that an archive which is sent beside them delays no live period. */
    private final Map<String, Map<String, Long>> latestLiveTimes = new HashMap<>();

    /** The pending periods that a correction has added. */
    private final Set<AssignedPeriod> redone = new TreeSet<>(PendingPeriods::bySharedBlocks);
    /** Stored keys that the network file no longer gives, each with the period that has taken its place, if any. */
    private final Map<Bytes, Optional<AssignedPeriod>> obsolete = new HashMap<>();

    /** Which pending periods a round of work takes. */
    enum Scope {
        /** The periods that are due and live. */
        LIVE,
        DUE,
        ALL
    }

    /** One period of one assignment. */
    record AssignedPeriod(MethodAssignment assignment, MethodAssignment.Config config, Span period) {
        static AssignedPeriod holding(MethodAssignment assignment, long time) {
            MethodAssignment.Config config = assignment.configAt(time);
            return new AssignedPeriod(assignment, config, Span.holding(time, config.period()));
        }

        /** The time from which its configuration and period can be found again. */
        long anchor() {
            return Math.max(period.start(), config.inForce().start());
        }

        Span share() {
            return config.share(period);
        }

        /** The window of a result record of this period. */
        Window describe(Topic topic, Span window) {
            Method method = assignment.estimator().methodOn(topic);
            return new Window(
                    assignment.site().id(),
                    assignment.subject(),
                    method.name(),
                    Instant.ofEpochMilli(window.start()),
                    Instant.ofEpochMilli(window.end()),
                    config.constantsOf(method),
                    Version.current(),
                    assignment.quotedSettings().textAt(window.start()));
        }

        /** The time up to which it reads samples. */
        long samplesUntil() {
            return period.end() + config.samples().after();
        }

        Bytes key() {
            return assignment
                    .series()
                    .ofSubject()
                    .key(EntryKind.PENDING)
                    .number(anchor())
                    .text(assignment.task())
                    .build();
        }
    }

    private static final class WaitState {
        private long lastChanged;
        private boolean onlyWhenIdle;
    }

    /** Loads the periods that an earlier run left pending. */
    PendingPeriods(KeyValueStore<Bytes, byte[]> index, Catalogue catalogue, boolean drained, long now) {
        this.drained = drained;
        this.index = index;
        StoreKey.on(EntryKind.PENDING).forEachIn(index, entry -> resume(entry.key, catalogue, now));
    }

    private void resume(Bytes key, Catalogue catalogue, long now) {
        ByteBuffer parts = StoreKey.parts(key);
        String site = StoreKey.nextText(parts);
        String subject = StoreKey.nextText(parts);
        long anchor = StoreKey.nextNumber(parts);
        Series series = new Series(site, subject, StoreKey.nextText(parts));
        if (!catalogue.has(series)) {
            // It stays in the store, since the instrument may be back after the next restart.
            return;
        }
        Optional<AssignedPeriod> item =
                catalogue.find(series).map(assignment -> AssignedPeriod.holding(assignment, anchor));
        item.ifPresent(found -> backlog.computeIfAbsent(found, i -> new WaitState()).lastChanged = now);
        // The network file may have changed meanwhile.
        if (item.isEmpty() || !item.get().key().equals(key)) {
            obsolete.put(key, item);
        }
    }

    /** Notes where an instrument's latest block ends. */
    void advance(Instrument instrument, long time, long now) {
        latestSampleTimes
                .computeIfAbsent(instrument.site(), site -> new HashMap<>())
                .put(instrument.id(), time);
        if (isLive(time, now)) {
            latestLiveTimes
                    .computeIfAbsent(instrument.site(), site -> new HashMap<>())
                    .put(instrument.id(), time);
        }
    }

    /** Marks every period of the assignment that reads this input within the span. */
    void markChanged(MethodAssignment assignment, Input input, Span changed, long now) {
        // A later wind or stability only refines a value, which is not as urgent as another period's first value.
        boolean urgent = input != Input.WIND && input != Input.STABILITY;
        for (MethodAssignment.Config config : assignment.configs()) {
            Reach reach = config.reach().get(input);
            if (reach != null) {
                mark(assignment, config, reach.reaching(changed), urgent, now);
            }
        }
    }

    /** Marks the assignment's periods that overlap the span for a correction. No input is to come, so they are due at once. */
    void markDue(MethodAssignment assignment, Span span) {
        for (MethodAssignment.Config config : assignment.configs()) {
            for (AssignedPeriod item : periods(assignment, config, span.intersection(config.inForce()))) {
                if (pending(item) == null) {
                    backlog.put(item, new WaitState());
                    index.put(item.key(), NOTHING);
                    redone.add(item);
                }
            }
        }
    }

    /** The assignment's periods that overlap the span. One in which the setup changes is there for each setup. */
    static List<AssignedPeriod> periods(MethodAssignment assignment, Span span) {
        return assignment.configs().stream()
                .flatMap(config -> periods(assignment, config, span).stream())
                .toList();
    }

    private static List<AssignedPeriod> periods(
            MethodAssignment assignment, MethodAssignment.Config config, Span span) {
        List<AssignedPeriod> periods = new ArrayList<>();
        long length = config.period();
        for (long start = Span.holding(span.start(), length).start();
                span.length() > 0 && start < span.end();
                start += length) {
            AssignedPeriod item = new AssignedPeriod(assignment, config, new Span(start, start + length));
            if (item.period().overlaps(config.inForce())) {
                periods.add(item);
            }
        }
        return periods;
    }

    /** Marks the assignment's periods that overlap the span. */
    void mark(MethodAssignment assignment, MethodAssignment.Config config, Span span, boolean urgent, long now) {
        for (AssignedPeriod item : periods(assignment, config, span)) {
            WaitState waiting = pending(item);
            if (waiting == null) {
                waiting = new WaitState();
                backlog.put(item, waiting);
                index.put(item.key(), NOTHING);
            }
            if (isLive(item.samplesUntil(), now) && (backlog.remove(item) != null || revisions.remove(item) != null)) {
                (urgent ? live : revisions).put(item, waiting);
            }
            // A refinement must not delay a first value.
            if (urgent || !live.containsKey(item)) {
                waiting.lastChanged = now;
            }
        }
    }

    private @Nullable WaitState pending(AssignedPeriod item) {
        for (Map<AssignedPeriod, WaitState> queue : queues) {
            WaitState waiting = queue.get(item);
            if (waiting != null) {
                return waiting;
            }
        }
        return null;
    }

    /** At most {@code most} due periods of one phase, the live ones first. */
    List<AssignedPeriod> due(MethodAssignment.Phase phase, long now, Scope scope, int most) {
        List<AssignedPeriod> due = new ArrayList<>();
        for (Map<AssignedPeriod, WaitState> queue : scope == Scope.LIVE ? List.of(live) : queues) {
            for (Map.Entry<AssignedPeriod, WaitState> entry : queue.entrySet()) {
                AssignedPeriod item = entry.getKey();
                if (item.assignment().phase() == phase && (scope == Scope.ALL || isDue(item, entry.getValue(), now))) {
                    due.add(item);
                    if (due.size() == most) {
                        return due;
                    }
                }
            }
        }
        return due;
    }

    /** Orders periods so that those that read the same blocks are adjacent. */
    private static int bySharedBlocks(AssignedPeriod a, AssignedPeriod b) {
        int order = a.assignment().phase().compareTo(b.assignment().phase());
        order = order != 0
                ? order
                : a.assignment().site().id().compareTo(b.assignment().site().id());
        order = order != 0
                ? order
                : a.assignment().subject().compareTo(b.assignment().subject());
        order = order != 0 ? order : Long.compare(a.period().end(), b.period().end());
        order = order != 0 ? order : Long.compare(a.anchor(), b.anchor());
        return order != 0
                ? order
                : Integer.compare(a.assignment().number(), b.assignment().number());
    }

    private boolean isDue(AssignedPeriod item, WaitState waiting, long now) {
        return isIdle(item, waiting, now) || (!waiting.onlyWhenIdle && hasAllInput(item, now));
    }

    private boolean isIdle(AssignedPeriod item, WaitState waiting, long now) {
        return !drained
                && now - waiting.lastChanged
                        >= (isLive(item.samplesUntil(), now) ? Scheduling.IDLE_MILLIS_LIVE : Scheduling.IDLE_MILLIS);
    }

    private boolean hasAllInput(AssignedPeriod item, long now) {
        long samplesUntil = item.samplesUntil();
        Reach wind = item.config().reach().get(Input.WIND);
        // Live, an early first value matters more than a better one later. In a backlog, the later scans arrive at
        // once.
        if (wind != null && !isLive(samplesUntil, now)) {
            samplesUntil = Math.max(samplesUntil, wind.of(item.period()).end() + Scheduling.WIND_DELAY_MILLIS);
        }
        samplesUntil += drained ? Scheduling.LATE_FILES_MILLIS : 0;
        Map<String, Long> ofSite = (!drained && isLive(item.samplesUntil(), now) ? latestLiveTimes : latestSampleTimes)
                .getOrDefault(item.assignment().site().id(), Map.of());
        for (Instrument instrument : item.assignment().instruments()) {
            if (ofSite.getOrDefault(instrument.id(), Long.MIN_VALUE) < samplesUntil) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLive(long time, long now) {
        return time > now - Scheduling.LIVE_LAG_MILLIS && time < now + Scheduling.LIVE_LEAD_MILLIS;
    }

    /**
     * Leaves the period pending until no input has changed it for a while.
     *
     * @return false if the period has already been idle for that long
     */
    boolean postpone(AssignedPeriod item, long now) {
        WaitState waiting = Objects.requireNonNull(pending(item));
        waiting.onlyWhenIdle = true;
        return !isIdle(item, waiting, now);
    }

    void done(AssignedPeriod item) {
        queues.forEach(queue -> queue.remove(item));
        redone.remove(item);
        index.put(item.key(), null);
        obsolete.keySet().forEach(key -> index.put(key, null));
        obsolete.values()
                .forEach(successor -> successor
                        .filter(kept -> pending(kept) != null)
                        .ifPresent(kept -> index.put(kept.key(), NOTHING)));
        obsolete.clear();
    }

    /** Removes from the store the periods of a subject that the network file does not have. */
    void removeStored(Series subject) {
        List<Bytes> keys = new ArrayList<>();
        subject.ofSubject().key(EntryKind.PENDING).forEachIn(index, entry -> keys.add(entry.key));
        keys.forEach(key -> index.put(key, null));
    }

    boolean contains(AssignedPeriod item) {
        return pending(item) != null;
    }

    boolean isBacklogFull() {
        return backlog.size() >= FULL_BACKLOG;
    }

    boolean hasRedone() {
        return !redone.isEmpty();
    }

    /** The subject's pending periods that a correction has added. */
    List<Span> redone(Series subject) {
        return redone.stream()
                .filter(item -> item.assignment().series().ofSubject().equals(subject))
                .map(AssignedPeriod::share)
                .toList();
    }

    boolean hasLive() {
        return !live.isEmpty();
    }

    boolean isEmpty() {
        return queues.stream().allMatch(Map::isEmpty);
    }
}
