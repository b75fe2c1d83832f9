package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Records;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Stores the results that other assignments read (fluxes, winds and booms' results), and marks those assignments' periods. */
final class ResultInputWriter {

    private final Catalogue catalogue;
    private final InputStore store;
    private final PendingPeriods pending;
    private final StoredSpans restoring;
    private final PeriodMarker marker;

    ResultInputWriter(TaskState task) {
        catalogue = task.catalogue();
        store = task.store();
        pending = task.pending();
        restoring = task.corrections().restoring;
        marker = new PeriodMarker(task);
    }

    /**
     * Stores a sonic's stability class and wind, even if no lidar uses them yet, since an unchanged flux is never
     * published again.
     *
     * @param flux null where it has been withdrawn
     */
    void flux(String siteId, String sonic, Span window, @Nullable Flux flux, long now) {
        Optional<Site> site = catalogue.network().site(siteId);
        Optional<Flux> usable = Optional.ofNullable(flux)
                .filter(any -> window.length() > 0 && window.length() <= InputWriter.LONGEST_READING);
        Series series = new Series(siteId, sonic, "");
        Optional<byte[]> stability = usable.flatMap(StabilityClass::of).map(StabilityClass::encode);
        replace(EntryKind.STABILITY, series, window, stability, now).ifPresent(change -> {
            if (site.stream()
                    .flatMap(known -> known.stabilitySources().stream())
                    .anyMatch(source -> source.id().equals(sonic))) {
                marker.markSiteChanged(siteId, user -> true, Input.STABILITY, window, change, now);
            }
        });
        replace(
                        EntryKind.SONIC_WIND,
                        series,
                        window,
                        usable.flatMap(MastWinds::of).map(Records::encode),
                        now)
                .ifPresent(change -> {
                    marker.markWindChanged(siteId, sonic, window, change, now);
                    catalogue
                            .instrument(series)
                            .map(Instrument::level)
                            .ifPresent(level -> marker.markWindChanged(siteId, level, window, change, now));
                });
    }

    /**
     * Stores a wind profile that this application computed, or null where it has been withdrawn.
     *
     * @param unchanged whether it is known to be the one that was stored before, even if that has expired
     */
    void wind(MethodAssignment assignment, Span window, byte @Nullable [] encoded, boolean unchanged, long now) {
        boolean returned = unchanged || (encoded != null && restoring.contains(assignment.series(), window.start()));
        replace(EntryKind.WIND, assignment.series(), window, Optional.ofNullable(encoded), now)
                .ifPresent(change -> marker.markWindChanged(
                        assignment.site().id(),
                        assignment.subject(),
                        start(window),
                        returned ? PeriodMarker.Change.RETURNED : change,
                        now));
    }

    /** Stores a sonic's result if it is a boom of a level, or null where it has been withdrawn. */
    void boom(MethodAssignment assignment, Span window, byte @Nullable [] encoded, long now) {
        String level = assignment.instrument().level();
        // A sonic that has left its level keeps nothing that would be out of date when it joins one again.
        replace(EntryKind.BOOM, assignment.series(), window, Optional.ofNullable(level == null ? null : encoded), now);
        if (level != null) {
            // Even an unchanged result counts, since the level may have lost a boom.
            catalogue
                    .find(new Series(assignment.site().id(), level, assignment.task()))
                    .ifPresent(mean -> pending.mark(mean, mean.configAt(window.start()), start(window), true, now));
        }
    }

    /** The instant by which a result is looked up. */
    private static Span start(Span window) {
        return new Span(window.start(), window.start() + 1);
    }

    /** Puts the content, or removes the entry if there is none. Returns empty if that has changed nothing. */
    private Optional<PeriodMarker.Change> replace(
            EntryKind entryKind, Series series, Span window, Optional<byte[]> content, long now) {
        Bytes key = series.key(entryKind)
                .number(window.start())
                .number(window.end())
                .build();
        InputStore.Entry earlier = store.find(key);
        if (content.isEmpty()) {
            Optional.ofNullable(earlier).ifPresent(store::remove);
            return Optional.ofNullable(earlier).map(PeriodMarker.Change::replacing);
        }
        boolean same = earlier != null && !earlier.expired() && Arrays.equals(store.content(earlier), content.get());
        if (!same || entryKind.expires()) {
            store.put(entryKind, key, window, 1, AppliedSettings.NO_STAMP, content.get(), now);
        }
        return same ? Optional.empty() : Optional.of(PeriodMarker.Change.replacing(earlier));
    }
}
