package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * What a logging program wrote in front of each telegram: nothing, a time stamp, or several fields with a time among
 * them.
 *
 * @param separator between its fields; 0 if it is one field
 */
record TelegramPrefix(List<Column> columns, byte separator) {
    private static final String OPENING = "[<( \t";
    private static final String CLOSING = "]>):,;|- \t\u0002";

    /** @param prefixes those of the first telegrams */
    static TelegramPrefix of(List<String> prefixes) {
        String usual = prefixes.stream()
                .limit(9)
                .sorted(Comparator.comparingInt(String::length))
                .toList()
                .get(Math.min(9, prefixes.size()) / 2);
        Fields whole = new TelegramPrefix(List.of(), (byte) 0).split(usual);
        if (whole.count() == 0) {
            return new TelegramPrefix(List.of(), (byte) 0);
        }
        String text = whole.text(0);
        // A plain number is a time if it has a fraction or is long, and otherwise a counter.
        if (text.matches("\\d+[.]\\d+|\\d{9,}")
                || TimestampParser.ofEachOrder().stream().anyMatch(parser -> parser.parse(whole, 0))) {
            return new TelegramPrefix(List.of(new Column("time", "")), (byte) 0);
        }
        byte separator = (byte)
                "\t;|,".chars().filter(c -> text.indexOf(c) >= 0).findFirst().orElse(Fields.BLANKS);
        int count = Math.min(Fields.of(text, separator).count(), 100);
        return new TelegramPrefix(Collections.nCopies(count, new Column("", "")), separator);
    }

    private Fields split(String prefix) {
        return Fields.of(prefix, (line, from, to, row) -> addTo(row, line, from, to));
    }

    /** Adds the fields of the text before a telegram, and returns whether they are as many as usual. */
    boolean addTo(Fields row, byte[] line, int start, int end) {
        int from = start;
        int to = end;
        while (from < to && OPENING.indexOf(line[from]) >= 0) {
            from++;
        }
        // A quote after a separator opens the telegram, and one after the stamp closes the stamp.
        while (from < to
                && (CLOSING.indexOf(line[to - 1]) >= 0
                        || (line[to - 1] == '"' && (to - 1 == from || CLOSING.indexOf(line[to - 2]) >= 0)))) {
            to--;
        }
        if (from < to && separator == 0) {
            row.add(from, to);
        } else if (from < to) {
            row.addSeparated(separator, from, to);
        }
        return row.count() == columns.size();
    }
}
