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

    /** What has become of some input. */
    enum Change {
        /** It has only come back, which concerns just the periods that wait for it. */
        RETURNED,
        /** It is new, or differs in a way that the amendment of a result can see for itself. */
        NEW,
        /** It has replaced other input, or has been removed. Results that cannot be computed again get a warning. */
        CORRECTED;

        /** @param earlier what was stored in the input's place */
        static Change replacing(InputStore.@Nullable Entry earlier) {
            return earlier == null ? NEW : CORRECTED;
        }
    }

    PeriodMarker(TaskState task) {
        catalogue = task.catalogue();
        store = task.store();
        pending = task.pending();
        settings = task.settings();
        corrections = task.corrections();
    }

    void mark(MethodAssignment user, Input input, Span changed, Change change, long now) {
        if (change != Change.RETURNED) {
            pending.markChanged(user, input, changed, now);
        }
        for (MethodAssignment.Config config : user.configs()) {
            Reach reach = config.reach().get(input);
            if (reach == null) {
                continue;
            }
            Span reached = reach.reaching(changed).intersection(config.inForce());
            if (change == Change.RETURNED) {
                corrections
                        .waiting
                        .overlapping(user.series(), reached)
                        .forEach(waiting -> pending.mark(user, config, waiting.intersection(reached), false, now));
            } else {
                corrections.restoring.remove(user.series(), reached.widened(config.period(), config.period()));
            }
            if (change == Change.CORRECTED) {
                corrections.corrected.add(user.series(), reached);
            }
        }
    }

    void markStationChanged(EntryKind entryKind, Series station, Span changed, Change change, long now) {
        if (entryKind == EntryKind.RAIN) {
            markSiteChanged(station.site(), user -> true, Input.SAMPLES, changed, Change.NEW, now);
        } else {
            markSiteChanged(station.site(), user -> true, Input.WEATHER, changed, change, now);
            markWindChanged(station.site(), station.subject(), changed, change, now);
        }
    }

    void markWindChanged(String site, String source, Span changed, Change change, long now) {
        // A lidar's own wind changes with its own settings and samples.
        Change own = change == Change.CORRECTED ? Change.NEW : change;
        markSiteChanged(
                site,
                user -> user.windSource().equals(source) && user.subject().equals(source),
                Input.WIND,
                changed,
                own,
                now);
        markSiteChanged(
                site,
                user -> user.windSource().equals(source) && !user.subject().equals(source),
                Input.WIND,
                changed,
                change,
                now);
    }

    /**
     * Marks the changed periods of a site's instruments. Instruments with no samples near the span are skipped; they
     * are marked when their samples arrive.
     */
    void markSiteChanged(
            String siteId, Predicate<MethodAssignment> chosen, Input input, Span changed, Change change, long now) {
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
                users.forEach(user -> mark(user, input, changed, change, now));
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
