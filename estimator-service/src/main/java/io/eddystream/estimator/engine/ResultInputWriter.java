package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Records;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Stores the results that other assignments read (fluxes, winds and booms' ε), and marks those assignments' periods. */
final class ResultInputWriter {
    private static final byte[] NOTHING = {};

    private final Catalogue catalogue;
    private final InputStore store;
    private final PendingPeriods pending;
    private final PeriodMarker marker;

    ResultInputWriter(TaskState task) {
        catalogue = task.catalogue();
        store = task.store();
        pending = task.pending();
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
        Optional<byte[]> stability = usable.map(Flux::getStability).map(name -> name.getBytes(StandardCharsets.UTF_8));
        Span changed = replaceOfSonic(EntryKind.STABILITY, siteId, sonic, window, stability, now);
        if (site.stream()
                .flatMap(known -> known.stabilitySources().stream())
                .anyMatch(source -> source.id().equals(sonic))) {
            marker.markSiteChanged(siteId, user -> true, Input.STABILITY, changed, false, now);
        }
        Optional<byte[]> wind = usable.flatMap(MastWinds::of).map(Records::encode);
        Span windChanged = replaceOfSonic(EntryKind.SONIC_WIND, siteId, sonic, window, wind, now);
        marker.markWindChanged(siteId, sonic, windChanged, false, now);
        site.flatMap(known -> known.instrument(sonic))
                .map(Instrument::level)
                .ifPresent(level -> marker.markWindChanged(siteId, level, windChanged, false, now));
    }

    private @Nullable Span replaceOfSonic(
            EntryKind entryKind, String site, String sonic, Span window, Optional<byte[]> content, long now) {
        Bytes key = key(entryKind, new Series(site, sonic, ""), window);
        return replace(entryKind, key, content.isPresent() ? window : null, content.orElse(NOTHING), now);
    }

    /**
     * Stores a wind profile that this application computed, or null where it has been withdrawn.
     *
     * @param unchanged whether it is known to be the one that was stored before, even if that has expired
     */
    void wind(MethodAssignment assignment, Span window, byte @Nullable [] encoded, boolean unchanged, long now) {
        Bytes key = key(EntryKind.WIND, assignment.series(), window);
        InputStore.Entry earlier = store.find(key);
        boolean returned = unchanged || (encoded != null && earlier != null && earlier.isRequested(now));
        Span changed = replace(
                EntryKind.WIND,
                key,
                encoded == null ? null : window,
                Objects.requireNonNullElse(encoded, NOTHING),
                now);
        marker.markWindChanged(
                assignment.site().id(), assignment.subject(), changed == null ? null : start(window), returned, now);
    }

    /** Stores a sonic's result if it is a boom of a level, or null where it has been withdrawn. */
    void boom(MethodAssignment assignment, Span window, byte @Nullable [] encoded, long now) {
        String level = assignment.instrument().level();
        // A sonic that has left its level keeps nothing that would be out of date when it joins one again.
        replace(
                EntryKind.BOOM,
                key(EntryKind.BOOM, assignment.series(), window),
                encoded == null || level == null ? null : window,
                Objects.requireNonNullElse(encoded, NOTHING),
                now);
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

    /**
     * Puts the content, or removes the entry if it covers nothing, and returns the time span that has changed, or null
     * if none has.
     */
    private @Nullable Span replace(EntryKind entryKind, Bytes key, @Nullable Span covers, byte[] content, long now) {
        InputStore.Entry earlier = store.find(key);
        if (covers == null) {
            if (earlier == null) {
                return null;
            }
            store.remove(earlier);
            return earlier.covers();
        }
        boolean same = earlier != null && !earlier.expired() && Arrays.equals(store.content(earlier), content);
        if (!same || entryKind.expires()) {
            store.put(entryKind, key, covers, 1, AppliedSettings.NO_STAMP, content, now);
        }
        return same ? null : covers.hull(earlier == null ? covers : earlier.covers());
    }

    private static Bytes key(EntryKind entryKind, Series series, Span window) {
        return series.key(entryKind).number(window.start()).number(window.end()).build();
    }
}
