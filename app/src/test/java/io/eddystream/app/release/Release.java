package io.eddystream.app.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The folder in which a release is recorded. */
record Release(Path folder) {
    /** In the archive: the release's answers, and its results after the new input. */
    static final String ANSWERS = "answers.json";
    /** In the archive: files that the data folder has not had, by instrument. */
    static final String NEW_INPUT = "new-input";

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("src/test/releases"))) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    Path file(Listing listing) {
        return folder.resolve(listing.fileName());
    }

    /** Holds {@code data}, its {@code network.yaml}, {@link #ANSWERS} and {@link #NEW_INPUT}. */
    Path archive() {
        return folder.resolve("data-folder.tar.xz");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
