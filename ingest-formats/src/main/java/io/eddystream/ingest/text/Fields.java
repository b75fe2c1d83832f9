package io.eddystream.ingest.text;

import io.eddystream.ingest.source.EightBytes;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.table.TableHeader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fields of one line, as places in its bytes. A field in double quotes can hold the separator. */
public final class Fields {
    /** As a separator: any run of blanks and tabs. */
    static final byte BLANKS = ' ';

    private final byte separator;
    private final @Nullable RowSyntax syntax;
    private byte[] bytes = new byte[0];
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int count;
    private boolean skipped;
    private String fault = "";

    public Fields(byte separator) {
        this(separator, null);
    }

    /** @param syntax splits the lines in place of the separator, if it is given */
    Fields(byte separator, @Nullable RowSyntax syntax) {
        this.separator = separator;
        this.syntax = syntax;
    }

    /** Fields that keep their own copy of the line. */
    static Fields of(String line, byte separator) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        Fields fields = new Fields(separator);
        fields.split(bytes, 0, bytes.length);
        return fields;
    }

    static Fields of(String line, RowSyntax syntax) {
        byte[] bytes = line.getBytes(StandardCharsets.UTF_8);
        Fields fields = new Fields(BLANKS, syntax);
        fields.split(bytes, 0, bytes.length);
        return fields;
    }

    /** The fields of a comma-separated line, without their quotes. */
    public static List<String> commaSeparated(String line) {
        return of(line, (byte) ',').texts();
    }

    public void split(Lines lines) {
        split(lines.bytes(), lines.start(), lines.end());
    }

    private void split(byte[] line, int from, int to) {
        bytes = line;
        count = 0;
        if (syntax == null) {
            addSeparated(separator, from, to);
        } else {
            skipped = false;
            fault = "";
            syntax.split(line, from, to, this);
        }
    }

    /** Adds the fields of a piece of the line. Stops one field past the limit on columns. */
    void addSeparated(byte mark, int from, int to) {
        byte[] line = bytes;
        if (mark == BLANKS) {
            splitAtBlanks(from, to);
            return;
        }
        for (int i = from; i <= to && count <= TableHeader.MAX_COLUMNS; i++) {
            while (i < to && line[i] == ' ') {
                i++;
            }
            int start = i;
            i = next(mark, pastQuotes(i, to), to);
            add(start, i);
        }
    }

    /** The first place of a character from here on, or {@code to}. Looks at eight bytes at a time. */
    private int next(byte character, int from, int to) {
        byte[] line = bytes;
        int i = from;
        for (; i < to && i <= line.length - Long.BYTES; i += Long.BYTES) {
            long word = EightBytes.at(line, i) ^ (EightBytes.ONES * character);
            long matches = EightBytes.under(word, 1);
            if (matches != 0) {
                return Math.min(to, i + EightBytes.first(matches));
            }
        }
        while (i < to && line[i] != character) {
            i++;
        }
        return Math.min(i, to);
    }

    private void splitAtBlanks(int from, int to) {
        for (int i = from; i < to && count <= TableHeader.MAX_COLUMNS; i++) {
            if ((bytes[i] & 0xFF) > ' ') {
                int start = i;
                i = pastQuotes(i, to);
                while (i < to && (bytes[i] & 0xFF) > ' ') {
                    i++;
                }
                add(start, i);
            }
        }
    }

    /** Skips quoted text. A doubled quote closes one quoted piece and opens the next. */
    private int pastQuotes(int from, int to) {
        int i = from;
        while (i < to && bytes[i] == '"') {
            i = next((byte) '"', i + 1, to) + 1;
        }
        return Math.min(i, to);
    }

    /** Marks a line that holds no sample, and is no fault. */
    void skip() {
        skipped = true;
        count = 0;
    }

    /** Marks a line whose sample is lost. */
    void reject(String cause) {
        fault = cause;
        count = 0;
    }

    boolean isSkipped() {
        return skipped;
    }

    /** Why the line was rejected; empty if it was not. */
    String fault() {
        return fault;
    }

    /** Drops all but the first fields. */
    void keep(int first) {
        count = first;
    }

    void add(int start, int end) {
        if (count == starts.length) {
            starts = Arrays.copyOf(starts, 2 * count);
            ends = Arrays.copyOf(ends, 2 * count);
        }
        starts[count] = start;
        ends[count++] = end;
    }

    public int count() {
        return count;
    }

    /** The count without the blank fields at the end. */
    public int filled() {
        int filled = count;
        while (filled > 0 && isBlank(filled - 1)) {
            filled--;
        }
        return filled;
    }

    byte[] bytes() {
        return bytes;
    }

    public int start(int field) {
        return starts[field];
    }

    public int end(int field) {
        return ends[field];
    }

    boolean isBlank(int field) {
        for (int i = starts[field]; i < ends[field]; i++) {
            if ((bytes[i] & 0xFF) > ' ' && bytes[i] != '"') {
                return false;
            }
        }
        return true;
    }

    boolean isDash(int field) {
        return ends[field] - starts[field] < 6 && text(field).equals("-");
    }

    /** As {@link Numbers#parse}. */
    public double number(int field) {
        return syntax == null ? written(field) : syntax.number(this, field);
    }

    /** The number as it is written, without the conversions of a {@link RowSyntax}. */
    double written(int field) {
        return Numbers.parse(bytes, starts[field], ends[field]);
    }

    public String text(int field) {
        String text = new String(bytes, starts[field], ends[field] - starts[field], StandardCharsets.UTF_8).strip();
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted
                ? text.substring(1, text.length() - 1).replace("\"\"", "\"").strip()
                : text;
    }

    public List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }
}
