package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.platform.network.ConfigurationException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds the files that live ingest reads for a pattern. */
final class WatchedPatterns {
    private static final List<String> IN_TRANSIT = List.of(".tmp", ".part", ".partial", ".filepart", ".crdownload");

    private final Path directory;
    private final List<Path> ignored;

    /**
     * @param directory what patterns are relative to
     * @param ignored folders whose files are no input
     */
    WatchedPatterns(Path directory, List<Path> ignored) {
        this.directory = directory;
        this.ignored = ignored.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
    }

    Path directory() {
        return directory;
    }

    /** @throws ConfigurationException if the pattern is malformed or a folder cannot be listed */
    List<Path> matches(String pattern) {
        return FileSearch.expand(directory, pattern).stream()
                .map(Path::normalize)
                .filter(path -> ignored.stream().noneMatch(path::startsWith) && !isInTransit(path, pattern))
                .toList();
    }

    /** As {@link #matches}, with the files' names. */
    List<InputFile> expand(List<String> patterns) {
        return patterns.stream()
                .flatMap(pattern -> matches(pattern).stream())
                .distinct()
                .map(path -> InputFile.of(directory, path))
                .toList();
    }

    /** As {@link #expand}, without the patterns that cannot be listed. The watcher reports those. */
    List<InputFile> expandReadable(List<String> patterns) {
        List<InputFile> files = new ArrayList<>();
        for (String pattern : patterns) {
            try {
                files.addAll(expand(List.of(pattern)));
            } catch (ConfigurationException unreadable) {
                // Its files count as gone.
            }
        }
        return files;
    }

    /**
     * Whether the file has the temporary name of an unfinished transfer, and the pattern does not ask for such names.
     */
    private static boolean isInTransit(Path path, String pattern) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        for (String ending : IN_TRANSIT) {
            if (name.endsWith(ending) && !pattern.toLowerCase(Locale.ROOT).endsWith(ending)) {
                return true;
            }
        }
        return false;
    }
}
