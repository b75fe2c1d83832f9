package io.eddystream.ingest.survey;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.ingest.files.FileSearch;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the names of files into patterns, by leaving out what changes from one file to the next. */
final class NamePatterns {
    private static final Pattern DATED_FOLDER = Pattern.compile("(?<=^|/)\\d[\\d_.-]+(?=/)");
    /** Matches a counter in a name, but not a height such as {@code 100m}. */
    private static final Pattern COUNTER = Pattern.compile("(\\d{3,}+|(?<=[_.-])\\d++)(?=\\.[^/]*$|$)");

    private static final Pattern NUMBERS = Pattern.compile("[\\d*]([\\d*_.-]{0,40}[\\d*])?");
    private static final int FEW = 3;

    private NamePatterns() {}

    /** The name with a wildcard for its time or, if it has none, for its counter. */
    static String shape(String name) {
        String pattern = DATED_FOLDER.matcher(escaped(name)).replaceAll("*");
        int last = pattern.lastIndexOf('/') + 1;
        Matcher time = FileOrder.TIME.matcher(pattern.substring(last));
        return time.find()
                ? pattern.substring(0, last) + time.replaceAll("*")
                : COUNTER.matcher(pattern).replaceAll("*");
    }

    /** As few patterns as will match these files and no others. */
    static List<String> patterns(Path directory, List<String> names) {
        Set<String> wanted = Set.copyOf(names);
        List<UnaryOperator<String>> ways = List.of(
                NamePatterns::shape,
                name -> NUMBERS.matcher(shape(name)).replaceAll("*"),
                name -> shape(name).replace("*", "[0-9]*"));
        List<String> best = names.stream().map(NamePatterns::escaped).toList();
        for (UnaryOperator<String> way : ways) {
            List<String> patterns = names.stream().map(way).distinct().toList();
            if (patterns.size() <= Math.min(best.size(), 100)
                    && matched(directory, patterns).equals(wanted)) {
                best = patterns;
                if (best.size() <= FEW) {
                    break;
                }
            }
        }
        return best;
    }

    private static Set<String> matched(Path directory, List<String> patterns) {
        return patterns.stream()
                .flatMap(pattern -> FileSearch.expand(directory, pattern).stream())
                .map(file -> FileSearch.nameOf(directory, file))
                .collect(Collectors.toSet());
    }

    /**
     * Escapes the characters of a name that are special in a pattern. A backslash would be read as a slash, so it
     * becomes a wildcard for one character.
     */
    static String escaped(String name) {
        return name.replaceAll("[*?\\\\]", "?").replaceAll("[\\[{]", "[$0]");
    }
}
