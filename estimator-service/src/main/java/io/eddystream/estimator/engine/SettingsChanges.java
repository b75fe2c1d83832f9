package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Compares the network file with the settings that a task has applied, and queues the periods that the differences reach. */
final class SettingsChanges {
    private final TaskState task;
    private final RedoQueue queue;
    private final Removals removals;

    /** What has changed, in words, for each subject that has periods to redo. */
    private final Map<Series, Set<String>> causes = new TreeMap<>();

    private SettingsChanges(TaskState task, RedoQueue queue, Removals removals) {
        this.task = task;
        this.queue = queue;
        this.removals = removals;
    }

    /** Returns what has changed, in words, for each of the site's subjects that has periods to redo. */
    static Map<Series, Set<String>> apply(Site site, TaskState task, RedoQueue queue, Removals removals) {
        SettingsChanges changes = new SettingsChanges(task, queue, removals);
        List<MethodAssignment> assignments = task.catalogue().of(site);
        assignments.forEach(changes::ofAssignment);
        for (Instrument instrument : site.instruments()) {
            if (instrument.kind() == Kind.MET) {
                changes.ofStation(instrument, assignments);
            } else if (instrument.kind() == task.catalogue().kind()) {
                changes.ofInstrument(site, instrument);
            }
        }
        return changes.causes;
    }

    private void ofAssignment(MethodAssignment assignment) {
        Optional<SettingsTimeline> earlier = task.settings().replace(assignment.series(), assignment.settings());
        if (earlier.isPresent()) {
            assignment
                    .settings()
                    .changesFrom(earlier.get())
                    .forEach(change -> redo(assignment, List.of(change.span()), change.toString()));
        } else if (assignment.phase() != MethodAssignment.Phase.LEVEL) {
            // 0.1.0 applied an exclusion only to files that came after it. Its results are amended, not computed again.
            for (Span excluded : assignment.instrument().excluded()) {
                Span periods = assignment
                        .longestSampleReach()
                        .reaching(excluded.intersection(Span.ALWAYS))
                        .widened(assignment.extent(), 0);
                task.store()
                        .times(EntryKind.PUBLISHED, assignment.series(), periods)
                        .ifPresent(starts -> task.corrections().toAmend.add(assignment.series(), starts));
            }
        }
    }

    private void ofInstrument(Site site, Instrument instrument) {
        Series series = Series.of(instrument);
        Optional<String> level = task.settings().level(series);
        SettingsTimeline present = SettingsTimeline.of(instrument).withLinks(site, instrument);
        SettingsTimeline earlier = task.settings().replace(series, present).orElse(present);
        level.ifPresent(name -> removals.addIfUnused(site.id(), name));
        if (instrument.windFrom() != null
                && present.changesFrom(earlier).stream()
                        .anyMatch(change -> change.name().equals(SettingsTimeline.WIND_FROM))) {
            site.named(instrument.windFrom()).forEach(source -> askForWinds(series, source));
        }
    }

    /** Asks for a mast's winds from before the first that is stored, since 0.1.0 stored none. */
    private void askForWinds(Series lidar, Instrument source) {
        Span rays = task.store().times(EntryKind.SAMPLES, lidar, Span.ALWAYS).orElse(null);
        if (rays == null || source.kind() == Kind.LIDAR) {
            return;
        }
        boolean sonic = source.kind() == Kind.SONIC;
        Span wanted = rays.widened(InputWriter.LONGEST_READING, InputWriter.LONGEST_READING);
        long first = task.store()
                .times(sonic ? EntryKind.SONIC_WIND : EntryKind.WEATHER, Series.of(source), Span.ALWAYS)
                .map(Span::start)
                .orElse(wanted.end());
        if (first > rays.start()) {
            Request request = Requests.of(
                    Requests.REPROCESS,
                    source.site(),
                    source.id(),
                    new Span(wanted.start(), Math.min(first, wanted.end())),
                    lidar.subject() + " takes its wind from it");
            request.setMethod(sonic ? SonicMethods.FLUX.name() : "");
            task.output().send(request);
        }
    }

    /** Queues the periods that read the station's outdated records. They are marked, until those records come again. */
    private void ofStation(Instrument station, List<MethodAssignment> assignments) {
        SettingsTimeline present = SettingsTimeline.of(station);
        SettingsTimeline earlier =
                task.settings().replace(Series.of(station), present).orElse(present);
        List<SettingsTimeline.Change> changes = present.changesFrom(earlier).stream()
                .filter(change -> !change.name().equals(SettingsTimeline.EXCLUDE))
                .toList();
        if (changes.isEmpty()) {
            return;
        }
        String cause =
                station.id() + ": " + changes.stream().map(Object::toString).collect(Collectors.joining(", "));
        List<Span> wet = Span.joined(spans(changes).stream()
                .flatMap(span -> task.store().between(EntryKind.RAIN, Series.of(station), span).stream())
                .map(rain -> InputReader.mayBeWet(station, rain))
                .toList());
        List<Span> weather = spans(present.reading().changesFrom(earlier.reading())).stream()
                .flatMap(span -> task.store().times(EntryKind.WEATHER, Series.of(station), span).stream())
                .toList();
        for (MethodAssignment assignment : assignments) {
            List<Span> reached = new ArrayList<>(wet);
            // The edit may take back the one for which these were marked.
            reached.addAll(task.corrections().marked.of(assignment.series()));
            if (assignment.reads(Input.WEATHER) || assignment.windSource().equals(station.id())) {
                weather.forEach(span -> reached.add(span.widened(InputWriter.LONGEST_READING, assignment.extent())));
            }
            redo(assignment, Span.joined(reached), cause);
        }
    }

    private static List<Span> spans(List<SettingsTimeline.Change> changes) {
        return Span.joined(changes.stream().map(SettingsTimeline.Change::span).toList());
    }

    private void redo(MethodAssignment assignment, List<Span> spans, String cause) {
        if (queue.add(assignment, spans)) {
            causes.computeIfAbsent(assignment.series().ofSubject(), subject -> new LinkedHashSet<>())
                    .add(cause);
        }
    }
}
