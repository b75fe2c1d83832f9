package io.eddystream.ingest.batch;

import io.eddystream.ingest.files.FileSearch;
import java.nio.file.Path;
import java.util.List;

/** The name under which release 0.1.0 offered {@link FileSearch}. */
public final class FilePatterns {
    private FilePatterns() {}

    /** See {@link FileSearch#expand}. */
    public static List<Path> expand(Path directory, String pattern) {
        return FileSearch.expand(directory, pattern);
    }

    /** See {@link FileSearch#nameOf}. */
    public static String nameOf(Path directory, Path file) {
        return FileSearch.nameOf(directory, file);
    }
}
