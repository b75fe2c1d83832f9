package io.eddystream.estimator.engine;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Gets back the expired input of periods that must be computed again: samples from ingest, and winds and booms' results
 * from the assignments that made them. What only comes back is no change, and
 * only the periods that wait are computed. Otherwise each period would ask for its neighbours', to the ends of the archive.
 */
final class ExpiredInput {
    /** Samples that are at most this far apart are asked for in one request. */
    private static final long LONGEST_GAP = Span.HOUR;

    private final TaskState task;
    private final Map<Series, List<Span>> wanted = new TreeMap<>();

    ExpiredInput(TaskState task) {
        this.task = task;
    }

    /** Lets a period wait for the entries that it lacks. Its published results are amended meanwhile. */
    void await(PendingPeriods.AssignedPeriod item, List<InputStore.Entry> lacking, long now) {
        Series series = item.assignment().series();
        task.corrections().waiting.add(series, item.share());
        // A level is computed again from its booms' amended results.
        if (item.assignment().phase() != MethodAssignment.Phase.LEVEL) {
            task.corrections().toAmend.add(series, item.share());
            task.corrections().unreported.add(series, item.share());
        }
        for (InputStore.Entry entry : lacking) {
            if (!entry.isOf(EntryKind.SAMPLES)) {
                compute(entry);
            } else if (!entry.isRequested(now) && !task.settings().isOutdated(entry)) {
                // Ingest and QC see to the blocks whose settings have changed.
                wanted.computeIfAbsent(entry.series(), absent -> new ArrayList<>())
                        .add(Span.holding(entry.time(), Span.MINUTE));
            }
        }
    }

    private void compute(InputStore.Entry result) {
        MethodAssignment source = task.catalogue().find(result.series()).orElse(null);
        if (source == null) {
            return;
        }
        PendingPeriods.AssignedPeriod period = PendingPeriods.AssignedPeriod.holding(source, result.time());
        if (task.pending().contains(period) || task.corrections().queued.contains(source.series(), result.time())) {
            return;
        }
        // A period that waits already has input that may have changed, so its results are no mere return.
        if (!task.corrections().waiting.contains(source.series(), result.time())) {
            task.corrections().restoring.add(source.series(), period.share());
        }
        task.pending().markDue(source, period.share());
    }

    /** Publishes the requests for samples that have been collected. */
    void flush(long now) {
        wanted.forEach((instrument, minutes) -> {
            for (Span widened : Span.joined(minutes.stream()
                    .map(minute -> minute.widened(0, LONGEST_GAP))
                    .toList())) {
                Span span = widened.widened(0, -LONGEST_GAP);
                task.store()
                        .between(EntryKind.SAMPLES, instrument, span)
                        .forEach(entry -> task.store().markRequested(entry, now));
                Request request = Requests.of(
                        Requests.RESEND,
                        instrument.site(),
                        instrument.subject(),
                        span,
                        "results are computed again, and their samples have expired");
                task.output().send(request);
            }
        });
        wanted.clear();
    }
}
