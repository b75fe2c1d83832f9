package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Marks as pending the periods that read changed input. */
final class PeriodMarker {
    private final Catalogue catalogue;
    private final InputStore store;
    private final PendingPeriods pending;
    private final AppliedSettings settings;
    private final CorrectionState corrections;

    PeriodMarker(TaskState task) {
        catalogue = task.catalogue();
        store = task.store();
        pending = task.pending();
        settings = task.settings();
        corrections = task.corrections();
    }

    /** @param returned whether the input has only come back after it expired, which concerns just the periods that wait for it */
    void mark(MethodAssignment user, Input input, Span changed, boolean returned, long now) {
        if (!returned) {
            pending.markChanged(user, input, changed, now);
            return;
        }
        for (MethodAssignment.Config config : user.configs()) {
            Reach reach = config.reach().get(input);
            if (reach != null) {
                Span reached = reach.reaching(changed);
                corrections
                        .waiting
                        .overlapping(user.series(), reached)
                        .forEach(waiting -> pending.mark(user, config, waiting.intersection(reached), false, now));
            }
        }
    }

    void markStationChanged(EntryKind entryKind, Series station, Span changed, long now) {
        boolean rain = entryKind == EntryKind.RAIN;
        markSiteChanged(station.site(), user -> true, rain ? Input.SAMPLES : Input.WEATHER, changed, false, now);
        if (!rain) {
            markWindChanged(station.site(), station.subject(), changed, false, now);
        }
    }

    void markWindChanged(String site, String source, @Nullable Span changed, boolean returned, long now) {
        markSiteChanged(site, user -> user.windSource().equals(source), Input.WIND, changed, returned, now);
    }

    /**
     * Marks the changed periods of a site's instruments. Instruments with no samples near the span are skipped; they
     * are marked when their samples arrive.
     */
    void markSiteChanged(
            String siteId,
            Predicate<MethodAssignment> chosen,
            Input input,
            @Nullable Span changed,
            boolean returned,
            long now) {
        if (changed == null) {
            return;
        }
        for (Instrument instrument : catalogue
                .network()
                .site(siteId)
                .map(site -> site.instruments(catalogue.kind()))
                .orElse(List.of())) {
            List<MethodAssignment> users = catalogue.of(siteId, instrument.id()).stream()
                    .filter(chosen)
                    .filter(user -> user.reads(input))
                    .toList();
            long margin =
                    users.stream().mapToLong(MethodAssignment::extent).max().orElse(0) + Span.MINUTE;
            if (!users.isEmpty()
                    && store.any(EntryKind.SAMPLES, Series.of(instrument), changed.widened(margin, margin))) {
                users.forEach(user -> mark(user, input, changed, returned, now));
            }
        }
        if (input == Input.SAMPLES) {
            queueForAbsent(siteId, changed);
        }
    }

    /** Queues rain for the instruments that are gone from the network file, in case they come back. */
    private void queueForAbsent(String site, Span wet) {
        Span near = wet.widened(InputWriter.LONGEST_READING, InputWriter.LONGEST_READING);
        for (Series series : settings.series(site)) {
            if (!series.task().isEmpty() && !catalogue.has(series) && store.any(EntryKind.PUBLISHED, series, near)) {
                corrections.queued.add(series, near);
            }
        }
    }
}
