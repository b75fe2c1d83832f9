package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.Spool;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** Reads a text table whose layout is known. */
public final class TextTable implements Cells {
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?\\d{1,3}(,\\d{3}){1,4}\\.\\d+");
    private static final Pattern OTHER_GROUPS = Pattern.compile("[-+]?\\d{1,3}([.\\h]\\d{3}){1,4},\\d+");

    private final Layout layout;
    private final Reading reading;
    private final Table table;
    private final RowReader rows;
    /** In a survey, the columns that hold text. Text is not an error there. */
    private final BitSet textual = new BitSet();

    private TableHeader header;
    private boolean firstOfHeading;

    private TextTable(Source source, Spool spool, Layout layout, TableHeader header, Table table, Reading reading)
            throws IOException {
        this.layout = layout;
        this.header = header;
        this.table = table;
        this.reading = reading;
        List<Fields> sample = layout.sample(source);
        RowTime time = time(spool, layout, sample, reading);
        rows = new RowReader(spool.last().lines(), layout, time, reading.problems(), this::changed);
        for (int i = 0; reading.instrument().isEmpty() && i < header.columns().size(); i++) {
            int column = i;
            long words = sample.stream()
                    .filter(row -> Numbers.isInvalid(row.number(column)))
                    .count();
            textual.set(i, 5 * words > sample.size());
        }
    }

    public static void read(Source source, Layout layout, TableHeader header, Reading reading) throws IOException {
        read(source, layout, header, reading, UnaryOperator.identity());
    }

    /** @param conversion from the cells as written to the units of the header */
    public static void read(
            Source source, Layout layout, TableHeader header, Reading reading, UnaryOperator<Cells> conversion)
            throws IOException {
        try (Spool spool = new Spool(source);
                Table table = new Table(header, reading)) {
            TextTable text = new TextTable(source, spool, layout, header, table, reading);
            text.deliverRows(conversion.apply(text));
        }
    }

    private void deliverRows(Cells cells) throws IOException {
        for (boolean first = true; rows.next(); first = false) {
            if (first && rows.time().utc) {
                table.noteUnusedClock();
            }
            table.atLine(rows.line());
            rows.time().deliver(table, cells, rows.rowsSeen() - 1);
            firstOfHeading = false;
        }
    }

    private static RowTime time(Spool spool, Layout layout, List<Fields> sample, Reading reading) throws IOException {
        TimeColumns columns = new TimeColumns(layout.columns(), sample, layout.campbell, reading);
        Optional<RowTime> found = columns.find();
        if (found.isPresent()) {
            return found.get();
        }
        RowTime untimed = new RowTimes.Untimed(columns.numeric(), null);
        if (reading.instrument().isEmpty()) {
            return untimed;
        }
        NamedTime named = NamedTime.of(reading, reading.instrument().get(), "the table has no time column");
        return new RowTimes.Untimed(columns.numeric(), named.steps(() -> {
            return new RowReader(spool.again().lines(), layout, untimed, new Problems(), names -> untimed).count();
        }));
    }

    /**
     * Finds the time column after a change of header. There are no rows to examine, so it is found only at its old
     * position or by its name.
     */
    private RowTime changed(List<Column> columns) throws IOException {
        RowTime time = rows.time();
        List<Column> before = header.columns();
        boolean stayed = time.column < Math.min(columns.size(), before.size())
                && columns.get(time.column)
                        .name()
                        .equals(before.get(time.column).name())
                && time instanceof RowTimes.Stamped stamped
                && stamped.isOneColumn();
        if (!header.roles().isEmpty() || columns.size() > TableHeader.MAX_COLUMNS) {
            throw new RefusedException(Problem.line(rows.line()), "a header with other columns begins; split the file");
        }
        header = TableHeader.of(columns);
        table.continueWith(header);
        textual.clear();
        firstOfHeading = reading.instrument().isEmpty();
        if (stayed || time.counts()) {
            return time;
        }
        return new TimeColumns(columns, List.of(), layout.campbell, reading)
                .find()
                .orElseThrow(() -> new RefusedException(
                        Problem.line(rows.line()), "a header without the time column begins; split the file"));
    }

    @Override
    public double number(int column) {
        double value = rows.fields.number(column);
        if (Numbers.isInvalid(value)) {
            return unusual(column);
        }
        if (rows.mayBeCutIn(column) && reading.instrument().isPresent()) {
            reading.problems()
                    .note(Problem.line(rows.line()), "the last line has no line end, so its last value may be cut");
        }
        return value;
    }

    private double unusual(int column) {
        textual.set(column, textual.get(column) || firstOfHeading);
        if (textual.get(column)) {
            return Double.NaN;
        }
        String text = rows.fields.text(column);
        if (COMMA_GROUPS.matcher(text).matches()) {
            return Numbers.parse(text.replace(",", ""));
        }
        if (OTHER_GROUPS.matcher(text).matches()) {
            return Numbers.parse(text.replaceAll("[.\\h]", ""));
        }
        reading.problems()
                .damage(
                        Problem.line(rows.line()),
                        Problem.quote(text) + " in " + header.label(column) + " is not a number");
        return Double.NaN;
    }
}
