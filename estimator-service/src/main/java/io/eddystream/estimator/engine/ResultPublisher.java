package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Publishes and withdraws results, and hands them to the assignments of later phases. */
final class ResultPublisher {
    private final TaskState task;
    private final ResultInputWriter writer;

    ResultPublisher(TaskState task) {
        this.task = task;
        this.writer = new ResultInputWriter(task);
    }

    /** Makes these records the results of a period: publishes those that differ, and withdraws any others. */
    void replace(PendingPeriods.AssignedPeriod item, Map<PeriodResults.ResultId, byte[]> records, long now) {
        Series series = item.assignment().series();
        Map<PeriodResults.ResultId, PublishedResults.Published> current =
                task.published().within(series, item.share());
        records.forEach((id, record) -> {
            PublishedResults.Published earlier = current.remove(id);
            if (earlier == null || !earlier.is(record)) {
                publish(series, id, record, new byte[0], now);
            } else if (earlier.original().length > 0) {
                // The input may have changed since those values were computed.
                task.published()
                        .put(
                                series,
                                id,
                                new PublishedResults.Published(earlier.checksum(), earlier.time(), new byte[0]));
            }
            storeForLaterPhase(item.assignment(), id, record, false, now);
        });
        current.keySet().forEach(id -> withdraw(series, id, now));
    }

    /** @param original see {@link PublishedResults.Published} */
    void publish(Series series, PeriodResults.ResultId id, byte[] record, byte[] original, long now) {
        send(series, id, record);
        task.published().put(series, id, new PublishedResults.Published(Records.checksum(record), now, original));
    }

    /**
     * Withdraws an instrument's results whose windows overlap samples that are gone. They are not left until their periods
     * are computed again, because the other samples of those periods may have expired.
     */
    void withdrawOverlapping(Series instrument, Span gone, long now) {
        for (String name : task.catalogue().tasks()) {
            Series series = new Series(instrument.site(), instrument.subject(), name);
            long longest =
                    task.catalogue().find(series).map(MethodAssignment::extent).orElse(Span.DAY);
            for (PeriodResults.ResultId id :
                    task.published().within(series, gone.widened(longest, 0)).keySet()) {
                if (id.window().overlaps(gone)) {
                    withdraw(series, id, now);
                }
            }
        }
    }

    /** Withdraws a result, also of a series that the network file no longer has. */
    void withdraw(Series series, PeriodResults.ResultId id, long now) {
        task.published().remove(series, id);
        // When a window's length changes, its key can pass to another task of the method.
        if (task.catalogue().otherTasksOfMethod(series.task()).stream()
                .noneMatch(other -> task.published()
                        .find(new Series(series.site(), series.subject(), other), id)
                        .isPresent())) {
            send(series, id, null);
        }
        task.catalogue().find(series).ifPresent(assignment -> storeForLaterPhase(assignment, id, null, false, now));
    }

    /** As {@link #withdraw}, and from the topic even if its method has since moved to another application, which may not know of it. */
    void withdrawForGood(Series series, PeriodResults.ResultId id, long now) {
        withdraw(series, id, now);
        if (!task.catalogue().publishes(series.task())) {
            task.output().send(id.topic(), key(series, id), null);
        }
    }

    private void send(Series series, PeriodResults.ResultId id, byte @Nullable [] record) {
        if (task.catalogue().publishes(series.task())) {
            task.output().send(id.topic(), key(series, id), record);
        }
    }

    private String key(Series series, PeriodResults.ResultId id) {
        return Keys.ofResult(
                series.site(),
                series.subject(),
                task.catalogue().methodOf(series.task(), id.topic()),
                Instant.ofEpochMilli(id.window().start()),
                Instant.ofEpochMilli(id.window().end()));
    }

    /**
     * @param record null if it has been withdrawn
     * @param unchanged whether it is known to be the result that was stored before, even if that has expired
     */
    void storeForLaterPhase(
            MethodAssignment assignment,
            PeriodResults.ResultId id,
            byte @Nullable [] record,
            boolean unchanged,
            long now) {
        if (assignment.phase() == MethodAssignment.Phase.WIND && id.topic() == Topic.WIND) {
            writer.wind(assignment, id.window(), record, unchanged, now);
        } else if (assignment.phase() == MethodAssignment.Phase.SAMPLES
                && isAveragedOverBooms(assignment, id.topic())) {
            writer.boom(assignment, id.window(), record, now);
        }
    }

    private static boolean isAveragedOverBooms(MethodAssignment assignment, Topic topic) {
        return assignment.instrument().kind() == Kind.SONIC && (topic == Topic.EPSILON_SONIC || topic == Topic.MOMENTS);
    }
}
