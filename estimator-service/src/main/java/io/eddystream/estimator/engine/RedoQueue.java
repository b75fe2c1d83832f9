package io.eddystream.estimator.engine;

import io.eddystream.estimator.Reach;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The periods that are to be computed again. They become pending a few hours at a time, so that an archive never fills the memory. */
final class RedoQueue {
    private static final long STEP = 6 * Span.HOUR;

    private final TaskState task;

    RedoQueue(TaskState task) {
        this.task = task;
    }

    /** Queues the assignment's periods that read from the spans, and returns whether any of them can have data. */
    boolean add(MethodAssignment assignment, List<Span> changed) {
        Reach reach = assignment.longestSampleReach();
        boolean any = false;
        Span data = changed.stream()
                .map(reach::reaching)
                .reduce(Span::hull)
                .flatMap(all -> withData(assignment, all))
                .orElse(null);
        for (Span span : changed) {
            if (data != null && reach.reaching(span).overlaps(data)) {
                task.corrections()
                        .queued
                        .add(assignment.series(), reach.reaching(span).intersection(data));
                task.corrections()
                        .restoring
                        .remove(
                                assignment.series(),
                                reach.reaching(span).widened(assignment.extent(), assignment.extent()));
                any = true;
            }
        }
        return any;
    }

    /** The part of a span from the first to the last period that has a result or samples. */
    private Optional<Span> withData(MethodAssignment assignment, Span periods) {
        Reach reach = assignment.longestSampleReach();
        List<Span> stored = new ArrayList<>();
        task.store().times(EntryKind.PUBLISHED, assignment.series(), periods).ifPresent(stored::add);
        for (Instrument instrument : assignment.instruments()) {
            task.store()
                    .times(
                            EntryKind.SAMPLES,
                            Series.of(instrument),
                            reach.of(periods).widened(Span.MINUTE, 0))
                    .ifPresent(minutes -> stored.add(reach.reaching(minutes.widened(0, Span.MINUTE - 1))));
        }
        return stored.stream().reduce(Span::hull).map(periods::intersection).filter(span -> span.length() > 0);
    }

    /** The queued periods of an instrument that is gone from the network file stay until it is back. */
    private Stream<MethodAssignment> assignments() {
        return task.corrections().queued.series().stream().flatMap(series -> task.catalogue().find(series).stream());
    }

    boolean hasWork() {
        return assignments().findAny().isPresent();
    }

    /** Makes the next periods pending. A subject's methods go together, since they read the same blocks. */
    void step() {
        while (!task.pending().isBacklogFull() && hasWork()) {
            Series subject = assignments().findFirst().orElseThrow().series().ofSubject();
            task.catalogue().of(subject.site(), subject.subject()).forEach(this::step);
        }
    }

    private void step(MethodAssignment assignment) {
        Series series = assignment.series();
        Span queued = task.corrections().queued.first(series).orElse(null);
        if (queued == null) {
            return;
        }
        long start = withData(assignment, queued).map(Span::start).orElse(queued.end());
        Span taken =
                new Span(start, Math.min(queued.end(), Span.holding(start, STEP).end()));
        if (taken.length() > 0) {
            for (PeriodResults.ResultId id :
                    task.published().within(series, taken).keySet()) {
                task.pending()
                        .markDue(
                                assignment,
                                new Span(id.window().start(), id.window().start() + 1));
            }
            Reach reach = assignment.longestSampleReach();
            for (Span minutes : minutesWithSamples(assignment, reach.of(taken).widened(Span.MINUTE, 0))) {
                task.pending().markDue(assignment, reach.reaching(minutes).intersection(taken));
            }
        }
        task.corrections().queued.remove(series, new Span(queued.start(), taken.end()));
    }

    private List<Span> minutesWithSamples(MethodAssignment assignment, Span span) {
        return Span.joined(assignment.instruments().stream()
                .flatMap(instrument -> task.store().between(EntryKind.SAMPLES, Series.of(instrument), span).stream())
                .map(block -> Span.holding(block.time(), Span.MINUTE))
                .toList());
    }
}
