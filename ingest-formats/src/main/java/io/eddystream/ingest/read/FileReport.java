package io.eddystream.ingest.read;

import io.eddystream.ingest.read.Problem.Severity;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The outcome of reading one file, or one entry of an archive, for one instrument.
 *
 * @param site empty in a survey, as is {@code instrument}
 * @param format empty if the content was not recognised
 * @param records how many were kept
 */
public record FileReport(
        String file,
        String site,
        String instrument,
        String format,
        long records,
        List<Problem> problems,
        Description description) {

    /** The outcome in a word. */
    public enum Status {
        /** Every record was kept. */
        OK,
        /** Some records were kept and some lost. */
        DAMAGED,
        /** Nothing could be used. */
        REFUSED,
        /** There was nothing to read, so nothing was lost. */
        SKIPPED;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Status status() {
        if (lostInput()) {
            return records > 0 ? Status.DAMAGED : Status.REFUSED;
        }
        return records > 0 ? Status.OK : Status.SKIPPED;
    }

    public boolean lostInput() {
        return problems.stream().anyMatch(problem -> problem.severity() != Severity.NOTE);
    }

    /** All problems on one line, the most severe first. */
    public String problem() {
        return problems.stream().map(Problem::toString).collect(Collectors.joining("; "));
    }
}
