package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Unit;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.source.Numbers;
import java.util.List;
import java.util.Optional;

/** Splits a line that holds a Gill telegram, tests its checksum, and converts its wind to m/s. */
final class GillTelegram implements RowSyntax {
    static final String UNIT = "unit";
    static final String STATUS = "status";
    static final String STATUS_DATA = "status data";

    private static final byte STX = 2;

    private final TelegramPrefix prefix;
    private final byte separator;
    private final boolean checks;
    private final boolean converts;
    /** Positions in a row. The unit's is -1 in the telegram of an R3 or HS. */
    private final int first;

    private final int unit;
    private final int hexadecimal;
    private final int count;

    /**
     * @param checks whether to test the checksum
     * @param converts false if the user's {@code wind-unit} replaces the unit letter
     */
    GillTelegram(TelegramPrefix prefix, List<Column> columns, byte separator, boolean checks, boolean converts) {
        this.prefix = prefix;
        this.separator = separator;
        this.checks = checks;
        this.converts = converts;
        List<String> names = columns.stream().map(Column::name).toList();
        first = prefix.columns().size();
        unit = names.contains(UNIT) ? first + names.indexOf(UNIT) : -1;
        hexadecimal = first + Math.max(names.indexOf(STATUS), names.indexOf(STATUS_DATA));
        count = first + columns.size();
    }

    @Override
    public void split(byte[] line, int from, int to, Fields row) {
        int start = start(line, from, to);
        if (start < 0 || !prefix.addTo(row, line, from, withoutMark(line, from, start))) {
            row.reject("the line is not a whole Gill telegram");
            return;
        }
        row.addSeparated(separator, start, to);
        if (row.count() != count) {
            row.reject("the telegram has " + (row.count() - first) + " fields and not " + (count - first));
        } else if (checks && !checksumFits(row, first)) {
            row.reject("the telegram's checksum is wrong");
        } else if (unit >= 0 && unitOf(row).isEmpty()) {
            row.reject("the unit " + Problem.quote(row.text(unit)) + " is none of M, N, P, K and F");
        }
    }

    /** The first byte after STX, or else the letter of the node; -1 if there is neither. */
    private int start(byte[] line, int from, int to) {
        for (int i = from; i < to - 1; i++) {
            if (line[i] == STX) {
                return i + 1;
            }
            if (unit >= 0
                    && line[i] >= 'A'
                    && line[i] <= 'Z'
                    && (line[i + 1] == separator || line[i + 1] == '"')
                    && (i == from || !Character.isLetterOrDigit(line[i - 1]))) {
                return i;
            }
        }
        return -1;
    }

    /** The end of the prefix, before the text with which a terminal program shows STX. */
    private static int withoutMark(byte[] line, int from, int start) {
        boolean spelt = start - from >= 5 && line[start - 4] == 'S' && line[start - 3] == 'T' && line[start - 2] == 'X';
        return spelt ? start - 5 : start;
    }

    /** Whether the last field ends with the XOR of all bytes from the given field up to it. */
    static boolean checksumFits(Fields row, int first) {
        byte[] line = row.bytes();
        int last = row.count() - 1;
        int sum = 0;
        for (int i = row.start(first); i < row.start(last); i++) {
            sum ^= line[i] & 0xFF;
        }
        int end = row.end(last);
        while (end > row.start(last) && (line[end - 1] == ' ' || line[end - 1] == '"')) {
            end--;
        }
        return end - row.start(last) >= 2 && hexadecimal(line, end - 2, end) == sum;
    }

    /** NaN unless there are one or two digits, apart from blanks and quotes. */
    private static double hexadecimal(byte[] line, int from, int to) {
        double value = 0;
        int digits = 0;
        for (int i = from; i < to; i++) {
            if (line[i] != ' ' && line[i] != '"') {
                int digit = Character.digit(line[i], 16);
                value = digit < 0 ? Double.NaN : 16 * value + digit;
                digits++;
            }
        }
        return digits == 1 || digits == 2 ? value : Double.NaN;
    }

    private Optional<Unit> unitOf(Fields row) {
        int length = row.end(unit) - row.start(unit);
        boolean quoted = length == 3 && row.bytes()[row.start(unit)] == '"';
        return length == 1 || quoted ? Unit.ofGillLetter(row.bytes()[row.start(unit) + length / 2]) : Optional.empty();
    }

    @Override
    public double number(Fields row, int field) {
        if (field == hexadecimal) {
            return hexadecimal(row.bytes(), row.start(field), row.end(field));
        }
        if (field == count - 1 && field > hexadecimal && (unit >= 0 || field > first + 4)) {
            return Double.NaN; // The checksum.
        }
        double value = row.written(field);
        if (field < first || Numbers.isInvalid(value)) {
            return value;
        }
        // In its padded format a WindMaster writes nines in place of a value that it lacks.
        if (value == 999.99 || value == 999.999) {
            return Double.NaN;
        }
        return converts && field < unit ? unitOf(row).orElseThrow().convert(value) : value;
    }
}
