package io.eddystream.app.explain;

import io.eddystream.aggregate.explain.ChosenRow;
import io.eddystream.aggregate.explain.RowChoice;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.app.Text;
import io.eddystream.estimator.engine.Explainer;
import io.eddystream.estimator.engine.Replay;
import io.eddystream.estimator.explain.SampleBlock;
import io.eddystream.ingest.batch.SpanReader;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import io.eddystream.qc.QcService;
import io.eddystream.schemas.BlockId;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** One row, computed from the files by the readers, quality control and engine of {@code process}, without a broker. */
final class FileRun {
    private final RowChoice choice;
    private final Subject subject;
    private final Replay replay;
    private final Map<Instrument, SpanReader.Found> found = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private final List<Profile> results;
    private final Optional<ChosenRow> row;

    /**
     * @param ignored a folder whose files are no input
     * @throws ConfigurationException if there is no such row
     */
    static FileRun finding(RowChoice choice, Subject subject, Path ignored, boolean allFiles) {
        FileRun run = new FileRun(
                choice, subject, ignored, allFiles ? SpanReader.Search.ALL_FILES : SpanReader.Search.BY_NAMES);
        // Before it is said that there are no samples, every file is looked at.
        if (run.row.isEmpty() && !run.hasSamples() && run.own().anyMatch(files -> files.opened() < files.files())) {
            run = new FileRun(choice, subject, ignored, SpanReader.Search.BY_STARTS);
        }
        if (run.row.isEmpty()) {
            throw run.noWindow(allFiles);
        }
        return run;
    }

    private FileRun(RowChoice choice, Subject subject, Path ignored, SpanReader.Search search) {
        this.choice = choice;
        this.subject = subject;
        replay = new Replay(
                subject.network(),
                subject.site(),
                subject.name(),
                subject.method().name(),
                choice.time());
        replay.needs().entrySet().parallelStream()
                .map(need -> Map.entry(
                        need.getKey(),
                        SpanReader.read(subject.network(), need.getKey(), need.getValue(), List.of(ignored), search)))
                .toList()
                .forEach(read -> add(read.getKey(), read.getValue()));
        results = replay.results().stream().map(Profile::of).toList();
        problems.addAll(replay.faults());
        try {
            row = choice.among(results);
        } catch (RowChoice.NoSuchRowException e) {
            throw new ConfigurationException(subject + ", " + subject.method().name() + ": " + e.getMessage());
        }
    }

    private void add(Instrument instrument, SpanReader.Found files) {
        found.put(instrument, files);
        if (instrument.files().isEmpty()) {
            problems.add(instrument.key() + " has no 'files', so nothing was read for it");
        }
        files.reports().stream()
                .filter(report -> !report.problems().isEmpty())
                .forEach(report -> problems.add(instrument.key() + ": "
                        + (report.lostInput() ? report.status().label() : "note on") + " " + report.file() + ": "
                        + report.problem()));
        for (SpecificRecord block : files.blocks()) {
            try {
                QcService.screen(block, instrument).forEach(replay::add);
            } catch (IllegalArgumentException e) {
                BlockId id = SampleBlock.id(block);
                problems.add(instrument.key() + ": the minute " + id.getMinute() + " of " + id.getSource()
                        + " is not used: " + e.getMessage());
            }
        }
    }

    ChosenRow row() {
        return row.orElseThrow();
    }

    /** What was read, and what was wrong with it, a line each. */
    List<String> messages() {
        Stream<String> read = found.entrySet().stream()
                .filter(entry -> entry.getValue().files() > 0)
                .map(entry ->
                        entry.getKey().key() + ": read " + entry.getValue().read() + " of "
                                + Text.count(entry.getValue().files(), "file") + usedOf(entry.getValue()));
        return Stream.concat(read, problems.stream()).toList();
    }

    private static String usedOf(SpanReader.Found files) {
        List<String> used = files.reports().stream()
                .filter(report -> report.records() > 0)
                .map(FileReport::file)
                .toList();
        if (used.size() > 3) {
            return ", and used " + used.size() + " from " + used.get(0) + " to " + used.get(used.size() - 1);
        }
        return used.isEmpty() ? ", which have nothing for this time" : ", and used " + String.join(", ", used);
    }

    Evidence evidence() {
        List<SpecificRecord> raw =
                own().flatMap(files -> files.blocks().stream()).toList();
        Explainer.Explained explained = replay.explain(row().window(), row().metres(), (wanted, arrivals) -> raw);
        Optional<ChosenRow> again =
                row().among(explained.results().stream().map(Profile::of).toList());
        if (!again.map(ChosenRow::csv).equals(Optional.of(row().csv()))) {
            throw new IllegalStateException(
                    "the row changed when its evidence was gathered, which is a fault of eddystream");
        }
        List<Note> notes = new ArrayList<>(explained.evidence().notes());
        messages().stream().map(Note::remark).forEach(notes::add);
        return new Evidence(explained.evidence().plots(), notes);
    }

    private Stream<SpanReader.Found> own() {
        return subject.instruments().stream().map(found::get).filter(Objects::nonNull);
    }

    /** The minutes near the time in which the subject has samples. */
    private Stream<Instant> minutes() {
        return own().flatMap(files -> Stream.of(
                        files.blocks().stream()
                                .map(block -> SampleBlock.id(block).getMinute()),
                        files.before().stream(),
                        files.after().stream()))
                .flatMap(minutes -> minutes);
    }

    private boolean hasSamples() {
        return minutes()
                .anyMatch(minute ->
                        Span.holding(minute.toEpochMilli(), Span.MINUTE).contains(choice.time()));
    }

    private ConfigurationException noWindow(boolean allFiles) {
        long time = choice.time();
        if (!subject.runs(subject.method(), time)) {
            return subject.switchedOff(time);
        }
        List<String> lines = new ArrayList<>();
        String start = subject + " has no window of " + subject.method().name() + " at " + Instant.ofEpochMilli(time);
        if (!results.isEmpty()) {
            lines.add(start + "; the nearest windows start at "
                    + nearest(results.stream()
                            .map(result -> Instant.ofEpochMilli(result.window().start()))));
        } else if (hasSamples()) {
            lines.add(start + ", although it has samples then. "
                    + (subject.isLevel()
                            ? "That method has no rows for a level; name one of its booms: "
                                    + subject.instruments().stream()
                                            .map(Instrument::id)
                                            .collect(Collectors.joining(", "))
                            : "They do not suit that method; the others are " + subject.otherMethods(time)));
        } else {
            lines.add(start
                    + (minutes().findAny().isEmpty()
                            ? ", since its files give no samples"
                            : "; the nearest samples that were seen are in the minutes from " + nearest(minutes())));
            if (!allFiles && own().anyMatch(files -> files.read() < files.files())) {
                lines.add("If a file holds times far from its first record, add --all-files");
            }
        }
        problems.stream().map(Text::printable).forEach(lines::add);
        return new ConfigurationException(String.join("\n", lines));
    }

    /** The last of these times before the one that was asked for, and the first after it. */
    private String nearest(Stream<Instant> times) {
        NavigableSet<Instant> all = times.collect(Collectors.toCollection(TreeSet::new));
        Instant time = Instant.ofEpochMilli(choice.time());
        return Stream.concat(Stream.ofNullable(all.floor(time)), Stream.ofNullable(all.higher(time)))
                .map(Instant::toString)
                .collect(Collectors.joining(" and "));
    }
}
