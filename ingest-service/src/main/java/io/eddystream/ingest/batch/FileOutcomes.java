package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import java.util.Locale;

/** Turns a file's report into its record for the topic {@code raw.files}. */
public final class FileOutcomes {
    /** The most characters of a name or cause. A file can quote itself at any length, and Kafka's records are limited. */
    private static final int LONGEST = 4096;

    private FileOutcomes() {}

    /** @param suffix what the sources of the file's blocks have after its name */
    public static FileOutcome of(FileReport report, String suffix) {
        return new FileOutcome(
                report.site(),
                report.instrument(),
                cut(report.file() + suffix),
                report.format(),
                report.records(),
                report.status().label(),
                report.problems().stream()
                        .map(problem -> new FileProblem(
                                problem.severity().name().toLowerCase(Locale.ROOT),
                                problem.place(),
                                cut(problem.cause())))
                        .toList(),
                null,
                null,
                null,
                null);
    }

    private static String cut(String text) {
        return text.length() > LONGEST ? text.substring(0, LONGEST) : text;
    }
}
