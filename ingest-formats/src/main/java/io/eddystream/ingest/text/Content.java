package io.eddystream.ingest.text;

import io.eddystream.ingest.source.Numbers;

/**
 * What the fields of a line hold, by which data are told from headings. Blanks and dashes count as neither.
 *
 * @param values numbers, times, and words for a missing value
 * @param words any other text
 */
record Content(int values, int words) {

    static Content of(Fields fields) {
        Stamp dayFirst = new Stamp(true);
        Stamp monthFirst = new Stamp(false);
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
        return new Content(values, words);
    }

    boolean isData() {
        return values >= 2 && values >= words;
    }
}
