package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The mixed arrays of Campbell's older loggers. There is no header. Each row has the id of its array, the year, the day
 * of the year, the hour and minute as one number, perhaps the seconds, and then values. Rows of several arrays alternate.
 */
public final class MixedArrayFormat implements Format {
    private static final int SAMPLED_LINES = 2000;
    private static final int SECONDS = 4;
    /** It takes this many rows of a sonic to tell seconds from a measurement. */
    private static final int FEWEST_ROWS = 20;

    private static final int LAST_ID = 1023;
    private static final byte[] SEPARATORS = {',', ';', '\t'};

    /** A line that begins as a row of an array does. */
    private record Row(long line, byte separator, Fields fields) {
        int id() {
            return (int) fields.number(0);
        }
    }

    @Override
    public String name() {
        return "campbell-array";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        List<FirstLines.NumberedLine> head = FirstLines.lines(source, 50);
        List<Row> rows = rows(head);
        if (rows.isEmpty() || 2 * rows.size() < head.size()) {
            return false;
        }
        Row first = rows.get(0);
        boolean hasHeader = head.stream()
                .filter(line -> line.number() < first.line())
                .map(line -> Fields.of(line.text(), first.separator()))
                .anyMatch(line -> FieldCounts.of(line).words() > SECONDS);
        boolean countsRows = rows.stream().map(Row::id).distinct().count() > (rows.size() + 1) / 2;
        return !hasHeader && !countsRows && !rows.stream().allMatch(row -> hasMonthAndDay(row.fields()));
    }

    private static List<Row> rows(List<FirstLines.NumberedLine> lines) {
        List<Row> rows = new ArrayList<>();
        for (FirstLines.NumberedLine line : lines) {
            for (byte separator : SEPARATORS) {
                Fields fields = Fields.of(line.text(), separator);
                if (isWhole(fields, 0, 0, LAST_ID)
                        && isWhole(fields, 1, 1980, 2099)
                        && isWhole(fields, 2, 1, 366)
                        && isWhole(fields, 3, 0, 2400)
                        && fields.number(3) % 100 < 60
                        && fields.count() > SECONDS) {
                    rows.add(new Row(line.number(), separator, fields));
                }
            }
        }
        return rows;
    }

    /** Whether the year is followed by a month, day, hour and minute, as in some plain tables. */
    private static boolean hasMonthAndDay(Fields row) {
        return isWhole(row, 2, 1, 12) && isWhole(row, 3, 1, 31) && isWhole(row, 4, 0, 24) && isWhole(row, 5, 0, 59);
    }

    private static boolean isWhole(Fields row, int field, int least, int most) {
        double value = field < row.count() ? row.written(field) : Double.NaN;
        return value >= least && value <= most && value == Math.rint(value);
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        List<Row> head = rows(FirstLines.lines(source, SAMPLED_LINES));
        Map<Integer, List<Fields>> arrays = head.stream()
                .collect(Collectors.groupingBy(
                        Row::id, TreeMap::new, Collectors.mapping(Row::fields, Collectors.toList())));
        Settings settings =
                reading.instrument().map(owner -> owner.latest().settings()).orElse(Settings.NONE);
        Optional<Integer> given = settings.given(TableKeys.ARRAY_ID);
        int id = given.isPresent() ? given.get() : chosen(arrays, reading);
        List<Fields> rows = arrays.getOrDefault(id, List.of());
        if (rows.size() < FEWEST_ROWS && isFor(Kind.SONIC, reading)) {
            throw new RefusedException("array " + id + " has only " + rows.size()
                    + " rows at the start of the file, too few for a sonic's; check 'array-id'");
        }
        List<Column> columns = new ArrayList<>();
        Stream.of("array", "year", "doy", "hhmm").forEach(name -> columns.add(new Column(name, "")));
        if (hasSeconds(rows)) {
            columns.add(new Column("seconds", ""));
        }
        int count = rows.isEmpty() ? lastNamed(settings) : usualCount(rows);
        while (columns.size() < Math.min(count, TableHeader.MAX_COLUMNS + 1)) {
            columns.add(new Column("", ""));
        }
        reading.description().fact("array", String.valueOf(id));
        Layout layout = Layout.of(
                source,
                head.get(0).line(),
                columns,
                new ArrayRows(id, head.get(0).separator(), columns.size(), !rows.isEmpty()));
        TextTable.read(source, layout, TableHeader.of(columns), reading);
        if (rows.isEmpty() && reading.report(name()).records() == 0) {
            throw new RefusedException("no row has the 'array-id' " + id + "; the first have " + arrays.keySet());
        }
    }

    /** The only array or, for a sonic, the one that has nearly all the rows. */
    private static int chosen(Map<Integer, List<Fields>> arrays, Reading reading) throws RefusedException {
        Map.Entry<Integer, List<Fields>> fullest = Collections.max(
                arrays.entrySet(),
                Comparator.comparingInt(array -> array.getValue().size()));
        int id = fullest.getKey();
        int all = arrays.values().stream().mapToInt(List::size).sum();
        TimeClues clues = new TimeClues(reading);
        boolean fast = hasSeconds(fullest.getValue());
        if (isFor(Kind.MET, reading)
                ? fast || arrays.size() > 1
                : fullest.getValue().size() < 0.9 * all) {
            clues.undecided(
                    TableKeys.ARRAY_ID,
                    String.valueOf(id),
                    "the file starts with the arrays " + arrays.keySet() + "; set 'array-id' to the one to read");
        } else {
            clues.note("array " + id + " is read, and any other is passed over; 'array-id' chooses another");
        }
        return id;
    }

    private static boolean isFor(Kind kind, Reading reading) {
        return reading.instrument().filter(owner -> owner.kind() == kind).isPresent();
    }

    /** Whether the fifth field is under 60, and rises but never falls within each minute. */
    private static boolean hasSeconds(List<Fields> rows) {
        int rises = 0;
        int faults = 0;
        for (int i = 1; i < rows.size(); i++) {
            Fields before = rows.get(i - 1);
            Fields row = rows.get(i);
            double step = row.number(3) == before.number(3) ? row.number(SECONDS) - before.number(SECONDS) : 0;
            rises += step > 0 ? 1 : 0;
            faults += step < 0 || !(row.number(SECONDS) >= 0 && row.number(SECONDS) <= 60) ? 1 : 0;
        }
        return rises > 0 && faults <= rises / 20;
    }

    private static int usualCount(List<Fields> rows) {
        return rows.stream().mapToInt(Fields::count).sorted().toArray()[rows.size() / 2];
    }

    /** The last position under {@code columns}. */
    private static int lastNamed(Settings settings) {
        return settings.given(TableKeys.COLUMNS).orElse(Map.of()).values().stream()
                .filter(column -> column.matches("\\d{1,4}"))
                .mapToInt(Integer::parseInt)
                .max()
                .orElse(SECONDS + 1);
    }

    /** Passes over the rows of other arrays. */
    private static final class ArrayRows implements RowSyntax {
        private final int id;
        private final byte separator;
        private final int columns;
        /** The fields of a whole row; 0 until the first row of an array that is not among the first lines. */
        private int fields;

        ArrayRows(int id, byte separator, int columns, boolean whole) {
            this.id = id;
            this.separator = separator;
            this.columns = columns;
            fields = whole ? columns : 0;
        }

        @Override
        public void split(byte[] line, int from, int to, Fields row) {
            row.addSeparated(separator, from, to);
            if (row.written(0) != id) {
                if (isWhole(row, 0, 0, LAST_ID) && row.count() > 1) {
                    row.skip();
                } else {
                    row.reject("the row does not start with an array's id");
                }
                return;
            }
            fields = fields == 0 && row.count() >= columns ? row.count() : fields;
            if (row.count() != fields) {
                row.reject("the row has " + row.count() + " fields and not " + Math.max(fields, columns));
            } else {
                row.keep(columns);
            }
        }
    }
}
