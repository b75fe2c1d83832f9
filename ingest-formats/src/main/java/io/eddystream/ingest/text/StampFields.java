package io.eddystream.ingest.text;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The run of fields that holds a row's date and time. Blanks as separators split a stamp into several, as in {@code
 * 2019 07 30 11:30:00.05} or {@code 7/30/2019 1:30:00 PM CEST}.
 */
record StampFields(int first, int last) {
    private static final int ROWS = 9;
    private static final int WIDEST = 6;
    /** A stamp is looked for among this many fields at the start of a row. */
    private static final int SEARCHED = 8;

    private static final Pattern OFFSET = Pattern.compile("[+-]\\d\\d:?(00|30|45)");

    /** The only run of plain numbers that is taken for a stamp, as in {@code 2019 07 30 113000.05}. */
    private static final Pattern WITHOUT_COLONS = Pattern.compile("(19|20)\\d\\d \\d\\d \\d\\d \\d{6}(\\.\\d+)?");

    int count() {
        return last - first + 1;
    }

    /** The run that most of the first rows have. */
    static Optional<StampFields> in(List<Fields> rows, byte separator) {
        List<Fields> voters = rows.stream().limit(ROWS).toList();
        List<Optional<StampFields>> found =
                voters.stream().map(row -> in(row, separator, voters)).toList();
        return found.stream()
                .filter(run -> 2 * Collections.frequency(found, run) > found.size())
                .findFirst()
                .flatMap(run -> run);
    }

    private static Optional<StampFields> in(Fields row, byte separator, List<Fields> others) {
        List<TimestampParser> parsers = TimestampParser.ofEachOrder();
        for (int first = 0; first < Math.min(SEARCHED, row.count()); first++) {
            int widest = separator == Fields.BLANKS ? WIDEST : 1;
            for (int last = Math.min(row.count(), first + widest) - 1; last >= first; last--) {
                if (isStamp(row, first, last, parsers) && (last == first || canEnd(row, last, others))) {
                    return Optional.of(new StampFields(first, last));
                }
            }
            if (first + 1 < row.count() && isDateThenTime(row, first, parsers)) {
                return Optional.of(new StampFields(first, first + 1));
            }
        }
        return Optional.empty();
    }

    private static boolean isStamp(Fields row, int first, int last, List<TimestampParser> parsers) {
        return parsers.stream().anyMatch(parser -> parser.parse(row, first, last) && parser.hasDate && parser.hasTime)
                && (first == last
                        || IntStream.rangeClosed(first, last)
                                .anyMatch(i -> row.text(i).contains(":"))
                        || WITHOUT_COLONS
                                .matcher(String.join(" ", row.texts().subList(first, last + 1)))
                                .matches());
    }

    /** A signed number after the time is a zone's offset only if it has that form and never changes. */
    private static boolean canEnd(Fields row, int last, List<Fields> others) {
        String text = row.text(last);
        return !text.matches("[+-].*")
                || (OFFSET.matcher(text).matches()
                        && others.stream()
                                .allMatch(other ->
                                        last < other.count() && other.text(last).equals(text)));
    }

    private static boolean isDateThenTime(Fields row, int first, List<TimestampParser> parsers) {
        return parsers.stream()
                .anyMatch(parser ->
                        parser.parse(row, first) && !parser.hasTime && parser.parse(row, first + 1) && !parser.hasDate);
    }
}
