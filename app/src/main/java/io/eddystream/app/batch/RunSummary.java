package io.eddystream.app.batch;

import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.app.Text;
import io.eddystream.ingest.read.FileReport;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code process} says at its end: what was read, what was lost, what was estimated and what was excluded. */
final class RunSummary {
    private static final int MOST_PROBLEMS_SHOWN = 10;

    private RunSummary() {}

    static void print(BatchRun run, List<Summary> series, PrintWriter err) {
        List<FileReport> files = run.files();
        Map<FileReport.Status, Long> statuses =
                files.stream().collect(Collectors.groupingBy(FileReport::status, TreeMap::new, Collectors.counting()));
        err.println("Read "
                + Text.count(files.stream().mapToLong(FileReport::records).sum(), "record") + " from "
                + Text.count(files.size(), "file") + ": "
                + statuses.entrySet().stream()
                        .map(status -> status.getValue() + " " + status.getKey().label())
                        .collect(Collectors.joining(", ")));
        some(
                files.stream()
                        .filter(FileReport::lostInput)
                        .map(file -> file.status().label() + " " + file.file() + ": " + file.problem())
                        .toList(),
                "see files.csv",
                err);
        long noted = files.stream()
                .filter(f -> !f.lostInput() && !f.problems().isEmpty())
                .count();
        if (noted > 0) {
            err.println("  files.csv has a note on " + Text.count(noted, "file"));
        }
        some(run.notices().stream().map(notice -> "note: " + notice).toList(), "notes", err);
        if (!run.deadLetters().isEmpty()) {
            err.println("Could not be used:");
            some(run.deadLetters(), "not shown", err);
        }
        estimates(
                series.stream().filter(s -> s.series().table() == Table.EPSILON).toList(), err);
    }

    private static void some(List<String> lines, String rest, PrintWriter err) {
        lines.stream().limit(MOST_PROBLEMS_SHOWN).forEach(line -> err.println("  " + Text.printable(line)));
        if (lines.size() > MOST_PROBLEMS_SHOWN) {
            err.println("  and " + (lines.size() - MOST_PROBLEMS_SHOWN) + " more (" + rest + ")");
        }
    }

    private static void estimates(List<Summary> series, PrintWriter err) {
        if (series.isEmpty()) {
            err.println("No estimate of epsilon: the files hold no samples that a method can use.");
            return;
        }
        int width = series.stream().mapToInt(s -> name(s).length()).max().orElseThrow();
        String row = "%-" + Math.max(width, "instrument".length()) + "s  %-16s  %9s  %9s  %s";
        err.println(String.format(Locale.ROOT, row, "instrument", "method", "estimates", "excluded", "why"));
        for (Summary summary : series) {
            err.println(String.format(
                            Locale.ROOT,
                            row,
                            name(summary),
                            summary.series().method(),
                            summary.counts().estimates(),
                            summary.counts().excluded(),
                            summary.counts().reasons().entrySet().stream()
                                    .map(reason -> reason.getKey() + " " + reason.getValue())
                                    .collect(Collectors.joining(", ")))
                    .stripTrailing());
        }
    }

    private static String name(Summary summary) {
        return summary.series().site() + "/" + summary.series().instrument();
    }
}
