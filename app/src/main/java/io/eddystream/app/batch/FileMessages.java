package io.eddystream.app.batch;

import io.eddystream.app.Text;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The readers' problems and notes for the summary: a line for each instrument and kind, with its first file. */
final class FileMessages {
    private FileMessages() {}

    static List<String> of(List<FileReport> files) {
        AlikeLines lines = new AlikeLines(more -> "likewise " + Text.count(more, "more file") + "; see files.csv");
        for (FileReport file : files) {
            String instrument = file.site() + "/" + file.instrument();
            Set<String> kinds = new HashSet<>();
            for (Problem problem : file.problems()) {
                String label = problem.severity() == Problem.Severity.NOTE
                        ? "note on"
                        : file.status().label();
                String kind = label + AlikeLines.kindOf(problem.cause());
                if (kinds.add(kind)) {
                    lines.add(instrument, kind, instrument + ": " + label + " " + file.file() + ": " + problem);
                }
            }
        }
        return lines.lines();
    }
}
