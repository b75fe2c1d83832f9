package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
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
import java.util.TreeMap;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The periods that new input has touched, and when each is worth computing. That choice changes only how soon and how
 * often a period is computed, never its final result.
 *
 * <p>There is no watermark, which one record from the far future or a live feed beside an archive would ruin. A period
 * is due when the block that its instrument sent last lies beyond it, or when nothing has touched it for a while.
 */
final class Agenda {
    private static final long QUIET = 3 * Span.SECOND;
    /** Many loggers deliver once a minute, so a period that is still filling is given longer. */
    private static final long QUIET_WHEN_LIVE = 90 * Span.SECOND;

    private static final long LIVE_LAG = 10 * Span.MINUTE;
    private static final long LIVE_LEAD = 6 * Span.HOUR;
    /** How far the samples must run on before the wind up to some time has been worked out. */
    private static final long WIND_DELAY = 20 * Span.MINUTE;

    /** A lidar's file for an hour of staring is read before the files of the scans within that hour. */
    private static final long LATE_FILES = Span.HOUR;

    private static final byte[] NOTHING = {};

    private final KeyValueStore<Bytes, byte[]> ledger;
    /** Whether a barrier will come, which makes it needless to guess from a pause that the input has ended. */
    private final boolean drained;

    /** The periods that someone is waiting for. Short ones are quick, and do not queue behind long ones. */
    private final Map<Item, Waiting> live = new TreeMap<>(
            Comparator.comparingLong((Item item) -> item.term().period()).thenComparing(Agenda::bySharedBlocks));
    /** Periods near the present that are only to be refined. */
    private final Map<Item, Waiting> revisions = new TreeMap<>(Agenda::bySharedBlocks);

    private final Map<Item, Waiting> backlog = new TreeMap<>(Agenda::bySharedBlocks);
    /** In the order in which they are served. A pending period is in one of them. */
    private final List<Map<Item, Waiting>> queues = List.of(live, revisions, backlog);

    private final Map<String, Map<String, Long>> cursors = new HashMap<>();
    /** Stored keys that the network file no longer gives, each with the period that has taken its place, if any. */
    private final Map<Bytes, Optional<Item>> obsolete = new HashMap<>();

    /** Which pending periods a turn of work takes. */
    enum Scope {
        /** Those that are due and that someone is waiting for. */
        LIVE,
        DUE,
        ALL
    }

    /** One period of one duty. */
    record Item(Duty duty, Duty.Term term, Span period) {
        /** The time from which its term and period can be found again. */
        long anchor() {
            return Math.max(period.start(), term.inForce().start());
        }

        Span share() {
            return term.share(period);
        }

        /** What a result of this period says about itself. */
        Window describe(Span window) {
            return new Window(
                    duty.site().id(),
                    duty.subject(),
                    duty.estimator().method().name(),
                    Instant.ofEpochMilli(window.start()),
                    Instant.ofEpochMilli(window.end()),
                    term.constants());
        }

        /** The time up to which it reads samples. */
        long need() {
            return period.end() + term.samples().after();
        }

        Bytes key() {
            return Timeline.place(Shelf.PENDING, duty.site().id(), duty.subject(), anchor())
                    .text(duty.task())
                    .build();
        }
    }

    private static final class Waiting {
        private long touched;
        private boolean onlyWhenQuiet;
    }

    /** Takes up what an earlier run left pending. */
    Agenda(KeyValueStore<Bytes, byte[]> ledger, Catalogue catalogue, boolean drained, long now) {
        this.drained = drained;
        this.ledger = ledger;
        try (KeyValueIterator<Bytes, byte[]> stored =
                ledger.prefixScan(StoreKey.on(Shelf.PENDING).build(), new BytesSerializer())) {
            stored.forEachRemaining(entry -> resume(entry.key, catalogue, now));
        }
    }

    private void resume(Bytes key, Catalogue catalogue, long now) {
        ByteBuffer parts = StoreKey.parts(key);
        String site = StoreKey.nextText(parts);
        String subject = StoreKey.nextText(parts);
        long anchor = StoreKey.nextNumber(parts);
        Optional<Item> item = catalogue
                .find(site, subject, StoreKey.nextText(parts))
                .map(duty -> new Item(
                        duty,
                        duty.termAt(anchor),
                        Span.holding(anchor, duty.termAt(anchor).period())));
        item.ifPresent(found -> backlog.computeIfAbsent(found, i -> new Waiting()).touched = now);
        // The network file may have changed meanwhile.
        if (item.isEmpty() || !item.get().key().equals(key)) {
            obsolete.put(key, item);
        }
    }

    /** Notes where an instrument's latest block ends. */
    void advance(Instrument instrument, long time) {
        cursors.computeIfAbsent(instrument.site(), site -> new HashMap<>()).put(instrument.id(), time);
    }

    /** Marks every period of the duty that reads this input within the span. */
    void touch(Duty duty, Input input, Span changed, long now) {
        // A later wind or stability only refines a value, which is not as pressing as another's first value.
        boolean pressing = input != Input.WIND && input != Input.STABILITY;
        for (Duty.Term term : duty.terms()) {
            Reach reach = term.reach().get(input);
            if (reach != null) {
                mark(duty, term, reach.reaching(changed), pressing, now);
            }
        }
    }

    /** Marks the duty's periods that overlap the span. */
    void mark(Duty duty, Duty.Term term, Span span, boolean pressing, long now) {
        long length = term.period();
        for (long start = Span.holding(span.start(), length).start(); start < span.end(); start += length) {
            Item item = new Item(duty, term, new Span(start, start + length));
            if (item.period().overlaps(term.inForce())) {
                Waiting waiting = pending(item);
                if (waiting == null) {
                    waiting = new Waiting();
                    backlog.put(item, waiting);
                    ledger.put(item.key(), NOTHING);
                }
                if (isLive(item.need(), now) && (backlog.remove(item) != null || revisions.remove(item) != null)) {
                    (pressing ? live : revisions).put(item, waiting);
                }
                // A refinement must not put a first value off.
                if (pressing || !live.containsKey(item)) {
                    waiting.touched = now;
                }
            }
        }
    }

    private @Nullable Waiting pending(Item item) {
        for (Map<Item, Waiting> queue : queues) {
            Waiting waiting = queue.get(item);
            if (waiting != null) {
                return waiting;
            }
        }
        return null;
    }

    /** Up to so many due periods of one phase, the live ones first. */
    List<Item> due(Duty.Phase phase, long now, Scope scope, int most) {
        List<Item> due = new ArrayList<>();
        for (Map<Item, Waiting> queue : scope == Scope.LIVE ? List.of(live) : queues) {
            for (Map.Entry<Item, Waiting> entry : queue.entrySet()) {
                Item item = entry.getKey();
                if (item.duty().phase() == phase && (scope == Scope.ALL || isDue(item, entry.getValue(), now))) {
                    due.add(item);
                    if (due.size() == most) {
                        return due;
                    }
                }
            }
        }
        return due;
    }

    /** The order in which periods read the same blocks one after another. */
    private static int bySharedBlocks(Item a, Item b) {
        int order = a.duty().phase().compareTo(b.duty().phase());
        order = order != 0
                ? order
                : a.duty().site().id().compareTo(b.duty().site().id());
        order = order != 0 ? order : a.duty().subject().compareTo(b.duty().subject());
        order = order != 0 ? order : Long.compare(a.period().end(), b.period().end());
        order = order != 0 ? order : Long.compare(a.anchor(), b.anchor());
        return order != 0 ? order : Integer.compare(a.duty().number(), b.duty().number());
    }

    private boolean isDue(Item item, Waiting waiting, long now) {
        return quiet(item, waiting, now) || (!waiting.onlyWhenQuiet && passed(item, now));
    }

    private boolean quiet(Item item, Waiting waiting, long now) {
        return !drained && now - waiting.touched >= (isLive(item.need(), now) ? QUIET_WHEN_LIVE : QUIET);
    }

    private boolean passed(Item item, long now) {
        long need = item.need();
        Reach wind = item.term().reach().get(Input.WIND);
        // Live, a first value now beats a better one later. In a backlog, the later scans are moments away.
        if (wind != null && !isLive(need, now)) {
            need = Math.max(need, wind.of(item.period()).end() + WIND_DELAY);
        }
        need += drained ? LATE_FILES : 0;
        Map<String, Long> ofSite = cursors.getOrDefault(item.duty().site().id(), Map.of());
        for (Instrument instrument : item.duty().instruments()) {
            if (ofSite.getOrDefault(instrument.id(), Long.MIN_VALUE) < need) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLive(long time, long now) {
        return time > now - LIVE_LAG && time < now + LIVE_LEAD;
    }

    /**
     * Leaves the period pending until nothing has touched it for a while.
     *
     * @return false if that is so already
     */
    boolean postpone(Item item, long now) {
        Waiting waiting = Objects.requireNonNull(pending(item));
        waiting.onlyWhenQuiet = true;
        return !quiet(item, waiting, now);
    }

    void done(Item item) {
        queues.forEach(queue -> queue.remove(item));
        ledger.put(item.key(), null);
        obsolete.keySet().forEach(key -> ledger.put(key, null));
        obsolete.values()
                .forEach(successor -> successor
                        .filter(kept -> pending(kept) != null)
                        .ifPresent(kept -> ledger.put(kept.key(), NOTHING)));
        obsolete.clear();
    }

    boolean hasLive() {
        return !live.isEmpty();
    }

    boolean isEmpty() {
        return queues.stream().allMatch(Map::isEmpty);
    }
}
