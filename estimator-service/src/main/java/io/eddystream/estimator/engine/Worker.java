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
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Computes the periods that are due, and publishes what has changed. */
final class Worker {
    private static final int BATCH = 2000;
    /** Results wait in memory for this long at most. */
    private static final long TURN_NANOS = Duration.ofSeconds(1).toNanos();

    private static final Counter COMPUTED = Metrics.counter("eddystream.periods.computed");

    private final Timeline timeline;
    private final Agenda agenda;
    private final Intake intake;
    private final Published published;

    private final Outlet outlet;
    private final Map<String, Span> beyondHorizon = new TreeMap<>();

    /** Where results and complaints go. */
    interface Outlet {
        void send(Topic topic, String key, byte @Nullable [] value);

        void complain(String origin, String key, String reason);
    }

    private record Outcome(
            Agenda.Item item,
            Map<Results.Slot, byte[]> records,
            @Nullable RuntimeException fault) {
        Map<Results.Slot, byte[]> recordsOrThrow() {
            if (fault != null) {
                throw fault;
            }
            return records;
        }
    }

    Worker(Timeline timeline, Agenda agenda, Intake intake, Published published, Outlet outlet) {
        this.timeline = timeline;
        this.agenda = agenda;
        this.intake = intake;
        this.published = published;
        this.outlet = outlet;
    }

    /**
     * @param deadline by {@link System#nanoTime}; after it, the rest is left for a later transaction
     * @return whether all that the scope takes has been done
     */
    boolean work(long now, Agenda.Scope scope, long deadline) {
        Reading reading = new Reading(timeline, scope);
        boolean finished = true;
        for (Duty.Phase phase : Duty.Phase.values()) {
            finished = finished && finish(phase, reading, now, scope, deadline);
        }

        beyondHorizon.forEach((key, span) -> outlet.complain(
                key + " " + span,
                key,
                "new input was not applied, because samples that it needs have passed the revision horizon;"
                        + " send the files around this time again"));
        beyondHorizon.clear();
        return finished;
    }

    private boolean finish(Duty.Phase phase, Reading reading, long now, Agenda.Scope scope, long deadline) {
        List<Agenda.Item> due;
        do {
            due = agenda.due(phase, now, scope, BATCH);
            for (int done = 0; done < due.size(); ) {
                long pause = System.nanoTime() + Math.min(TURN_NANOS, deadline - System.nanoTime());
                for (Outcome outcome : Crew.run(due.subList(done, due.size()), item -> compute(item, reading), pause)) {
                    settle(outcome, now, scope == Agenda.Scope.ALL);
                    done++;
                }
                if (System.nanoTime() - deadline > 0) {
                    return false;
                }
            }
        } while (due.size() == BATCH);
        return true;
    }

    /** Runs on any thread, and so only reads. */
    private Outcome compute(Agenda.Item item, Reading reading) {
        try {
            Results results = new Results(item);
            if (item.duty().phase() == Duty.Phase.LEVEL) {
                average(item, reading, results);
            } else if (item.term().runs()) {
                new StoredJob(item, reading, results).run();
                COMPUTED.increment();
            }
            return new Outcome(item, results.encode(), null);
        } catch (RuntimeException e) {
            return new Outcome(item, Map.of(), e);
        }
    }

    private void settle(Outcome outcome, long now, boolean draining) {
        Agenda.Item item = outcome.item();
        String key = item.duty().site().id() + '/' + item.duty().subject();
        try {
            publish(item, outcome.recordsOrThrow(), now);
        } catch (ExpiredException e) {
            // The rest of the files may be on their way.
            if (!draining && agenda.postpone(item, now)) {
                return;
            }
            beyondHorizon.merge(key, item.period(), Span::hull);
        } catch (KafkaException e) {
            throw e;
        } catch (RuntimeException e) {
            // An earlier result would now depend on the order of arrival, so it goes too.
            publish(item, Map.of(), now);
            outlet.complain(key + " " + item.period(), key, item.duty().task() + " failed: " + DeadLetters.reason(e));
        }
        agenda.done(item);
    }

    private void average(Agenda.Item item, Reading reading, Results results) {
        Duty duty = item.duty();
        Map<Span, List<EpsilonLevel>> windows = new LinkedHashMap<>();
        for (Instrument boom : duty.instruments()) {
            for (EpsilonProfile result : reading.results(
                    Shelf.BOOM, boom.site(), boom.id(), duty.task(), item.share(), EpsilonProfile.class)) {
                windows.computeIfAbsent(Fields.span(result.getWindow()), w -> new ArrayList<>())
                        .addAll(result.getLevels());
            }
        }
        windows.forEach((window, booms) -> results.addEpsilon(window, List.of(LevelMean.of(booms))));
    }

    private void publish(Agenda.Item item, Map<Results.Slot, byte[]> records, long now) {
        Duty duty = item.duty();
        Map<Results.Slot, byte[]> standing = published.within(duty, item.share());
        records.forEach((slot, record) -> {
            if (published.note(duty, slot, record, standing) && duty.publishes()) {
                outlet.send(slot.topic(), Keys.of(item.describe(slot.window())), record);
            }
            feedBack(duty, slot, record, now);
        });
        for (Results.Slot slot : standing.keySet()) {
            if (!records.containsKey(slot)) {
                published.forget(duty, slot);
                if (duty.publishes()) {
                    outlet.send(slot.topic(), Keys.of(item.describe(slot.window())), null);
                }
                feedBack(duty, slot, null, now);
            }
        }
    }

    /** Hands a result to the duties of a later phase. */
    private void feedBack(Duty duty, Results.Slot slot, byte @Nullable [] record, long now) {
        String level = duty.instrument().level();
        if (duty.phase() == Duty.Phase.WIND && slot.topic() == Topic.WIND) {
            intake.wind(duty, slot.window(), record, now);
        } else if (duty.phase() == Duty.Phase.SAMPLES && level != null && slot.topic() == Topic.EPSILON_SONIC) {
            intake.boom(duty, level, slot.window(), record, now);
        }
    }
}
