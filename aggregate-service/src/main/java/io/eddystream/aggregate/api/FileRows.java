package io.eddystream.aggregate.api;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Conflict;
import io.eddystream.aggregate.store.FileListing;
import io.eddystream.platform.conflicts.SpotChecks;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The response to {@code files}: an instrument's files in order of name.
 *
 * @param part a text in lower case that a file's name must hold
 * @param after the name that the rows follow; null to start at the first
 */
record FileRows(
        String site,
        String instrument,
        List<String> statuses,
        String part,
        @Nullable String after,
        int limit) {
    private static final List<String> STATUSES = List.of("ok", "damaged", "refused", "skipped", FileListing.CONFLICT);
    private static final int MAX_LIMIT = 999_999_999;

    static FileRows of(String site, String instrument, Query query) {
        return new FileRows(
                site,
                instrument,
                query.choices("status", STATUSES, List.of()),
                query.text("name").orElse("").toLowerCase(Locale.ROOT),
                query.exact("after").orElse(null),
                query.integer("limit", MAX_LIMIT, MAX_LIMIT));
    }

    Rows rows(Archive archive) {
        return Rows.of("file,site,instrument,format,records,status,problem,start,end,size,sha256", out -> {
            Iterator<FileListing.File> files = new FileListing(archive, site, instrument, after);
            int left = limit;
            while (left > 0 && files.hasNext()) {
                FileListing.File file = files.next();
                if ((statuses.isEmpty() || statuses.contains(file.status()))
                        && file.name().toLowerCase(Locale.ROOT).contains(part)) {
                    write(file, out);
                    left--;
                }
            }
        });
    }

    private void write(FileListing.File file, RowWriter out) {
        FileOutcome outcome = file.outcome();
        out.text(file.name()).text(site).text(instrument);
        out.text(outcome == null ? null : outcome.getFormat());
        integer(outcome == null ? null : outcome.getRecords(), out);
        out.text(file.status()).text(problem(file));
        time(outcome == null ? null : outcome.getStart(), out);
        time(outcome == null ? null : outcome.getEnd(), out);
        integer(outcome == null ? null : outcome.getSize(), out);
        out.text(outcome == null ? null : outcome.getSha256()).endRow();
    }

    /** All problems on one line, as {@code files.csv} has them. */
    private static String problem(FileListing.File file) {
        List<String> problems = new ArrayList<>();
        for (Conflict conflict : file.conflicts()) {
            problems.add(SpotChecks.problem(conflict.first(), conflict.other()));
        }
        if (file.furtherConflicts() > 0) {
            problems.add("further files that it disagrees with: " + file.furtherConflicts());
        }
        if (file.outcome() != null) {
            for (FileProblem problem : file.outcome().getProblems()) {
                problems.add((problem.getPlace().isEmpty() ? "" : problem.getPlace() + ": ") + problem.getCause());
            }
        }
        return String.join("; ", problems);
    }

    private static void integer(@Nullable Long value, RowWriter out) {
        if (value == null) {
            out.text(null);
        } else {
            out.integer(value);
        }
    }

    private static void time(@Nullable Instant time, RowWriter out) {
        out.text(time == null ? null : time.toString());
    }
}
