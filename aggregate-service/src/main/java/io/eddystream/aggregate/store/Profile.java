package io.eddystream.aggregate.store;

import java.util.Arrays;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/**
 * One result of any table, in the form in which it is stored: one window, with an array for each column.
 *
 * @param constants the method's options as they were used
 * @param heights the heights of the levels, in ascending order; see {@link Heights}
 * @param cells indexed by the table's column and then by level; see {@link Column.Type}
 * @param texts the texts that cells of text refer to; the first is empty
 * @param origin the version and settings that made it
 */
public record Profile(
        ResultKey key, String constants, int[] heights, int[][] cells, List<String> texts, Origin origin) {
    /** Version 1, of release 0.1.0, has no origin. */
    private static final int VERSION = 2;

    private static final int MAX_BYTES = 900_000;
    private static final int UNIFORM = 0;
    private static final int SMALL = 1;
    private static final int WIDE = 2;

    /** A result of release 0.1.0. */
    public Profile(ResultKey key, String constants, int[] heights, int[][] cells, List<String> texts) {
        this(key, constants, heights, cells, texts, Origin.FIRST_RELEASE);
    }

    /** @throws IllegalArgumentException if the record is not a result, or has impossible values */
    public static Profile of(SpecificRecord record) {
        Table table = Table.ofRecord(record)
                .orElseThrow(() ->
                        new IllegalArgumentException("a " + record.getSchema().getName() + " is not a result"));
        return table.mapping().toProfile(table, record);
    }

    public SeriesId series() {
        return key.series();
    }

    public Period window() {
        return key.window();
    }

    /** The number in a cell; NaN if it is missing. */
    public float number(int column, int level) {
        return Float.intBitsToFloat(cells[column][level]);
    }

    /** The text in a cell; empty if it is missing. */
    public String text(int column, int level) {
        return texts.get(cells[column][level]);
    }

    /** For each level, the reasons why it has no value, as a bit mask of {@link Reasons}; 0 if it has a value. */
    public int[] reasons() {
        Table table = series().table();
        int[] masks = texts.stream().mapToInt(Reasons::mask).toArray();
        int[] excluded = table.excludedColumn() < 0 ? new int[heights.length] : cells[table.excludedColumn()];
        int[] values = table.mainValueColumn() < 0 ? null : cells[table.mainValueColumn()];
        int[] reasons = new int[heights.length];
        for (int level = 0; level < reasons.length; level++) {
            boolean unexplained = excluded[level] == 0 && values != null && values[level] == Column.NO_NUMBER;
            reasons[level] = unexplained ? Reasons.OTHER : masks[excluded[level]];
        }
        return reasons;
    }

    /** Whether a level has its table's main value or, in a table without a main value, is not excluded. */
    public boolean hasValue(int level) {
        int column = series().table().mainValueColumn();
        return column < 0 ? reasons()[level] == 0 : cells[column][level] != Column.NO_NUMBER;
    }

    public byte[] encode() {
        Packer out = new Packer(VERSION, 512 + 48 * heights.length);
        out.text(origin.version()).text(origin.settings());
        out.text(constants).rising(heights).number(texts.size());
        texts.forEach(out::text);
        out.number(cells.length);
        for (int[] column : cells) {
            pack(column, out);
        }
        byte[] bytes = out.toBytes();
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException("a result of " + bytes.length + " bytes is too large to keep");
        }
        return bytes;
    }

    private static void pack(int[] column, Packer out) {
        int anyBits = 0;
        int differences = 0;
        for (int cell : column) {
            anyBits |= cell;
            differences |= cell ^ column[0];
        }
        if (differences == 0) {
            out.number(UNIFORM).number(anyBits);
        } else if (anyBits >>> 20 == 0) {
            out.number(SMALL).numbers(column);
        } else {
            out.number(WIDE).raw(column);
        }
    }

    public static Profile decode(ResultKey key, byte[] value) {
        Unpacker in = new Unpacker(VERSION, value);
        Origin origin = in.version() == 1 ? Origin.FIRST_RELEASE : new Origin(in.text(), in.text());
        String constants = in.text();
        int[] heights = in.rising();
        String[] texts = new String[in.integer()];
        Arrays.setAll(texts, i -> in.text());
        int stored = in.integer();
        List<? extends Column<?>> columns = key.series().table().columns();
        int[][] cells = new int[columns.size()][];
        for (int column = 0; column < cells.length; column++) {
            // A column that was added since the value was stored is empty.
            cells[column] = column < stored
                    ? unpack(in, heights.length)
                    : filled(heights.length, columns.get(column).type() == Column.Type.NUMBER ? Column.NO_NUMBER : 0);
        }
        if (key.series().table() == Table.EPSILON && stored < cells.length) {
            EdrColumns.fillIfAbsent(cells, stored);
        }
        return new Profile(key, constants, heights, cells, Arrays.asList(texts), origin);
    }

    private static int[] unpack(Unpacker in, int levels) {
        return switch (in.integer()) {
            case UNIFORM -> filled(levels, in.integer());
            case SMALL -> in.numbers();
            default -> in.ints(levels);
        };
    }

    private static int[] filled(int levels, int cell) {
        int[] column = new int[levels];
        Arrays.fill(column, cell);
        return column;
    }
}
