package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.source.Lines;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table's columns, and how many fields its rows have.
 *
 * @param fields how many fields a row usually has, counting the blank ones after the last column
 */
record ColumnHeader(List<Column> columns, int fields) {
    private static final Pattern PROCESSING = Pattern.compile("(?i)|-|smp|avg|tot|min|max|std|wvc|tmx|tmn|cov");

    /**
     * Reads the names from the current line, and then the rows of units and of processing if they follow.
     *
     * @param campbell whether those rows are expected, so that they are accepted whatever they hold
     */
    static ColumnHeader read(Lines lines, byte separator, boolean campbell) throws IOException {
        Fields names = names(lines.text(), separator);
        List<String> units = List.of();
        for (int row = 0; row < 2 && lines.nextFilled(); row++) {
            Fields next = Fields.of(lines.text(), separator);
            FieldCounts content = FieldCounts.of(next);
            if (campbell ? content.values() > content.words() : !describes(next)) {
                lines.again();
                break;
            }
            units = row == 0 && !isProcessing(next) ? next.texts() : units;
        }
        List<String> unitRow = units;
        return new ColumnHeader(
                IntStream.range(0, names.filled())
                        .mapToObj(i -> new Column(
                                names.text(i),
                                i < unitRow.size() ? unitRow.get(i).replaceFirst("^-$", "") : ""))
                        .toList(),
                names.count());
    }

    /** A row of names can be written as a comment. */
    static Fields names(String line, byte separator) {
        return Fields.of(line.startsWith("#") ? line.substring(1) : line, separator);
    }

    /** Whether the row gives the units or the processing of the names above it. */
    static boolean describes(Fields row) {
        List<Measure> measures = row.texts().stream()
                .flatMap(text -> Unit.spelt(text).stream())
                .map(Unit::measure)
                .filter(measure -> measure != Measure.VOLTAGE)
                .toList();
        FieldCounts content = FieldCounts.of(row);
        boolean units = measures.contains(Measure.SPEED) || 3 * measures.size() >= content.words() + content.values();
        return !content.isData() && (units || isProcessing(row));
    }

    private static boolean isProcessing(Fields row) {
        return row.texts().stream().allMatch(PROCESSING.asMatchPredicate());
    }

    /**
     * Whether a row has the right number of fields. A row with fewer is truncated, and one with more is two rows
     * joined.
     */
    boolean fits(Fields row) {
        return row.count() == fields || (row.count() >= columns.size() && row.filled() <= columns.size());
    }
}
