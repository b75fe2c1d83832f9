package io.eddystream.ingest.text;

import io.eddystream.ingest.source.Numbers;

/**
 * The kinds of field in a line, used to distinguish data from headers. Blank fields and dashes are not counted.
 *
 * @param values numbers, times, and words for a missing value
 * @param words any other text
 */
record FieldCounts(int values, int words) {

    static FieldCounts of(Fields fields) {
        TimestampParser dayFirst = new TimestampParser(true);
        TimestampParser monthFirst = new TimestampParser(false);
        int values = 0;
        int words = 0;
        for (int i = 0; i < fields.count(); i++) {
            if (fields.isBlank(i) || fields.isDash(i)) {
                continue;
            }
            if (!Numbers.isInvalid(fields.number(i)) || dayFirst.parse(fields, i) || monthFirst.parse(fields, i)) {
                values++;
            } else {
                words++;
            }
        }
        return new FieldCounts(values, words);
    }

    boolean isData() {
        return values >= 2 && values >= words;
    }
}
