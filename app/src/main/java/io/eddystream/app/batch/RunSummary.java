package io.eddystream.app.batch;

import io.eddystream.aggregate.causes.Causes;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.app.Text;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Site;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What {@code process} says at its end: what was read, what was lost, what was estimated, and why values are missing. */
final class RunSummary {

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
        FileMessages.of(files).forEach(line -> indented(line, err));
        run.notices().forEach(notice -> indented("note: " + notice, err));
        if (!run.deadLetters().isEmpty()) {
            err.println("Could not be used:");
            run.deadLetters().forEach(line -> indented(line, err));
        }
        estimates(
                series.stream().filter(s -> s.series().table() == Table.EPSILON).toList(), err);
        causes(run.archive(), err);
    }

    private static void indented(String line, PrintWriter err) {
        err.println("  " + Text.printable(line));
    }

    private static void causes(Archive archive, PrintWriter err) {
        List<String> lines = new ArrayList<>();
        for (Site site : archive.network().sites()) {
            Causes.of(archive, site)
                    .forEach((instrument, causes) ->
                            causes.forEach(cause -> lines.add(site.id() + "/" + instrument + ": " + cause.line())));
        }
        if (!lines.isEmpty()) {
            err.println("Why values are missing:");
            lines.forEach(line -> indented(line, err));
        }
    }

    private static void estimates(List<Summary> series, PrintWriter err) {
        if (series.isEmpty()) {
            err.println("No estimate of epsilon.");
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
