package io.eddystream.aggregate;

import io.eddystream.aggregate.climatology.Rollup;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.DigestMaker;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Updates the digests and climatologies of one partition. It records the hours whose results have changed, and
 * processes those hours later, in batches.
 */
final class ClimatologyUpdater {
    private static final byte[] PENDING_MARKER = {1};
    /** The time after which {@link #work} returns, so that the transaction can commit and new results can be read. */
    private static final long MAX_WORK_NANOS = Duration.ofMillis(500).toNanos();

    private static final int BATCH_HOURS = 1000;

    private final KeyValueStore<Bytes, byte[]> store;
    private final Archive archive;
    private final Map<SeriesId, PendingHours> pendingBySeries = new LinkedHashMap<>();
    /** The series whose digests were made in an earlier format, or with another longitude or source of stability. */
    private final Deque<SeriesId> outdated = new ArrayDeque<>();

    private final SeriesIndexer indexer;

    private long lastResult;

    /** Reads from the store which hours and series still need an update. */
    ClimatologyUpdater(KeyValueStore<Bytes, byte[]> store, Archive archive, long now) {
        this.store = store;
        this.archive = archive;
        indexer = new SeriesIndexer(store, archive);
        lastResult = now;
        for (byte[] key : archive.shelf().scan("", StoreKeys.allPending(), entry -> entry.key())) {
            PendingHours pendingHours = pendingHours(StoreKeys.series(key), now);
            pendingHours.hours().add(StoreKeys.pendingHour(key));
            pendingHours.changed(now, 0, 1);
        }
        for (Summary summary : archive.shelf().scan("", StoreKeys.allSummaries(), Summary::decode)) {
            if (summary.basis() != basis(summary.series())) {
                outdated.add(summary.series());
            }
        }
    }

    private int basis(SeriesId series) {
        return DigestMaker.basis(archive, series);
    }

    boolean isDone() {
        return pendingBySeries.isEmpty() && outdated.isEmpty() && indexer.isDone();
    }

    /** Records that a result was added, replaced or withdrawn. Its series now has this number of windows. */
    void changed(Profile result, long windows, long now) {
        lastResult = now;
        SeriesId series = result.series();
        mark(series, Period.hourOf(result.window().start()), now)
                .changed(now, result.heights().length, 1.0 / Math.max(1, windows));
        if (series.table() == Table.FLUX
                && archive.site(series.site())
                        .filter(site -> site.stabilitySources().contains(series.instrument()))
                        .isPresent()) {
            markHoursClassifiedBy(result.key(), now);
        }
    }

    private void markHoursClassifiedBy(ResultKey flux, long now) {
        long from = Period.hourOf(flux.window().start() - DigestMaker.STABILITY_REACH);
        for (Summary summary : archive.summaries(flux.series().site())) {
            long first = Period.hourOf(summary.first().start());
            long end = Math.min(flux.window().end(), summary.last().start() + 1);
            double share = (double) Period.HOUR / (summary.last().start() - first + Period.HOUR);
            for (long hour = Math.max(from, first); hour < end; hour += Period.HOUR) {
                mark(summary.series(), hour, now).changed(now, 0, share);
            }
        }
    }

    private PendingHours mark(SeriesId series, long hour, long now) {
        PendingHours pendingHours = pendingHours(series, now);
        if (pendingHours.hours().add(hour)) {
            store.put(Bytes.wrap(StoreKeys.pending(series, hour)), PENDING_MARKER);
        }
        return pendingHours;
    }

    private PendingHours pendingHours(SeriesId series, long now) {
        return pendingBySeries.computeIfAbsent(series, absent -> new PendingHours(now));
    }

    /**
     * Marks the hours of outdated series, and then indexes those of an earlier release, for a limited time. Returns whether
     * more is left. In this order, each hour of an indexed series has its digests or is pending.
     */
    boolean upgrade(long now) {
        long started = System.nanoTime();
        BooleanSupplier timeIsUp = () -> System.nanoTime() - started > MAX_WORK_NANOS;
        while (!outdated.isEmpty()) {
            markAllHours(outdated.remove(), now);
            if (timeIsUp.getAsBoolean()) {
                return true;
            }
        }
        indexer.work(timeIsUp);
        return !indexer.isDone();
    }

    /**
     * Processes the hours that are due, or all pending hours while draining. Returns whether it stopped because of the
     * time limit.
     */
    boolean work(long now, boolean draining, Rollup.Sink publisher) {
        long started = System.nanoTime();
        if (upgrade(now)) {
            return true;
        }
        for (SeriesId series : List.copyOf(pendingBySeries.keySet())) {
            PendingHours pendingHours = pendingHours(series, now);
            while (!pendingHours.hours().isEmpty() && (draining || pendingHours.isDue(now, lastResult))) {
                if (System.nanoTime() - started > MAX_WORK_NANOS) {
                    return true;
                }
                updateBatch(series, pendingHours, publisher);
            }
        }
        return false;
    }

    private void markAllHours(SeriesId series, long now) {
        Bytes key = Bytes.wrap(StoreKeys.summary(series));
        byte[] stored = store.get(key);
        if (stored != null) {
            store.put(
                    key, Summary.decode(series, stored).withBasis(basis(series)).encode());
        }
        for (long hour : archive.hours(series)) {
            mark(series, hour, now).changed(now, 0, 1);
        }
    }

    private void updateBatch(SeriesId series, PendingHours pendingHours, Rollup.Sink publisher) {
        Rollup rollup = new Rollup(store, archive, series);
        for (int done = 0;
                done < BATCH_HOURS
                        && rollup.cells() < PendingHours.BATCH_CELLS
                        && !pendingHours.hours().isEmpty();
                done++) {
            long hour = pendingHours.hours().first();
            rollup.redo(hour);
            store.put(Bytes.wrap(StoreKeys.pending(series, hour)), null);
            pendingHours.hours().remove(hour);
        }
        rollup.publish(publisher);
        if (pendingHours.hours().isEmpty()) {
            pendingBySeries.remove(series);
        } else {
            // The remaining hours must stay due.
            pendingHours.changed(0, PendingHours.BATCH_CELLS, 0);
        }
    }
}
