package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.OutdatedPeriod;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the log and the topic {@code corrections} how far each subject's corrections have come, and names the periods that lack their files. */
final class CorrectionProgress {
    private static final Logger LOG = LoggerFactory.getLogger(CorrectionProgress.class);

    private static final long PUBLISH_MILLIS = 2 * Span.SECOND;
    private static final long LOG_MILLIS = 30 * Span.SECOND;

    /** If none of a subject's periods has moved on for this long, its files may be gone. */
    private static final long GIVE_UP_MILLIS = 30 * Span.SECOND;

    private static final int MOST_LISTED = 100;
    private static final int MOST_NAMED = 5;

    private final TaskState task;
    private final String service;

    /** The subjects whose record is still to change. */
    private final Map<Series, Times> active = new TreeMap<>();

    private long lastPublished;

    private static final class Times {
        private long changed;
        private long logged;
    }

    CorrectionProgress(TaskState task, String service, long now) {
        this.task = task;
        this.service = service;
        Stream.of(
                        task.corrections().queued,
                        task.corrections().unreported,
                        task.corrections().toAmend,
                        task.corrections().amending)
                .forEach(spans -> spans.series().forEach(series -> touch(series.ofSubject(), now)));
        // A stop can come between the last period and the record that says so.
        StoreKey.on(EntryKind.CORRECTION)
                .forEachIn(task.index(), record -> touch(Series.next(StoreKey.parts(record.key)), now));
    }

    /** Starts a subject's record anew, for periods that have just been queued. */
    void begin(Series subject, Collection<String> causes, long now) {
        List<Span> left = left(subject);
        if (left.isEmpty()) {
            return;
        }
        List<String> methods = task.corrections().queued.seriesOf(subject).stream()
                .map(this::method)
                .distinct()
                .toList();
        LOG.info(
                "{}: {}; computing {} of {} again, {}",
                subject.subjectKey(),
                String.join("; ", causes.stream().limit(MOST_LISTED).toList()),
                hours(seconds(left)),
                String.join(", ", methods),
                named(left));
        publish(
                subject,
                Instant.ofEpochMilli(now),
                causes.stream().limit(MOST_LISTED).toList(),
                0);
        touch(subject, now).logged = now;
    }

    boolean hasWork() {
        return !active.isEmpty() || task.corrections().hasChanged();
    }

    /** @param atOnce whether to publish even if the last records were published a moment ago */
    void step(long now, boolean atOnce) {
        if (!atOnce && now - lastPublished < PUBLISH_MILLIS) {
            return;
        }
        lastPublished = now;
        task.corrections().takeChanged().forEach(subject -> touch(subject, now));
        active.entrySet().removeIf(subject -> !update(subject.getKey(), subject.getValue(), now));
    }

    /** Withdraws the record of a subject that has been forgotten. */
    void withdraw(Series subject) {
        stored(subject).ifPresent(record -> {
            task.index().put(subject.key(EntryKind.CORRECTION).build(), null);
            task.output().send(Topic.CORRECTIONS, Keys.of(record), null);
        });
    }

    private Times touch(Series subject, long now) {
        Times times = active.computeIfAbsent(subject, absent -> new Times());
        times.changed = now;
        return times;
    }

    /** Returns whether the subject has periods left. */
    private boolean update(Series subject, Times times, long now) {
        if (task.catalogue().of(subject.site(), subject.subject()).isEmpty()) {
            return false;
        }
        CorrectionState state = task.corrections();
        if (now - times.changed >= GIVE_UP_MILLIS
                && state.queued.seriesOf(subject).isEmpty()) {
            report(subject);
        }
        Optional<Correction> earlier = stored(subject);
        long left = seconds(left(subject));
        boolean running = earlier.filter(record -> record.getSecondsLeft() > 0).isPresent();
        if (!running && !state.unreported.seriesOf(subject).isEmpty()) {
            publish(subject, Instant.ofEpochMilli(now), List.of("new input needs files to be read again"), 0);
        } else if (earlier.isPresent()) {
            publish(
                    subject,
                    earlier.get().getTime(),
                    earlier.get().getChanges(),
                    earlier.get().getSeconds());
        }
        if (running && left == 0) {
            long outdated = seconds(spans(state.marked, subject));
            LOG.info(
                    "{}: the correction has ended{}",
                    subject.subjectKey(),
                    outdated == 0 ? "" : "; " + hours(outdated) + " of results have the warning earlier-settings");
        } else if (running && now - times.logged >= LOG_MILLIS) {
            times.logged = now;
            LOG.info(
                    "{}: {} of {} are left to correct",
                    subject.subjectKey(),
                    hours(left),
                    hours(Math.max(left, earlier.orElseThrow().getSeconds())));
        }
        return left > 0;
    }

    private void report(Series subject) {
        StoredSpans unreported = task.corrections().unreported;
        List<Span> periods = spans(unreported, subject);
        if (!periods.isEmpty()) {
            task.output()
                    .reportFault(
                            subject.subjectKey() + " " + named(periods),
                            subject.subjectKey(),
                            "results wait for files, their own or those of the rain, wind or stability that they use: the stored input has passed the revision horizon or was read with earlier settings."
                                    + " Exclusions are applied, and outdated results have the warning earlier-settings."
                                    + " Unless ingest is still reading, the files are gone: put them back, or remove the results with 'eddystream forget'");
            unreported.seriesOf(subject).forEach(series -> unreported.remove(series, Span.ALWAYS));
        }
    }

    private void publish(Series subject, Instant began, List<String> causes, long seconds) {
        StoredSpans marked = task.corrections().marked;
        List<OutdatedPeriod> outdated = marked.seriesOf(subject).stream()
                .flatMap(series -> marked.of(series).stream()
                        .limit(MOST_LISTED)
                        .map(span -> new OutdatedPeriod(
                                method(series), Instant.ofEpochMilli(span.start()), Instant.ofEpochMilli(span.end()))))
                .sorted(Comparator.comparing(OutdatedPeriod::getStart))
                .limit(MOST_LISTED)
                .toList();
        long left = seconds(left(subject));
        Correction record = new Correction(
                subject.site(),
                subject.subject(),
                service,
                began,
                causes,
                Math.max(seconds, left),
                left,
                seconds(spans(marked, subject)),
                outdated);
        byte[] encoded = Records.encode(record);
        Bytes key = subject.key(EntryKind.CORRECTION).build();
        if (!Arrays.equals(encoded, task.index().get(key))) {
            task.index().put(key, encoded);
            task.output().send(Topic.CORRECTIONS, Keys.of(record), encoded);
        }
    }

    private Optional<Correction> stored(Series subject) {
        return Optional.ofNullable(
                        task.index().get(subject.key(EntryKind.CORRECTION).build()))
                .map(value -> (Correction) Records.decode(value));
    }

    private List<Span> left(Series subject) {
        CorrectionState state = task.corrections();
        List<Span> left = new ArrayList<>(task.pending().redone(subject));
        Stream.of(state.queued, state.toAmend, state.amending, state.unreported)
                .forEach(spans -> left.addAll(spans(spans, subject)));
        return Span.joined(left);
    }

    /** The periods of all the subject's assignments, joined. */
    private List<Span> spans(StoredSpans spans, Series subject) {
        return Span.joined(spans.seriesOf(subject).stream()
                .filter(series -> task.catalogue().find(series).isPresent())
                .flatMap(series -> spans.of(series).stream())
                .toList());
    }

    private String method(Series series) {
        return task.catalogue().methodOf(series.task());
    }

    private static long seconds(List<Span> spans) {
        return -Math.floorDiv(-spans.stream().mapToLong(Span::length).sum(), Span.SECOND);
    }

    private static String hours(long seconds) {
        return String.format(Locale.ROOT, "%.1f h", seconds / 3600.0);
    }

    private static String named(List<Span> spans) {
        return spans.size() <= MOST_NAMED
                ? spans.stream().map(Span::toString).collect(Collectors.joining(", "))
                : spans.size() + " periods within " + spans.get(0).hull(spans.get(spans.size() - 1));
    }
}
