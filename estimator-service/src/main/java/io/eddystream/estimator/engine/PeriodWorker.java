package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.sonic.LevelMean;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Computes the periods that are due, and publishes what has changed. */
final class PeriodWorker {

    private static final Counter COMPUTED = Metrics.counter("eddystream.periods.computed");

    private final InputStore store;
    private final PendingPeriods pending;
    private final InputWriter writer;
    private final PublishedResults published;

    private final Output output;
    private final Map<String, Span> beyondHorizon = new TreeMap<>();

    /** Where results and dead letters go. */
    interface Output {
        void send(Topic topic, String key, byte @Nullable [] value);

        void reportFault(String origin, String key, String reason);
    }

    private record Outcome(
            PendingPeriods.AssignedPeriod item,
            Map<PeriodResults.ResultId, byte[]> records,
            @Nullable RuntimeException fault) {
        Map<PeriodResults.ResultId, byte[]> recordsOrThrow() {
            if (fault != null) {
                throw fault;
            }
            return records;
        }
    }

    PeriodWorker(
            InputStore store, PendingPeriods pending, InputWriter writer, PublishedResults published, Output output) {
        this.store = store;
        this.pending = pending;
        this.writer = writer;
        this.published = published;
        this.output = output;
    }

    /**
     * @param deadline by {@link System#nanoTime}; after it, the rest is left for a later transaction
     * @return whether all that the scope takes has been done
     */
    boolean work(long now, PendingPeriods.Scope scope, long deadline) {
        InputReader reader = new InputReader(store, scope);
        boolean finished = true;
        for (MethodAssignment.Phase phase : MethodAssignment.Phase.values()) {
            finished = finished && finish(phase, reader, now, scope, deadline);
        }

        beyondHorizon.forEach((key, span) -> output.reportFault(
                key + " " + span,
                key,
                "new input was not applied, because samples that it needs have passed the revision horizon;"
                        + " send the files around this time again"));
        beyondHorizon.clear();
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
            PeriodResults results = new PeriodResults(item);
            if (item.assignment().phase() == MethodAssignment.Phase.LEVEL) {
                average(item, reader, results);
            } else if (item.config().runs()) {
                new StoredJob(item, reader, results).run();
                COMPUTED.increment();
            }
            return new Outcome(item, results.encode(), null);
        } catch (RuntimeException e) {
            return new Outcome(item, Map.of(), e);
        }
    }

    private void commit(Outcome outcome, long now, boolean draining) {
        PendingPeriods.AssignedPeriod item = outcome.item();
        String key = item.assignment().site().id() + '/' + item.assignment().subject();
        try {
            publish(item, outcome.recordsOrThrow(), now);
        } catch (ExpiredException e) {
            // The rest of the files may still arrive.
            if (!draining && pending.postpone(item, now)) {
                return;
            }
            beyondHorizon.merge(key, item.period(), Span::hull);
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            // An earlier result would now depend on the order of arrival, so it is withdrawn.
            publish(item, Map.of(), now);
            output.reportFault(
                    key + " " + item.period(), key, item.assignment().task() + " failed: " + DeadLetters.reason(e));
        }
        pending.done(item);
    }

    private void average(PendingPeriods.AssignedPeriod item, InputReader reader, PeriodResults results) {
        MethodAssignment assignment = item.assignment();
        Map<Span, List<EpsilonLevel>> windows = new LinkedHashMap<>();
        for (Instrument boom : assignment.instruments()) {
            for (EpsilonProfile result : reader.results(
                    EntryKind.BOOM, boom.site(), boom.id(), assignment.task(), item.share(), EpsilonProfile.class)) {
                windows.computeIfAbsent(Fields.span(result.getWindow()), w -> new ArrayList<>())
                        .addAll(result.getLevels());
            }
        }
        windows.forEach((window, booms) -> results.addEpsilon(window, List.of(LevelMean.of(booms))));
    }

    private void publish(PendingPeriods.AssignedPeriod item, Map<PeriodResults.ResultId, byte[]> records, long now) {
        MethodAssignment assignment = item.assignment();
        Map<PeriodResults.ResultId, byte[]> current = published.within(assignment, item.share());
        records.forEach((id, record) -> {
            if (published.updateChecksum(assignment, id, record, current) && assignment.publishes()) {
                output.send(id.topic(), Keys.of(item.describe(id.window())), record);
            }
            storeForLaterPhase(assignment, id, record, now);
        });
        for (PeriodResults.ResultId id : current.keySet()) {
            if (!records.containsKey(id)) {
                published.removeChecksum(assignment, id);
                if (assignment.publishes()) {
                    output.send(id.topic(), Keys.of(item.describe(id.window())), null);
                }
                storeForLaterPhase(assignment, id, null, now);
            }
        }
    }

    /** Hands a result to the assignments of a later phase. */
    private void storeForLaterPhase(
            MethodAssignment assignment, PeriodResults.ResultId id, byte @Nullable [] record, long now) {
        String level = assignment.instrument().level();
        if (assignment.phase() == MethodAssignment.Phase.WIND && id.topic() == Topic.WIND) {
            writer.wind(assignment, id.window(), record, now);
        } else if (assignment.phase() == MethodAssignment.Phase.SAMPLES
                && level != null
                && id.topic() == Topic.EPSILON_SONIC) {
            writer.boom(assignment, level, id.window(), record, now);
        }
    }
}
