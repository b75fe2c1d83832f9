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
import io.eddystream.platform.network.CommonKeys;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a text table whose layout is known. */
public final class TextTable implements Cells {
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?\\d{1,3}(,\\d{3}){1,4}\\.\\d+");
    private static final Pattern OTHER_GROUPS = Pattern.compile("[-+]?\\d{1,3}([.\\h]\\d{3}){1,4},\\d+");
    private static final Pattern HEXADECIMAL = Pattern.compile("0[xX](\\p{XDigit}{1,6})|(\\p{XDigit}{1,2})");

    private final Layout layout;
    private final Reading reading;
    private final TimeClues clues;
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
        clues = new TimeClues(reading);
        List<Fields> sample = layout.sample(source);
        RowTime time = time(spool, sample);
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
                clues.statesZone("in the rows");
                table.noteUnusedClock();
            }
            table.atLine(rows.line());
            rows.time().deliver(table, cells, rows.rowsSeen() - 1);
            firstOfHeading = false;
        }
    }

    private RowTime time(Spool spool, List<Fields> sample) throws IOException {
        TimeColumns columns = new TimeColumns(layout.columns(), sample, layout, clues);
        Optional<RowTime> found = columns.find();
        boolean hasZone = found.filter(time -> time.utc
                        || (time instanceof RowTimes.Stamped
                                && !sample.isEmpty()
                                && time.parse(sample.get(0))
                                && time.utc))
                .isPresent();
        ZoneId zone = hasZone
                ? ZoneOffset.UTC
                : useHeaderZone(found.map(time -> time.column).orElse(-1), sample);
        if (found.isPresent()) {
            return found.get();
        }
        RowTime untimed = new RowTimes.Untimed(columns.numeric(), null);
        if (reading.instrument().isEmpty()) {
            return untimed;
        }
        NamedTime named = NamedTime.of(reading, reading.instrument().get(), "the table has no time column", zone);
        return new RowTimes.Untimed(columns.numeric(), named.steps(() -> {
            return new RowReader(spool.again().lines(), layout, untimed, new Problems(), names -> untimed).count();
        }));
    }

    /** Makes the table use the zone that the header states, if any, and returns that or UTC. */
    private ZoneId useHeaderZone(int timeColumn, List<Fields> sample) throws RefusedException {
        Optional<HeaderZone> stated = header.settings().given(CommonKeys.CLOCK).isPresent()
                ? Optional.empty()
                : HeaderZone.of(layout, header.columns(), timeColumn, sample);
        if (stated.isEmpty()) {
            return ZoneOffset.UTC;
        }
        ZoneId zone = stated.get().resolve(clues);
        table.loggedIn(zone);
        return zone;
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
                && stamped.standsAlone(before);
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
        RowTime found = new TimeColumns(columns, List.of(), layout, clues)
                .find()
                .orElseThrow(() -> new RefusedException(
                        Problem.line(rows.line()), "a header without the time column begins; split the file"));
        if (time instanceof RowTimes.Counted old && found instanceof RowTimes.Counted moved) {
            return old.movedTo(moved);
        }
        useHeaderZone(found.column, List.of());
        return found;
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

    @Override
    public double word(int column) {
        return Numbers.isInvalid(rows.fields.number(column))
                ? hexadecimal(column).orElseGet(() -> number(column))
                : number(column);
    }

    @Override
    public String text(int column) {
        return column < rows.fields.count() ? rows.fields.text(column) : "";
    }

    private OptionalDouble hexadecimal(int column) {
        Matcher word = HEXADECIMAL.matcher(rows.fields.text(column));
        return word.matches()
                ? OptionalDouble.of(Integer.parseInt(word.group(word.group(1) != null ? 1 : 2), 16))
                : OptionalDouble.empty();
    }

    private double unusual(int column) {
        textual.set(column, textual.get(column) || firstOfHeading);
        if (textual.get(column)) {
            return Double.NaN;
        }
        OptionalDouble word = reading.instrument().isEmpty() ? hexadecimal(column) : OptionalDouble.empty();
        if (word.isPresent()) {
            return word.getAsDouble();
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
