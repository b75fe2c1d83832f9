package io.eddystream.ingest.batch;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.ingest.files.FileSearch;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Pattern;

/**
 * A file to be read.
 *
 * @param name its path from the network file
 * @param order sorts by the time in the name where there is one, and else by the name with its numbers by their size
 */
public record InputFile(Path path, String name, long bytes, String order) {
    /**
     * Sorts files by {@link #order}, which is nearly always the order of their first samples. Only speed depends on the
     * order.
     */
    public static final Comparator<InputFile> BY_TIME =
            Comparator.comparing(InputFile::order).thenComparing(InputFile::name);

    /** A date, and perhaps a time, within a name. */
    public static final Pattern TIME = FileOrder.TIME;

    public static InputFile of(Path directory, Path path) {
        return new InputFile(
                path, FileSearch.nameOf(directory, path), path.toFile().length(), FileOrder.sortKey(directory, path));
    }
}
