package io.eddystream.ingest.files;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sorts files by their names. That is nearly always the order of their first samples, and no file is opened. */
public final class FileOrder {
    /** A date, and perhaps a time, within a file's name. */
    public static final Pattern TIME =
            Pattern.compile("(?<!\\d)(19|20)\\d\\d[-_.]?[01]\\d[-_.]?[0-3]\\d([-_.T ]{0,2}\\d\\d){0,3}");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,12}");

    private FileOrder() {}

    /**
     * A text to sort by: the time in the file's name, or else its path from the directory with every number padded
     * with zeros.
     */
    public static String sortKey(Path directory, Path file) {
        Matcher time = TIME.matcher(String.valueOf(file.getFileName()));
        return time.find()
                ? time.group().replaceAll("\\D", "")
                : NUMBER.matcher(FileSearch.nameOf(directory, file))
                        .replaceAll(n -> "0".repeat(12 - n.group().length()) + n.group());
    }
}
