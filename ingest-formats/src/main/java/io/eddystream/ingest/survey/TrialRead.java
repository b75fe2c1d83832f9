package io.eddystream.ingest.survey;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import java.nio.file.Path;

/**
 * Reads a table's example file as its draft describes it, and marks in the draft what the reader objects to. A survey
 * cannot see such faults, since it converts no units and picks no columns.
 */
final class TrialRead {
    private static final int MOST_MARKS = 3;

    private TrialRead() {}

    static void mark(Path directory, FileSet files, InstrumentDraft entry) {
        if (entry.lacksNeededKey()) {
            return;
        }
        String yaml = "sites:\n- id: site\n  instruments:\n  - id: it\n    " + String.join("\n    ", entry.lines);
        Instrument instrument = NetworkFile.parse(yaml, directory).instruments().get(0);
        if (instrument.kind() == Kind.LIDAR) {
            return;
        }
        String name = files.exampleName();
        for (FileReport report : Formats.read(directory.resolve(name), name, instrument, (id, block) -> {})) {
            if (report.file().equals(files.example().file())) {
                report.problems().stream()
                        .filter(problem -> problem.severity() == Problem.Severity.FATAL
                                || problem.place().isEmpty())
                        .limit(MOST_MARKS)
                        .forEach(problem -> entry.remark((report.records() == 0
                                        ? InstrumentDraft.FILL_IN + ": needed; "
                                        : InstrumentDraft.CHECK + ": ")
                                + problem));
            }
        }
    }
}
