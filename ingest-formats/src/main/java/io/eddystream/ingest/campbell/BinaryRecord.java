package io.eddystream.ingest.campbell;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.Cells;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The fields of a binary record. One object is moved from record to record. */
final class BinaryRecord implements Cells {
    /** The largest size of a record, or of a frame of records, in bytes. */
    static final int MAX_BYTES = 1 << 20;

    private static final Pattern TEXT = Pattern.compile("ASCII\\((\\d{1,5})\\)");

    private final List<Column> columns;
    private final FieldType[] types;
    private final int[] offsets;
    private int size;
    private ByteBuffer data = ByteBuffer.allocate(0);
    private int start;

    /** @param header whose last four lines are the names, units, processing and types */
    BinaryRecord(List<List<String>> header) throws RefusedException {
        List<String> names = header.get(header.size() - 4);
        List<String> units = header.get(header.size() - 3);
        List<String> spelt = header.get(header.size() - 1);
        String place = Problem.line(header.size());
        if (names.size() != spelt.size() || names.size() != units.size()) {
            throw new RefusedException(
                    place,
                    "the header has " + names.size() + " names, " + units.size() + " units and " + spelt.size()
                            + " types");
        }
        columns = IntStream.range(0, names.size())
                .mapToObj(i -> new Column(names.get(i), units.get(i)))
                .toList();
        types = new FieldType[spelt.size()];
        offsets = new int[spelt.size()];
        for (int i = 0; i < types.length; i++) {
            String type = spelt.get(i).toUpperCase(Locale.ROOT);
            Matcher text = TEXT.matcher(type);
            try {
                types[i] = text.matches() ? FieldType.ASCII : FieldType.valueOf(type);
            } catch (IllegalArgumentException e) {
                throw new RefusedException(
                        place, "the field type " + Problem.quote(type) + " is unknown; convert the file to TOA5");
            }
            offsets[i] = size;
            size += text.matches() ? Integer.parseInt(text.group(1)) : types[i].bytes;
        }
        if (size == 0 || size > MAX_BYTES) {
            throw new RefusedException(place, "a record of " + size + " bytes is empty, or over the limit of 1 MiB");
        }
    }

    List<Column> columns() {
        return columns;
    }

    /** In bytes. */
    int size() {
        return size;
    }

    /** The position of the first column of this name, or -1. */
    int find(String name) {
        return columns.stream().map(Column::name).toList().indexOf(name);
    }

    /** @param bytes in big-endian order */
    BinaryRecord at(ByteBuffer bytes, int offset) {
        data = bytes;
        start = offset;
        return this;
    }

    @Override
    public double number(int column) {
        return types[column].read(data, start + offsets[column]);
    }
}
