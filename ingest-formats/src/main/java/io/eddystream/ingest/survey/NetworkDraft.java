package io.eddystream.ingest.survey;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.platform.network.ConfigurationException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A network file for the data in a folder, with marks on what only the user can know.
 *
 * @param leftOut the files that no instrument reads, each with the reason
 */
public record NetworkDraft(String text, int instruments, List<String> leftOut) {
    /** Rows a second. */
    private static final double FASTEST_MEANS = 0.1;

    private static final String HEADER = """
            # Drafted by `eddystream init`.
            # Go through the lines marked %s, which are guesses, and %s, which only you can know.
            # Instruments of one site share their rain and stability: put those that stand elsewhere under another site.
            sites:
              - id: %s
                # latitude: 52.1  # %s: degrees north, for local solar time
                # longitude: 11.2  # %s: degrees east
                instruments:
            """;

    /**
     * @param relative whether the file will be saved in that folder; if not, its patterns are absolute
     * @throws ConfigurationException if the folder has no data that can be used
     */
    public static NetworkDraft of(Path folder, boolean relative) {
        Path directory = folder.toAbsolutePath().normalize();
        if (!Files.isDirectory(directory)) {
            throw new ConfigurationException(folder + " is not a folder");
        }
        String site = id(String.valueOf(directory.getFileName()), "site");
        StringBuilder text = new StringBuilder(HEADER.formatted(
                InstrumentDraft.CHECK,
                InstrumentDraft.FILL_IN,
                site,
                InstrumentDraft.FILL_IN,
                InstrumentDraft.FILL_IN));
        String prefix =
                relative ? "" : NamePatterns.escaped(directory.toString().replace('\\', '/')) + "/";
        Set<String> ids = new HashSet<>();
        List<String> leftOut = new ArrayList<>();
        for (FileSet files : FileSet.in(directory)) {
            List<InstrumentDraft> entries = files.isReadable()
                    ? new InstrumentDrafter(files, patterns(directory, prefix, files)).entries()
                    : List.of();
            if (entries.isEmpty()) {
                leftOut.add(whyLeftOut(files));
            }
            for (InstrumentDraft entry : entries) {
                TrialRead.mark(directory, files, entry);
                String stem = id(entry.idStem, "instrument");
                String id = stem;
                for (int n = 2; !ids.add(id); n++) {
                    id = stem + "-" + n;
                }
                text.append("      - id: ").append(id).append('\n');
                entry.lines.forEach(line -> text.append("        ").append(line).append('\n'));
            }
        }
        if (ids.isEmpty()) {
            throw new ConfigurationException("found no data of a sonic, lidar or weather station in " + folder
                    + leftOut.stream().limit(10).map(line -> "\n  " + line).collect(Collectors.joining()));
        }
        leftOut.forEach(line -> text.append("# Left out: ").append(line).append('\n'));
        return new NetworkDraft(text.toString(), ids.size(), List.copyOf(leftOut));
    }

    private static String patterns(Path directory, String prefix, FileSet files) {
        List<String> quoted = NamePatterns.patterns(directory, files.names()).stream()
                .map(pattern -> InstrumentDraft.quoted(prefix + pattern))
                .toList();
        return quoted.size() == 1 ? quoted.get(0) : "[" + String.join(", ", quoted) + "]";
    }

    private static String whyLeftOut(FileSet files) {
        String cause = files.isReadable()
                ? whyUnused(files.example().description())
                : files.example().problems().stream()
                        .findFirst()
                        .map(Problem::toString)
                        .orElse("it has no records");
        String others =
                files.names().size() == 1 ? "" : " and " + (files.names().size() - 1) + " like it";
        return InstrumentDraft.comment(files.names().get(0) + others + ": " + cause);
    }

    private static String whyUnused(Description table) {
        String unnamed = "no column has the usual name of a sonic's or weather station's quantity";
        return table.rate() <= FASTEST_MEANS
                ? "rows come every " + InstrumentDraft.number(1 / table.rate()) + " s, so these are means, which cannot"
                        + " give ε, and no column has the usual name of a weather station's quantity"
                : unnamed;
    }

    private static String id(String text, String otherwise) {
        String id = text.replaceAll("[^A-Za-z0-9._-]+", "-").replaceAll("^[._-]+|-+$", "");
        return id.isEmpty() || id.equalsIgnoreCase("null") ? otherwise : id.substring(0, Math.min(id.length(), 56));
    }
}
