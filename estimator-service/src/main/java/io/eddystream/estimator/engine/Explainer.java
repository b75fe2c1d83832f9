package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Records;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** Computes results of one method and subject again from the stored input, and gathers their evidence. It stores nothing. */
public final class Explainer {
    private final Catalogue catalogue;
    private final InputStore store;
    private final AppliedSettings settings;
    private final String method;
    private final List<MethodAssignment> assignments;

    /**
     * The evidence of a row.
     *
     * @param results the method's records for the row's window, one for each table; none if the input gives no such window
     */
    public record Explained(List<SpecificRecord> results, Evidence evidence) {}

    Explainer(
            Catalogue catalogue,
            InputStore store,
            AppliedSettings settings,
            String site,
            String subject,
            String method) {
        this.catalogue = catalogue;
        this.store = store;
        this.settings = settings;
        this.method = method;
        assignments = catalogue.publishing(site, subject, method);
    }

    /** The periods whose windows can hold a time. Only a sonic's windows and a scan's wind go beyond their period. */
    List<PendingPeriods.AssignedPeriod> periodsAt(long time) {
        List<PendingPeriods.AssignedPeriod> periods = new ArrayList<>();
        for (MethodAssignment assignment : assignments) {
            boolean beyond = catalogue.kind() == Kind.SONIC || assignment.phase() == MethodAssignment.Phase.WIND;
            long earliest = time - (beyond ? assignment.longestSampleReach().after() : 0);
            periods.addAll(PendingPeriods.periods(assignment, new Span(earliest, time + 1)));
        }
        return periods;
    }

    List<SpecificRecord> resultsAt(long time) {
        InputReader reader = newReader();
        return periodsAt(time).parallelStream()
                .flatMap(item -> ofMethod(PeriodWorker.results(item, reader, null)))
                .toList();
    }

    /**
     * @param height m above the ground; NaN for a row without one
     * @throws ExpiredException if input of the window has expired
     */
    Explained explain(Span window, double height, RawBlocks raw) {
        InputReader reader = newReader();
        for (MethodAssignment assignment : assignments) {
            PendingPeriods.AssignedPeriod item = PendingPeriods.AssignedPeriod.holding(assignment, window.start());
            // Of a method's tasks, the one with the window's length has it.
            if (assignments.size() > 1 && !item.period().equals(window)) {
                continue;
            }
            EvidenceCollector collector = new EvidenceCollector(method, window.start(), window.end(), height);
            List<SpecificRecord> results = ofMethod(PeriodWorker.results(item, reader, collector))
                    .filter(result -> Fields.span(ResultLevels.window((SpecificRecordBase) result))
                            .equals(window))
                    .toList();
            if (!results.isEmpty()) {
                Evidence evidence = assignment.phase() == MethodAssignment.Phase.LEVEL
                        ? ofLevel(assignment, window, raw)
                        : new InputEvidence(item, store, settings, reader, results, height)
                                .with(collector.evidence(), raw);
                return new Explained(results, evidence);
            }
        }
        return new Explained(List.of(), new Evidence(List.of(), List.of()));
    }

    /** The evidence of each boom, under its name. */
    private Evidence ofLevel(MethodAssignment level, Span window, RawBlocks raw) {
        List<Plot> plots = new ArrayList<>();
        List<Note> notes = new ArrayList<>(
                List.of(Note.remark("The level's row is the mean of those of its booms that have a value.")));
        for (Instrument boom : level.instruments()) {
            Series series = new Series(boom.site(), boom.id(), level.task());
            Optional<SpecificRecordBase> row = newReader()
                    .results(
                            EntryKind.BOOM,
                            series,
                            new Span(window.start(), window.start() + 1),
                            SpecificRecordBase.class)
                    .stream()
                    .filter(result -> Fields.span(ResultLevels.window(result)).equals(window))
                    .map(result -> ResultLevels.of(result).get(0))
                    .findFirst();
            notes.add(Note.remark(
                    "The boom " + boom.id() + row.map(Explainer::outcome).orElse(" has no row for this window.")));
            if (row.isPresent()) {
                Evidence own = new Explainer(catalogue, store, settings, boom.site(), boom.id(), method)
                        .explain(window, Fields.orNaN((Double) row.get().get("height")), raw)
                        .evidence();
                own.plots()
                        .forEach(plot -> plots.add(new Plot(
                                boom.id() + "/" + plot.name(),
                                boom.id() + ": " + plot.title(),
                                plot.caption(),
                                plot.x(),
                                plot.y(),
                                plot.curves(),
                                plot.second())));
                own.notes().forEach(note -> notes.add(new Note(note.subject(), boom.id() + ": " + note.text())));
            }
        }
        return new Evidence(plots, notes);
    }

    private static String outcome(SpecificRecordBase boom) {
        List<?> reasons = (List<?>) boom.get("excluded");
        if (!reasons.isEmpty()) {
            return reasons.stream().map(String::valueOf).collect(Collectors.joining(", ", " is excluded: ", "."));
        }
        return boom instanceof EpsilonLevel level
                ? String.format(Locale.ROOT, " gives %.4g m²/s³.", level.getEpsilon())
                : " has values.";
    }

    private Stream<SpecificRecord> ofMethod(PeriodResults results) {
        return results.encode().values().stream()
                .map(Records::decode)
                .filter(result -> ResultLevels.window((SpecificRecordBase) result)
                        .getMethod()
                        .equals(method));
    }

    private InputReader newReader() {
        return new InputReader(store, settings, PendingPeriods.Scope.ALL);
    }
}
