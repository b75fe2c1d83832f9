package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.sonic.LevelMean;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Computes the periods that are due, and publishes what has changed. */
final class PeriodWorker {

    private static final Counter COMPUTED = Metrics.counter("eddystream.periods.computed");

    private final TaskState task;
    private final PendingPeriods pending;
    private final ResultPublisher publisher;
    private final ExpiredInput expired;

    private record Outcome(
            PendingPeriods.AssignedPeriod item,
            Map<PeriodResults.ResultId, byte[]> records,
            boolean outdated,
            @Nullable RuntimeException fault) {
        Map<PeriodResults.ResultId, byte[]> recordsOrThrow() {
            if (fault != null) {
                throw fault;
            }
            return records;
        }
    }

    PeriodWorker(TaskState task, ResultPublisher publisher) {
        this.task = task;
        this.pending = task.pending();
        this.publisher = publisher;
        this.expired = new ExpiredInput(task);
    }

    /**
     * @param deadline by {@link System#nanoTime}; after it, the rest is left for a later transaction
     * @return whether all that the scope takes has been done
     */
    boolean work(long now, PendingPeriods.Scope scope, long deadline) {
        InputReader reader = new InputReader(task.store(), task.settings(), scope);
        boolean finished = true;
        for (MethodAssignment.Phase phase : MethodAssignment.Phase.values()) {
            finished = finished && finish(phase, reader, now, scope, deadline);
        }

        expired.flush(now);
        return finished;
    }

    private boolean finish(
            MethodAssignment.Phase phase, InputReader reader, long now, PendingPeriods.Scope scope, long deadline) {
        List<PendingPeriods.AssignedPeriod> due;
        do {
            due = pending.due(phase, now, scope, Scheduling.BATCH_PERIODS);
            for (int done = 0; done < due.size(); ) {
                long pause = System.nanoTime() + Math.min(Scheduling.PUBLISH_NANOS, deadline - System.nanoTime());
                for (Outcome outcome :
                        ParallelExecutor.run(due.subList(done, due.size()), item -> compute(item, reader), pause)) {
                    commit(outcome, now, scope == PendingPeriods.Scope.ALL);
                    done++;
                }
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
            }
        } while (due.size() == Scheduling.BATCH_PERIODS);
        return true;
    }

    /** Computes one period. It can run on any thread, and so it only reads the stores. */
    private Outcome compute(PendingPeriods.AssignedPeriod item, InputReader reader) {
        try {
            PeriodResults results = results(item, reader, null);
            if (item.assignment().phase() != MethodAssignment.Phase.LEVEL
                    && item.config().runs()) {
                COMPUTED.increment();
            }
            return new Outcome(item, results.encode(), results.isOutdated(), null);
        } catch (RuntimeException e) {
            return new Outcome(item, Map.of(), false, e);
        }
    }

    /** @param collector null unless a result is being explained */
    static PeriodResults results(
            PendingPeriods.AssignedPeriod item, InputReader reader, @Nullable EvidenceCollector collector) {
        PeriodResults results = new PeriodResults(item);
        if (item.assignment().phase() == MethodAssignment.Phase.LEVEL) {
            average(item, reader, results);
        } else if (item.config().runs()) {
            new StoredJob(item, reader, results, collector).run();
        }
        return results;
    }

    private void commit(Outcome outcome, long now, boolean draining) {
        PendingPeriods.AssignedPeriod item = outcome.item();
        Series series = item.assignment().series();
        try {
            publisher.replace(item, outcome.recordsOrThrow(), now);
            task.corrections()
                    .computed(
                            series,
                            item.share(),
                            outcome.outdated() && !outcome.records().isEmpty());
        } catch (ExpiredException e) {
            // The rest of the files may still arrive.
            if (!draining && pending.postpone(item, now)) {
                return;
            }
            expired.await(item, e.entries(), now);
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            // An earlier result would now depend on the order of arrival, so it is withdrawn.
            publisher.replace(item, Map.of(), now);
            task.corrections().computed(series, item.share(), false);
            task.output()
                    .reportFault(
                            series.subjectKey() + " " + item.period(),
                            series.subjectKey(),
                            item.assignment().task() + " failed: " + DeadLetters.reason(e));
        }
        pending.done(item);
    }

    private static void average(PendingPeriods.AssignedPeriod item, InputReader reader, PeriodResults results) {
        MethodAssignment assignment = item.assignment();
        Map<Span, List<SpecificRecordBase>> windows = new LinkedHashMap<>();
        for (Instrument boom : assignment.instruments()) {
            for (SpecificRecordBase result : reader.results(
                    EntryKind.BOOM,
                    new Series(boom.site(), boom.id(), assignment.task()),
                    item.share(),
                    SpecificRecordBase.class)) {
                if (ResultLevels.isMarked(result)) {
                    results.markOutdated();
                }
                windows.computeIfAbsent(Fields.span(ResultLevels.window(result)), w -> new ArrayList<>())
                        .addAll(ResultLevels.of(result));
            }
        }
        windows.forEach((window, booms) -> {
            if (booms.get(0) instanceof MomentsLevel) {
                results.addMoments(window, List.of(LevelMean.ofVariances(as(MomentsLevel.class, booms))));
            } else {
                results.addEpsilon(window, List.of(LevelMean.of(as(EpsilonLevel.class, booms))));
            }
        });
    }

    private static <L> List<L> as(Class<L> type, List<SpecificRecordBase> levels) {
        return levels.stream().map(type::cast).toList();
    }
}
