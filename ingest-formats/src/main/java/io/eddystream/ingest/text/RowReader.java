package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.source.Lines;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Iterates over the complete rows of a text table. It skips headers and empty rows, and reports any other line. */
final class RowReader {
    /** Called when a header within the file changes the columns, to find again how the rows give their time. */
    interface HeaderListener {
        RowTime changed(List<Column> columns) throws IOException;
    }

    final Fields fields;
    private final Lines lines;
    private final Layout layout;
    private final Problems problems;
    private final HeaderListener listener;
    private ColumnHeader heading;
    private RowTime time;
    private long rowsSeen;
    /**
     * The number of rows with only separators. They are empty samples if more data follow, and otherwise a
     * spreadsheet's padding.
     */
    private long emptyRows;

    private int shortestEnd = Integer.MAX_VALUE;
    private int longestEnd;

    RowReader(Lines lines, Layout layout, RowTime time, Problems problems, HeaderListener listener) {
        this.lines = lines;
        this.layout = layout;
        this.time = time;
        this.problems = problems;
        this.listener = listener;
        heading = layout.heading;
        fields = new Fields(layout.separator, layout.syntax);
    }

    /** Steps to the next row, whose time is then parsed. */
    boolean next() throws IOException {
        while (lines.nextFilled()) {
            if (lines.number() < layout.firstRow) {
                continue;
            }
            fields.split(lines);
            if (!lines.hasGap() && heading.fits(fields) && time.column < fields.count() && time.parse(fields)) {
                takeTurn();
                if (endsWhole()) {
                    return true;
                }
            } else {
                passOver();
            }
        }
        return false;
    }

    /** Steps to the end, and returns {@link #rowsSeen}. */
    long count() throws IOException {
        boolean more = true;
        while (more) {
            more = next();
        }
        return rowsSeen;
    }

    RowTime time() {
        return time;
    }

    long line() {
        return lines.number();
    }

    /** How many rows there have been, with the lost ones and the current one. */
    long rowsSeen() {
        return rowsSeen;
    }

    /**
     * Whether the last value may be truncated: this is a last line without a line end, and the value is shorter than
     * some earlier ones.
     */
    boolean mayBeCutIn(int column) {
        return !lines.ended() && column == fields.count() - 1 && endLength() < longestEnd;
    }

    private void takeTurn() {
        if (emptyRows > 0 && time.counts()) {
            problems.note(
                    Problem.line(lines.number()),
                    "the " + emptyRows + " row(s) of bare separators above count as missing samples");
        }
        rowsSeen += emptyRows + 1;
        emptyRows = 0;
    }

    private boolean endsWhole() {
        int length = endLength();
        if (!lines.ended() && length < shortestEnd && longestEnd > 0) {
            problems.damage(Problem.line(lines.number()), "the last line is cut short");
            return false;
        }
        shortestEnd = Math.min(shortestEnd, length);
        longestEnd = Math.max(longestEnd, length);
        return true;
    }

    private int endLength() {
        return fields.end(fields.count() - 1) - fields.start(fields.count() - 1);
    }

    private void passOver() throws IOException {
        String text = lines.text().strip();
        if (layout.syntax != null) {
            if (!fields.isSkipped() && !layout.preamble.contains(text) && !text.matches("#.*|[,;\\s]*")) {
                takeTurn();
                problems.damage(Problem.line(lines.number()), fault());
            }
        } else if (fields.filled() == 0) {
            emptyRows++;
        } else if (layout.campbell && Toa5Format.MARK.matcher(text).lookingAt()) {
            readCampbellHeading();
        } else if (isNames()) {
            adopt(layout.unnamed.addTo(ColumnHeader.read(lines, layout.separator, layout.campbell)));
        } else if (!layout.preamble.contains(text) && !isComment(text)) {
            takeTurn();
            problems.damage(Problem.line(lines.number()), fault());
        }
    }

    /**
     * Whether the line is a comment. A data row can also begin with {@code #}, as in a spreadsheet's {@code #DIV/0!}.
     */
    private boolean isComment(String text) {
        return text.startsWith("#")
                && !(heading.fits(fields) && FieldCounts.of(fields).isData());
    }

    private void readCampbellHeading() throws IOException {
        if (lines.nextFilled()) {
            FieldCounts content = FieldCounts.of(Fields.of(lines.text(), layout.separator));
            if (content.values() > 0 && content.values() >= content.words() / 2) {
                lines.again();
            } else {
                adopt(ColumnHeader.read(lines, layout.separator, true));
            }
        }
    }

    /** Whether the line has at least half of the present names, as a header has after a change of program. */
    private boolean isNames() {
        int named = heading.columns().size() - layout.unnamed.leading() - layout.unnamed.others();
        if (2 * fields.count() < named) {
            return false;
        }
        Set<String> words =
                Set.copyOf(ColumnHeader.names(lines.text(), layout.separator).texts());
        Set<String> shared = heading.columns().stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty() && words.contains(name))
                .collect(Collectors.toSet());
        return 2 * shared.size() >= named && FieldCounts.of(fields).values() == 0;
    }

    private void adopt(ColumnHeader next) throws IOException {
        if (!next.columns().equals(heading.columns())) {
            time = listener.changed(next.columns());
            shortestEnd = Integer.MAX_VALUE;
            longestEnd = 0;
        }
        heading = next;
    }

    private String fault() {
        if (lines.hasGap()) {
            return "NUL bytes have replaced part of the row" + (time.counts() ? ", so later times may be early" : "");
        }
        if (!fields.fault().isEmpty()) {
            return fields.fault() + "; row dropped";
        }
        if (!heading.fits(fields) || time.column >= fields.count()) {
            return (lines.ended() ? "the row has " : "the last line is cut short: it has ") + fields.count()
                    + " fields and not " + heading.columns().size();
        }
        return Problem.quote(fields.text(time.column)) + (time.counts() ? " is not a number" : " is not a time")
                + "; row dropped";
    }
}
