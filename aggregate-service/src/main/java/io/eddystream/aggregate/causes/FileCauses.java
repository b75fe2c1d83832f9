package io.eddystream.aggregate.causes;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The causes that lie in an instrument's files: none was read, or most gave no samples. */
final class FileCauses {
    private static final double MOST = 0.5;

    private FileCauses() {}

    static List<Cause> of(Archive archive, Instrument instrument, InputCounts input, boolean hasResults) {
        Map<String, Long> byStatus = input.files();
        long files = byStatus.values().stream().mapToLong(Long::longValue).sum();
        long unused = byStatus.getOrDefault("refused", 0L) + byStatus.getOrDefault("skipped", 0L);
        if (files == 0) {
            // A file that is being read may have no outcome yet, and a weather station leaves no other counts.
            boolean silent = input.samples() == 0 && !hasResults && instrument.kind() != Kind.MET;
            return silent ? List.of(noFile(instrument)) : List.of();
        }
        if (unused < MOST * files) {
            return List.of();
        }
        String amount = unused < files
                ? String.format(Locale.ROOT, "%,d of its %,d files gave no samples", unused, files)
                : files == 1
                        ? "its only file gave no samples"
                        : String.format(Locale.ROOT, "none of its %,d files gave samples", files);
        String example = archive.firstUnusedFile(instrument.site(), instrument.id())
                .map(file -> "; " + Cause.describe(file))
                .orElse("");
        return List.of(new Cause("unused-files", (double) unused / files, List.of("files", "model"), amount + example));
    }

    private static Cause noFile(Instrument instrument) {
        String why = instrument.files().isEmpty()
                ? "it has no 'files', and nothing was uploaded"
                : "does '" + String.join("' or '", instrument.files())
                        + "' match any? Patterns are relative to the network file, and letter case counts";
        return new Cause("no-files", 1, List.of("files"), "no file has been read: " + why);
    }
}
