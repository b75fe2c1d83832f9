package io.eddystream.ingest.files;

import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;

/**
 * Finds the files that match a pattern. {@code **} matches any number of folders, including none. A folder matches all
 * the files under it. Hidden files, network files and what eddystream itself has written are found only by their full name.
 */
public final class FileSearch {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern IGNORED_NAMES = Pattern.compile("\\..*|~\\$.*|.*\\.ya?ml|thumbs\\.db|desktop\\.ini");
    private static final String ANY_FOLDERS = "**";

    private final List<String> segments = new ArrayList<>();
    private final Set<Path> found = new TreeSet<>();
    /** The folders already visited, because symbolic links can form a loop. */
    private final Set<String> visited = new HashSet<>();

    private final long firstWildcard;

    private FileSearch(String pattern) {
        for (String segment : pattern.split("/", -1)) {
            if (segment.startsWith(ANY_FOLDERS) && segment.length() > 2) {
                segments.addAll(List.of(ANY_FOLDERS, segment.substring(1)));
            } else if (!segment.isEmpty()) {
                segments.add(segment);
            }
        }
        firstWildcard = segments.stream()
                .takeWhile(segment -> !WILDCARD.matcher(segment).find())
                .count();
    }

    /**
     * The files that match now, sorted; there may be none.
     *
     * @throws ConfigurationException if the pattern is malformed or a folder cannot be listed
     */
    public static List<Path> expand(Path directory, String pattern) {
        String slashed = pattern.replace('\\', '/');
        try {
            Path root = Path.of(WILDCARD.split(slashed, 2)[0]).getRoot();
            FileSearch search = new FileSearch(
                    root == null ? slashed : slashed.substring(root.toString().length()));
            search.descend(root == null ? directory.toAbsolutePath() : root, 0);
            return List.copyOf(search.found);
        } catch (PatternSyntaxException | InvalidPathException e) {
            throw new ConfigurationException("'" + pattern + "' is not a valid file pattern: a bracket may be open");
        } catch (IOException | DirectoryIteratorException e) {
            throw new ConfigurationException("cannot list the files of '" + pattern + "': " + e);
        }
    }

    /** The name of a file in blocks and reports: its path from the network file's folder, with forward slashes. */
    public static String nameOf(Path directory, Path file) {
        Path base = directory.toAbsolutePath().normalize();
        Path whole = file.toAbsolutePath().normalize();
        Path path = base.getRoot().equals(whole.getRoot()) ? base.relativize(whole) : whole;
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    private void descend(Path path, int depth) throws IOException {
        if (Files.isRegularFile(path)) {
            if (segments.subList(Math.min(depth, segments.size()), segments.size()).stream()
                    .allMatch(ANY_FOLDERS::equals)) {
                found.add(path);
            }
        } else if (Files.isDirectory(path)) {
            enter(path, depth);
        }
    }

    private void enter(Path path, int depth) throws IOException {
        String segment = depth < segments.size() ? segments.get(depth) : ANY_FOLDERS;
        // Resolving a real path is slow, and only a wildcard for folders can reach a folder twice.
        boolean mayRecur = segment.equals(ANY_FOLDERS) || depth > firstWildcard;
        if (mayRecur && !visited.add(depth + " " + path.toRealPath())) {
            return;
        }
        if (segment.equals(ANY_FOLDERS)) {
            if (depth + 1 < segments.size()) {
                descend(path, depth + 1);
            }
            for (Path child : children(path)) {
                descend(child, depth);
            }
        } else if (!WILDCARD.matcher(segment).find() || namesAFile(path, segment)) {
            descend(path.resolve(segment), depth + 1);
        } else {
            PathMatcher matcher = path.getFileSystem().getPathMatcher("glob:" + segment);
            boolean filesOnly = depth + 1 == segments.size() && segment.equals("*");
            for (Path child : children(path)) {
                if (filesOnly && Files.isRegularFile(child)) {
                    found.add(child);
                } else if (!filesOnly && matcher.matches(child.getFileName())) {
                    descend(child, depth + 1);
                }
            }
        }
    }

    /** Whether a name with brackets, such as {@code mast [2024]}, exists. It is then not treated as a pattern. */
    private static boolean namesAFile(Path folder, String segment) {
        return !segment.contains("*") && !segment.contains("?") && Files.exists(folder.resolve(segment));
    }

    private static List<Path> children(Path folder) throws IOException {
        List<Path> children = new ArrayList<>();
        try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
            listing.forEach(children::add);
        } catch (NoSuchFileException e) {
            return List.of(); // The folder was removed after it was found.
        }
        OwnFiles own = new OwnFiles(
                children.stream().map(child -> child.getFileName().toString()).collect(Collectors.toSet()));
        return children.stream()
                .filter(child -> !own.contains(child.getFileName().toString()))
                .filter(child -> !IGNORED_NAMES
                        .matcher(child.getFileName().toString().toLowerCase(Locale.ROOT))
                        .matches())
                .sorted()
                .toList();
    }
}
