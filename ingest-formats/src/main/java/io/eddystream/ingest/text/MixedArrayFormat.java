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
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    private static final Pattern ROW = Pattern.compile(
            " *(\\d{1,3}|10[012]\\d)([,;\t]) *(19[89]\\d|20\\d\\d)\\2 *([0-2]?\\d?\\d|3[0-6]\\d)\\2 *((2[0-3]|[01]?\\d)?[0-5]?\\d|2400)\\2");

    /** An id, and then the year, month, day, hour and minute. */
    private static final Pattern CALENDAR =
            Pattern.compile(" *\\d+[,;\t] *\\d{4}[,;\t] *(0?\\d|1[0-2])[,;\t] *[0-3]?\\d([,;\t] *[0-5]?\\d){2}[,;\t]");

    @Override
    public String name() {
        return "campbell-array";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        List<FirstLines.NumberedLine> head = FirstLines.lines(source, 50);
        List<Integer> ids = head.stream()
                .map(line -> ROW.matcher(line.text()))
                .filter(Matcher::lookingAt)
                .map(row -> Integer.parseInt(row.group(1)))
                .toList();
        // A table with a header, or whose first column counts the rows, is a plain one.
        return !ids.isEmpty()
                && 3 * ids.size() >= 2 * head.size()
                && head.get(0).text().matches("[^A-Za-z]*")
                && !head.stream().allMatch(line -> CALENDAR.matcher(line.text()).lookingAt())
                && Set.copyOf(ids).size() <= (ids.size() + 1) / 2;
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        Map<Integer, List<Fields>> arrays = new TreeMap<>();
        byte separator = ',';
        for (FirstLines.NumberedLine line : FirstLines.lines(source, SAMPLED_LINES)) {
            Matcher row = ROW.matcher(line.text());
            if (row.lookingAt()) {
                separator = (byte) row.group(2).charAt(0);
                arrays.computeIfAbsent(Integer.parseInt(row.group(1)), id -> new ArrayList<>())
                        .add(Fields.of(line.text(), separator));
            }
        }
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
        Layout layout = Layout.of(source, 1, columns, new ArrayRows(id, separator, columns.size(), !rows.isEmpty()));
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
            double array = row.written(0);
            if (array != id) {
                if (array >= 0 && array <= 1023 && array == Math.rint(array) && row.count() > 1) {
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
