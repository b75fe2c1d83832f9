package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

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
                    .forEach(change -> redo(assignment, change.span(), change.toString()));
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

    /** Withdraws the results of a level that its last boom has left. */
    private void ofInstrument(Site site, Instrument instrument) {
        task.settings()
                .replace(Series.of(instrument), SettingsTimeline.of(instrument).withLinks(site, instrument))
                .map(earlier -> earlier.at(0).get(SettingsTimeline.LEVEL))
                .filter(level -> site.named(level).isEmpty())
                .ifPresent(level -> removals.add(Requests.of(
                        Requests.FORGET, site.id(), level, Span.ALWAYS, "no sonic has this level any more")));
    }

    /** Queues the periods that read the station's outdated records. They are marked, until those records come again. */
    private void ofStation(Instrument station, List<MethodAssignment> assignments) {
        SettingsTimeline present = SettingsTimeline.of(station);
        SettingsTimeline earlier =
                task.settings().replace(Series.of(station), present).orElse(present);
        for (SettingsTimeline.Change change : present.changesFrom(earlier)) {
            String cause = station.id() + ": " + change;
            List<Span> wet = task.store().between(EntryKind.RAIN, Series.of(station), change.span()).stream()
                    .map(rain -> InputReader.mayBeWet(station, rain))
                    .toList();
            boolean read = !change.name().equals(SettingsTimeline.EXCLUDE);
            boolean weather = present.reading().changesFrom(earlier.reading()).contains(change);
            Optional<Span> readings = weather
                    ? task.store().times(EntryKind.WEATHER, Series.of(station), change.span())
                    : Optional.empty();
            for (MethodAssignment assignment : read ? assignments : List.<MethodAssignment>of()) {
                Span.joined(wet).forEach(span -> redo(assignment, span, cause));
                // The edit may take back the one for which these were marked.
                task.corrections()
                        .marked
                        .overlapping(assignment.series(), change.span())
                        .forEach(span -> redo(assignment, span, cause));
                if (assignment.reads(Input.WEATHER) || assignment.windSource().equals(station.id())) {
                    readings.ifPresent(span ->
                            redo(assignment, span.widened(InputWriter.LONGEST_READING, assignment.extent()), cause));
                }
            }
        }
    }

    private void redo(MethodAssignment assignment, Span span, String cause) {
        if (queue.add(assignment, span).isPresent()) {
            causes.computeIfAbsent(assignment.series().ofSubject(), subject -> new LinkedHashSet<>())
                    .add(cause);
        }
    }
}
