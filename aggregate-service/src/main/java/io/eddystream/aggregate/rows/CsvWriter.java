package io.eddystream.aggregate.rows;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** UTF-8 CSV with RFC 4180 quoting. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
final class CsvWriter implements RowWriter {
    private final TextBuffer out;
    // A column's text mostly repeats from row to row, so the encoded bytes of the previous row are kept.
    private final @Nullable String[] lastText;
    private final byte[][] lastBytes;
    private int column;

    CsvWriter(OutputStream out, List<String> columns) {
        this.out = new TextBuffer(out);
        this.lastText = new String[columns.size()];
        this.lastBytes = new byte[columns.size()][];
        columns.forEach(this::text);
        endRow();
    }

    @Override
    public RowWriter text(@Nullable String text) {
        int at = next();
        if (text != null && !text.isEmpty()) {
            if (!text.equals(lastText[at])) {
                lastText[at] = text;
                lastBytes[at] = escape(text).getBytes(StandardCharsets.UTF_8);
            }
            out.put(lastBytes[at]);
        }
        return this;
    }

    private static String escape(String text) {
        String visible = text.stripLeading();
        boolean formula =
                "\t\r".indexOf(text.charAt(0)) >= 0 || (!visible.isEmpty() && "=+-@".indexOf(visible.charAt(0)) >= 0);
        String safe = formula ? "'" + text : text;
        // Some spreadsheets split at semicolons and tabs, and would find a new cell there.
        boolean quoted = text.chars().anyMatch(c -> ",\"\r\n;\t".indexOf(c) >= 0);
        return quoted ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    @Override
    public RowWriter words(String joined) {
        return text(joined);
    }

    @Override
    public RowWriter integer(long value) {
        next();
        out.decimal(value, 0);
        return this;
    }

    @Override
    public RowWriter number(double value) {
        next();
        if (Double.isFinite(value)) {
            out.number(value);
        }
        return this;
    }

    @Override
    public RowWriter height(int centimetres) {
        next();
        if (centimetres != Integer.MIN_VALUE) {
            out.decimal(centimetres, 2);
        }
        return this;
    }

    @Override
    public RowWriter time(long millis) {
        next();
        out.time(millis);
        return this;
    }

    private int next() {
        if (column > 0) {
            out.put(',');
        }
        return column++;
    }

    @Override
    public void endRow() {
        if (column != lastText.length) {
            throw new IllegalStateException(column + " cells in a row of " + lastText.length + " columns");
        }
        out.put('\n');
        column = 0;
    }

    void flush() {
        out.flush();
    }
}
