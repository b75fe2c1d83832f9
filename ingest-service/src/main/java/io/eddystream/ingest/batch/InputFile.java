package io.eddystream.ingest.batch;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file to be read.
 *
 * @param name its path from the network file
 * @param order sorts by the time in the name where there is one, and else by the name with its numbers by their size
 */
public record InputFile(Path path, String name, long bytes, String order) {
    /** Nearly always the order of the first samples, without opening a file. Only speed depends on it. */
    public static final Comparator<InputFile> BY_TIME =
            Comparator.comparing(InputFile::order).thenComparing(InputFile::name);

    /** A date, and perhaps a time, within a name. */
    public static final Pattern TIME =
            Pattern.compile("(?<!\\d)(19|20)\\d\\d[-_.]?[01]\\d[-_.]?[0-3]\\d([-_.T ]{0,2}\\d\\d){0,3}");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,12}");

    public static InputFile of(Path directory, Path path) {
        String name = FilePatterns.nameOf(directory, path);
        Matcher time = TIME.matcher(String.valueOf(path.getFileName()));
        String order = time.find()
                ? time.group().replaceAll("\\D", "")
                : NUMBER.matcher(name).replaceAll(n -> "0".repeat(12 - n.group().length()) + n.group());
        return new InputFile(path, name, path.toFile().length(), order);
    }
}
