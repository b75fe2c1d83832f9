package io.eddystream.ingest.batch;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Turns a file's report into its record for the topic {@code raw.files}. */
public final class FileOutcomes {
    /** The most characters of a name or cause. A file can quote itself at any length, and Kafka's records are limited. */
    private static final int LONGEST = 4096;

    private FileOutcomes() {}

    /** An outcome without checksum and times. */
    public static FileOutcome of(FileReport report, String suffix) {
        return of(report, suffix, null, new FileMinutes());
    }

    /**
     * @param suffix what the sources of the file's blocks have after its name
     * @param checksum of the bytes that were read, or null if that is not known
     * @param minutes has been given every block of the file
     */
    public static FileOutcome of(
            FileReport report, String suffix, @Nullable FileChecksum checksum, FileMinutes minutes) {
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
                checksum == null ? null : checksum.size(),
                checksum == null ? null : checksum.sha256(),
                minutes.start(report.file()),
                minutes.end(report.file()));
    }

    /** A source or cause as an outcome holds it. */
    public static String cut(String text) {
        return text.length() > LONGEST ? text.substring(0, LONGEST) : text;
    }
}
