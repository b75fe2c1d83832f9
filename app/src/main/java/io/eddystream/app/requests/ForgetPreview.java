package io.eddystream.app.requests;

import io.eddystream.app.Text;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.platform.network.Spelling;
import io.eddystream.schemas.Request;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** What a {@code forget} request will remove and what it will leave, in words. */
record ForgetPreview(Request request, StoredInput input, StoredResults results) {
    private static final int MOST_NAMES = 5;

    boolean isEmpty() {
        return input.isEmpty() && results.count() == 0;
    }

    boolean hasSite() {
        return !instruments().isEmpty();
    }

    /** Whether the request may be for input of 0.1.0, which left no record of files or of weather stations. */
    boolean mayBeUnlisted() {
        boolean hasResults = results.instruments().contains(request.getInstrument());
        return results.fromFirstRelease() && (!request.getFile().isEmpty() || !hasResults);
    }

    /** Why nothing matches, with the nearest name. */
    String mismatch() {
        if (!request.getInstrument().isEmpty() && !instruments().contains(request.getInstrument())) {
            return Spelling.unknown("instrument", request.getInstrument(), instruments());
        }
        String nothing = "the topics have no record of " + Scope.describe(request);
        // Most often the folder or 'upload://' has been left out, or an absolute path is given.
        List<String> alike = input.otherFiles().stream()
                .filter(name -> baseName(name).equals(baseName(request.getFile())))
                .toList();
        if (!alike.isEmpty()) {
            return nothing + "; the nearest names are " + some(alike);
        }
        return input.otherFiles().isEmpty() || !Requests.span(request).equals(Span.ALWAYS)
                ? nothing
                : Spelling.unknown("file", request.getFile(), input.otherFiles());
    }

    private static String baseName(String name) {
        return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    private SortedSet<String> instruments() {
        SortedSet<String> all = new TreeSet<>(input.instruments());
        all.addAll(results.instruments());
        return all;
    }

    List<String> removed() {
        List<String> lines = new ArrayList<>(List.of("To forget: " + Scope.describe(request)));
        if (isEmpty()) {
            lines.add("What this removes cannot be shown: " + mismatch() + '.');
            lines.add("If the name is exact, its samples go and their results are withdrawn or computed again.");
            return lines;
        }
        Map<String, TimeSet> minutes = input.minutes();
        input.files().forEach((instrument, names) -> {
            lines.add("  " + instrument + ": samples of " + Text.count(names.size(), "file") + ": " + some(names));
            if (minutes.containsKey(instrument)) {
                lines.add("  " + instrument + ": "
                        + Extent.of(minutes.get(instrument), Span.MINUTE).describe("minute"));
            }
        });
        results.bySeries().forEach((series, extent) -> lines.add("  " + series + ": " + extent.describe("result")));
        if (results.fromFirstRelease()) {
            lines.add("Files that version 0.1.0 read are not listed, and are included all the same.");
        }
        if (!request.getFile().isEmpty() || !Requests.span(request).equals(Span.ALWAYS)) {
            lines.add("A result that also has other samples is computed again from those.");
        }
        if (!request.getFile().isEmpty() || !request.getInstrument().isEmpty()) {
            lines.add("Other results that used these data, for a level, rain, wind or stability, are computed again.");
        }
        lines.add(
                "The climatologies follow. Kept uploads that are forgotten whole are deleted, and cannot be restored.");
        return lines;
    }

    List<String> remaining() {
        List<String> lines = new ArrayList<>(
                List.of(
                        "What remains:",
                        "  Samples on the topics raw.* and qc.* until the horizon has passed, and dead letters for 30 days.",
                        "  Withdrawn records in Kafka's own files, until it compacts them.",
                        "  Watched files on disk. Ingest does not send the forgotten data again, but 'process' would read them."));
        List<String> namesakes = input.otherFiles().stream()
                .filter(name -> name.startsWith(request.getFile() + '#'))
                .toList();
        if (!namesakes.isEmpty()) {
            lines.add("  Later files of the same name, each to be forgotten by itself: " + some(namesakes));
        }
        if (request.getFile().isEmpty() && Requests.span(request).equals(Span.ALWAYS)) {
            lines.add("  The " + (request.getInstrument().isEmpty() ? "site" : "instrument")
                    + " in the network file, if it is there. Its new files are read until you take it out.");
        }
        return lines;
    }

    private static String some(Collection<String> names) {
        return names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
    }
}
