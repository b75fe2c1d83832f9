package io.eddystream.ingest.text;

import io.eddystream.ingest.source.Numbers;
import java.util.List;

/**
 * The kinds of field in a line, used to distinguish data from headers. Blank fields and dashes are not counted.
 *
 * @param values numbers, times, and words for a missing value
 * @param words any other text
 */
record FieldCounts(int values, int words) {

    static FieldCounts of(Fields fields) {
        List<TimestampParser> parsers = TimestampParser.ofEachOrder();
        int values = 0;
        int words = 0;
        for (int i = 0; i < fields.count(); i++) {
            if (fields.isBlank(i) || fields.isDash(i)) {
                continue;
            }
            if (!Numbers.isInvalid(fields.number(i)) || isTime(fields, i, parsers)) {
                values++;
            } else {
                words++;
            }
        }
        return new FieldCounts(values, words);
    }

    private static boolean isTime(Fields fields, int field, List<TimestampParser> parsers) {
        return parsers.stream().anyMatch(parser -> parser.parse(fields, field));
    }

    boolean isData() {
        return values >= 2 && values >= words;
    }
}
