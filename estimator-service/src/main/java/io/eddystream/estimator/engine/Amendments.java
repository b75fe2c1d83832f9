package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.Reason;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Amends the published results of periods that cannot be computed again. It applies exclusions and rain to them, and marks
 * those that were made with earlier settings. The store has only their checksums, so they are read back from their topics,
 * one site at a time. Values that an amendment clears are stored, so that an exclusion can be taken back.
 */
final class Amendments implements AutoCloseable {
    /** By how much the clocks of the instances that published a topic can differ. */
    private static final long CLOCK_SLACK = Span.DAY;

    private final TaskState task;
    private final ResultPublisher publisher;
    private final Cluster cluster;
    /** For each topic that is still to be read, when the wanted results were published. */
    private final Map<Topic, Span> searches = new EnumMap<>(Topic.class);

    private String site = "";
    private Cluster.@Nullable Scan scan;

    Amendments(TaskState task, ResultPublisher publisher, Cluster cluster) {
        this.task = task;
        this.publisher = publisher;
        this.cluster = cluster;
    }

    boolean hasWork() {
        return isScanning() || nextSite().isPresent();
    }

    /** The periods of an instrument that is gone from the network file stay until it is back. */
    private Optional<String> nextSite() {
        return Stream.of(task.corrections().amending, task.corrections().toAmend)
                .flatMap(this::assigned)
                .map(Series::site)
                .findFirst();
    }

    private Stream<Series> assigned(StoredSpans spans) {
        return spans.series().stream()
                .filter(series -> task.catalogue().find(series).isPresent());
    }

    boolean isScanning() {
        return !searches.isEmpty();
    }

    /** Works until the deadline, by {@link System#nanoTime}. */
    void step(long now, long deadline) {
        InputReader reader = new InputReader(task.store(), task.settings(), PendingPeriods.Scope.ALL);
        while (hasWork() && System.nanoTime() - deadline < 0) {
            if (searches.isEmpty()) {
                begin();
            } else {
                search(searches.keySet().iterator().next(), reader, now);
            }
            if (searches.isEmpty()) {
                ofSite(task.corrections().amending)
                        .forEach(series -> task.corrections().amending.remove(series, Span.ALWAYS));
            }
        }
    }

    /** Takes the periods of the next site, and finds when their results were published. A scan that a restart ended begins again. */
    private void begin() {
        CorrectionState state = task.corrections();
        site = nextSite().orElseThrow();
        for (Series series : ofSite(state.toAmend)) {
            state.toAmend.of(series).forEach(span -> state.amending.add(series, span));
            state.toAmend.remove(series, Span.ALWAYS);
        }
        for (Series series : ofSite(state.amending)) {
            for (Span span : state.amending.of(series)) {
                state.marked.remove(series, span);
                task.published()
                        .forEach(
                                series,
                                span,
                                (id, published) -> searches.merge(
                                        id.topic(),
                                        new Span(
                                                published.time(),
                                                published.time() == 0
                                                        ? Span.ALWAYS.end()
                                                        : published.time() + CLOCK_SLACK),
                                        Span::hull));
            }
        }
    }

    private List<Series> ofSite(StoredSpans spans) {
        return assigned(spans).filter(series -> series.site().equals(site)).toList();
    }

    private void search(Topic topic, InputReader reader, long now) {

        if (scan == null) {
            scan = cluster.scan(topic, site, Objects.requireNonNull(searches.get(topic)));
        }
        boolean more = scan.next((key, value) -> {
            if (value != null) {
                amendIfWanted(topic, key, value, reader, now);
            }
        });
        if (!more) {
            close();
            searches.remove(topic);
        }
    }

    /** The topic also holds earlier versions of a result, which the checksum tells apart. */
    private void amendIfWanted(Topic topic, String key, byte[] record, InputReader reader, long now) {
        String[] parts = key.split("/", -1);
        if (parts.length != 5) {
            return;
        }
        for (MethodAssignment assignment : task.catalogue().of(site, parts[1])) {
            if (assignment.estimator().methodOn(topic).name().equals(parts[2])
                    && task.corrections().amending.first(assignment.series()).isPresent()) {
                Span window = window(parts);
                PeriodResults.ResultId id = new PeriodResults.ResultId(topic, window);
                Optional<PublishedResults.Published> published =
                        task.corrections().amending.contains(assignment.series(), window.start())
                                ? task.published().find(assignment.series(), id).filter(found -> found.is(record))
                                : Optional.empty();
                if (published.isPresent()) {
                    try {
                        amend(assignment, id, record, published.get().original(), reader, now);
                    } catch (KafkaException e) {
                        throw e;
                    } catch (RuntimeException e) {
                        // It may be wrong, and cannot say so.
                        publisher.withdraw(assignment.series(), id, now);
                        task.output()
                                .reportFault(
                                        key,
                                        assignment.series().subjectKey(),
                                        "the result could not be amended, and is withdrawn: " + DeadLetters.reason(e));
                    }
                }
            }
        }
    }

    private static Span window(String[] keyParts) {
        try {
            return Span.of(Instant.parse(keyParts[3]), Instant.parse(keyParts[4]));
        } catch (DateTimeException | ArithmeticException notOurs) {
            return new Span(Span.ALWAYS.end(), Span.ALWAYS.end());
        }
    }

    private void amend(
            MethodAssignment assignment,
            PeriodResults.ResultId id,
            byte[] published,
            byte[] kept,
            InputReader reader,
            long now) {
        byte[] original = kept.length > 0 ? kept : published;
        SpecificRecordBase result = (SpecificRecordBase) Records.decode(original);
        PendingPeriods.AssignedPeriod period =
                PendingPeriods.AssignedPeriod.holding(assignment, id.window().start());
        boolean outdated = isOutdated(period, result, reader);
        boolean cleared = false;
        for (SpecificRecordBase level : ResultLevels.of(result)) {
            Set<Reason> reasons = reader.excluded(assignment, ResultLevels.sampled(id.window(), level));
            reasons.removeIf(reason -> ResultLevels.isExcluded(level, reason));
            ExclusionFilter.apply(level, reasons);
            cleared |= !reasons.isEmpty();
        }
        ResultLevels.setMarked(result, outdated);
        if (outdated) {
            task.corrections().marked.add(assignment.series(), period.share());
        }
        if (!result.equals(Records.decode(published))) {
            byte[] amended = Records.encode(result);
            publisher.publish(assignment.series(), id, amended, cleared ? original : new byte[0], now);
            publisher.storeForLaterPhase(assignment, id, amended, false, now);
        } else if (task.corrections()
                .waiting
                .contains(assignment.series(), id.window().start())) {
            publisher.storeForLaterPhase(assignment, id, published, true, now);
        }
    }

    private boolean isOutdated(PendingPeriods.AssignedPeriod period, SpecificRecordBase result, InputReader reader) {
        MethodAssignment assignment = period.assignment();
        Span window = Fields.span(ResultLevels.window(result));
        Span read = period.config().samples().of(period.period());
        boolean readsWeather = assignment.reads(Input.WEATHER)
                || (assignment.reads(Input.WIND)
                        && assignment
                                .site()
                                .instrument(assignment.windSource())
                                .filter(source -> source.kind() == Kind.MET)
                                .isPresent());
        return task.settings().isOutdated(assignment, ResultLevels.window(result))
                || !task.corrections()
                        .corrected
                        .overlapping(assignment.series(), period.share())
                        .isEmpty()
                || reader.hasOutdatedBlocks(assignment.instrument(), read)
                || reader.hasOutdatedRain(assignment.site(), window)
                || (readsWeather && reader.anyOutdated(reader.weatherHeaders(assignment.site(), window)))
                || isExcludedWithoutCause(
                        assignment, result, assignment.instrument().kind() == Kind.LIDAR ? read : window, reader);
    }

    /** @param sampled holds the result's samples. A lidar's can be longer than its window, by a length that an exclusion has cleared. */
    private static boolean isExcludedWithoutCause(
            MethodAssignment assignment, SpecificRecordBase result, Span sampled, InputReader reader) {
        Set<Reason> lifted = EnumSet.of(Reason.OPERATOR);
        // A lidar finds rain by itself too, which cannot be told from a gauge's.
        if (assignment.instrument().kind() == Kind.SONIC
                || !assignment.site().instruments(Kind.MET).isEmpty()) {
            lifted.add(Reason.PRECIPITATION);
        }
        lifted.removeAll(reader.excluded(assignment, sampled));
        return lifted.stream()
                .anyMatch(reason ->
                        ResultLevels.of(result).stream().allMatch(level -> ResultLevels.isExcluded(level, reason)));
    }

    @Override
    public void close() {
        if (scan != null) {
            scan.close();
            scan = null;
        }
    }
}
