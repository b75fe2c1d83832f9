package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.Reason;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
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
        return !task.corrections().amending.isEmpty()
                || !task.corrections().toAmend.isEmpty()
                || isScanning();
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
        site = (state.amending.isEmpty() ? state.toAmend : state.amending)
                .series()
                .get(0)
                .site();
        for (Series series : ofSite(state.toAmend)) {
            state.toAmend.of(series).forEach(span -> state.amending.add(series, span));
            state.toAmend.remove(series, Span.ALWAYS);
        }
        for (Series series : ofSite(state.amending)) {
            for (Span span : task.catalogue().find(series).isPresent() ? state.amending.of(series) : List.<Span>of()) {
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
        return spans.series().stream()
                .filter(series -> series.site().equals(site))
                .toList();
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
            if (assignment.estimator().method().name().equals(parts[2])
                    && task.corrections().amending.first(assignment.series()).isPresent()) {
                Span window = window(parts);
                PeriodResults.ResultId id = new PeriodResults.ResultId(topic, window);
                Optional<PublishedResults.Published> published =
                        task.corrections().amending.contains(assignment.series(), window.start())
                                ? task.published().find(assignment.series(), id).filter(found -> found.is(record))
                                : Optional.empty();
                if (published.isPresent()) {
                    amend(assignment, id, record, published.get().original(), reader, now);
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
            Set<Reason> reasons = reader.excluded(assignment, sampled(id.window(), level));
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
        // A lidar's sample can be longer than its window, by a length that an exclusion has cleared.
        Span mayHaveExcluded = assignment.instrument().kind() == Kind.LIDAR ? read : window;
        return task.settings().isOutdated(assignment, ResultLevels.window(result))
                || reader.hasOutdatedBlocks(assignment.instrument(), read)
                || reader.hasOutdatedRain(assignment.site(), window)
                || (!assignment.instrument().ruledOut(mayHaveExcluded)
                        && ResultLevels.of(result).stream()
                                .anyMatch(level -> ResultLevels.isExcluded(level, Reason.OPERATOR)));
    }

    /** The time of a level's samples: its window, and for {@code lidar-variance} the sample that is centred on it. */
    private static Span sampled(Span window, SpecificRecordBase level) {
        if (level instanceof EpsilonLevel epsilon && epsilon.getSampleLength() != null) {
            long half = Math.round(epsilon.getSampleLength() * Span.SECOND / 2.0);
            return window.hull(new Span(window.middle() - half, window.middle() + half));
        }
        return window;
    }

    @Override
    public void close() {
        if (scan != null) {
            scan.close();
            scan = null;
        }
    }
}
