package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.SonicColumns;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.columns.Unit.Measure;
import io.eddystream.ingest.source.Lines;
import java.io.IOException;
import java.util.ArrayList;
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
    private static final Pattern NAME_AND_UNIT = Pattern.compile("(?<!\\S)[^\\s(\\[]++ [(\\[][^()\\[\\]]{1,30}[)\\]]");
    private static final Pattern ADJACENT_BRACKETS = Pattern.compile("[)\\]]\\s+[(\\[]");
    private static final int MOST_BELOW_NAMES = 3;

    /**
     * Reads the names from the current line, and then the rows of units, processing or instruments if they follow.
     *
     * @param campbell whether those rows are expected, so that they are accepted whatever they hold
     */
    static ColumnHeader read(Lines lines, byte separator, boolean campbell) throws IOException {
        Fields names = names(lines.text(), separator);
        List<String> units = List.of();
        boolean known = false;
        for (int row = 0; row < (campbell ? 2 : MOST_BELOW_NAMES) && lines.nextFilled(); row++) {
            Fields next = Fields.of(uncommented(lines.text(), campbell), separator);
            FieldCounts content = FieldCounts.of(next);
            if (campbell ? content.values() > content.words() : !describes(next) && !labels(next, names)) {
                lines.again();
                break;
            }
            boolean hasUnits = !campbell && describes(next);
            if (!isProcessing(next) && (row == 0 || (hasUnits && !known))) {
                units = next.texts();
                known = hasUnits;
            }
        }
        List<String> unitRow = new ArrayList<>(units);
        // Blanks cannot show that the time has no unit.
        for (int i = 0;
                separator == Fields.BLANKS
                        && known
                        && unitRow.size() < names.count()
                        && TimeNames.couldBeTime(names.text(i));
                i++) {
            unitRow.add(0, "");
        }
        return new ColumnHeader(
                IntStream.range(0, names.filled())
                        .mapToObj(i -> new Column(
                                names.text(i),
                                i < unitRow.size() ? unitRow.get(i).replaceFirst("^-$", "") : ""))
                        .toList(),
                names.count());
    }

    /** A row of names can be written as a comment. Between blanks, a unit in brackets belongs to the name before it. */
    static Fields names(String line, byte separator) {
        String text = uncommented(line, false);
        boolean joins = separator == Fields.BLANKS
                && !text.contains("\"")
                && !ADJACENT_BRACKETS.matcher(text).find();
        return Fields.of(joins ? NAME_AND_UNIT.matcher(text).replaceAll("\"$0\"") : text, separator);
    }

    private static String uncommented(String line, boolean campbell) {
        return !campbell && line.startsWith("#") ? line.substring(1) : line;
    }

    /** Whether the row has a word, such as an instrument's name, for each of the names above it, and is not those. */
    static boolean labels(Fields row, Fields names) {
        FieldCounts content = FieldCounts.of(row);
        return row.count() == names.count()
                && content.values() == 0
                && 2 * content.words() >= names.filled()
                && !namesQuantities(row);
    }

    /** Whether the row names a sonic's columns, or a rain gauge's. */
    static boolean namesQuantities(Fields row) {
        List<Column> columns =
                row.texts().stream().map(name -> new Column(name, "")).toList();
        return !new SonicColumns(columns).sonics().isEmpty()
                || MetColumns.candidates(columns).containsKey(Quantity.RAIN);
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
