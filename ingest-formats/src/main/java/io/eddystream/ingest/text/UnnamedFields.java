package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The fields of a table's rows that have no name in its header: R's row names, NIDAS's time, or the second half of a
 * date and time under one name.
 *
 * @param leading how many stand before the first name
 * @param after how many names stand before the others
 * @param others how many others there are
 */
record UnnamedFields(int leading, int after, int others) {
    static final UnnamedFields NONE = new UnnamedFields(0, 0, 0);

    /** The unnamed fields that make these names fit the rows; empty if nothing in the rows explains the difference. */
    static Optional<UnnamedFields> of(List<String> names, List<Fields> rows, int columns, byte separator) {
        int missing = columns - names.size();
        Optional<StampFields> found = StampFields.in(rows, separator);
        int mostRowNames = hasRowNames(rows) ? 1 : 0;
        for (int rowNames = 0; found.isPresent() && rowNames <= mostRowNames; rowNames++) {
            StampFields stamp = found.get();
            int at = stamp.first() - rowNames;
            int named = 0;
            while (at >= 0 && at + named < names.size() && TimeNames.couldBeTime(names.get(at + named))) {
                named++;
            }
            named = Math.min(named, stamp.count());
            if (at == 0 && named == 0 && missing == rowNames + stamp.count()) {
                return Optional.of(new UnnamedFields(missing, 0, 0));
            }
            named = at == 0 ? Math.max(1, named) : named;
            if (named > 0 && missing == rowNames + stamp.count() - named) {
                return Optional.of(new UnnamedFields(rowNames, at + named, stamp.count() - named));
            }
        }
        return missing == 1 && mostRowNames == 1 ? Optional.of(new UnnamedFields(1, 0, 0)) : Optional.empty();
    }

    /** Whether the rows begin with a rising whole number. */
    private static boolean hasRowNames(List<Fields> rows) {
        return rows.stream().allMatch(row -> row.text(0).matches("\\d{1,10}"))
                && IntStream.range(1, rows.size())
                        .allMatch(i -> rows.get(i).number(0) > rows.get(i - 1).number(0));
    }

    /** The header with a nameless column for each of these fields. */
    ColumnHeader addTo(ColumnHeader header) {
        if (equals(NONE)) {
            return header;
        }
        Column unnamed = new Column("", "");
        List<Column> columns = new ArrayList<>(header.columns());
        columns.addAll(Math.min(after, columns.size()), Collections.nCopies(others, unnamed));
        columns.addAll(0, Collections.nCopies(leading, unnamed));
        return new ColumnHeader(List.copyOf(columns), header.fields() + leading + others);
    }
}
