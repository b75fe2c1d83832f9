package io.eddystream.ingest.lidar;

import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.text.Fields;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A line of a lidar's text table, read as the names of its columns.
 *
 * @param names in lower case and with letters and digits only, so that {@code CNR [dB]} is {@code cnrdb}; without empty
 *     ones at the end
 */
record ColumnNames(byte separator, List<String> names) {
    /** The most lines that can stand above the names. */
    static final int MOST_TITLES = 20;

    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^a-z0-9]+");

    static ColumnNames of(Lines line) {
        byte separator = separatorOf(line.text());
        Fields fields = new Fields(separator);
        fields.split(line);
        return new ColumnNames(
                separator,
                fields.texts().stream()
                        .limit(fields.filled())
                        .map(ColumnNames::plain)
                        .toList());
    }

    /** Whether one of a file's first lines holds such names. */
    static boolean inHead(Source source, Predicate<ColumnNames> wanted) throws IOException {
        Lines lines = source.headLines();
        for (int count = 0; count <= MOST_TITLES && lines.nextFilled(); count++) {
            if (wanted.test(of(lines))) {
                return true;
            }
        }
        return false;
    }

    /** A comma is the last choice, since it can also be a decimal mark. */
    static byte separatorOf(String line) {
        String text = line.strip();
        return (byte) (text.contains(";") ? ';' : text.contains("\t") ? '\t' : text.contains("|") ? '|' : ',');
    }

    static String plain(String text) {
        return NOT_ALPHANUMERIC.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The first column with one of these names, or -1. */
    int find(List<String> spellings) {
        return IntStream.range(0, names.size())
                .filter(i -> spellings.contains(names.get(i)))
                .findFirst()
                .orElse(-1);
    }

    boolean has(Pattern name) {
        return names.stream().anyMatch(name.asMatchPredicate());
    }
}
