package io.eddystream.aggregate.rows;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JSON array with an object for each row, on one line. Its numbers have the same digits as those of the CSV. */
final class JsonWriter implements RowWriter {
    private static final byte[] NULL = "null".getBytes(StandardCharsets.US_ASCII);

    private final TextBuffer out;
    private final byte[][] names;
    private int column;
    private boolean empty = true;

    JsonWriter(OutputStream out, List<String> columns) {
        this.out = new TextBuffer(out);
        this.names = columns.stream()
                .map(name -> ('"' + name + "\":").getBytes(StandardCharsets.UTF_8))
                .toArray(byte[][]::new);
        this.out.put('[');
    }

    @Override
    public RowWriter text(@Nullable String text) {
        next();
        if (text == null || text.isEmpty()) {
            out.put(NULL);
        } else {
            quote(text);
        }
        return this;
    }

    private void quote(String text) {
        out.put('"');
        out.put(JsonStringEncoder.getInstance().quoteAsUTF8(text));
        out.put('"');
    }

    @Override
    public RowWriter words(String joined) {
        next();
        out.put('[');
        String[] words = joined.isEmpty() ? new String[0] : joined.split("\\|");
        for (int i = 0; i < words.length; i++) {
            if (i > 0) {
                out.put(',');
            }
            quote(words[i]);
        }
        out.put(']');
        return this;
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
        } else {
            out.put(NULL);
        }
        return this;
    }

    @Override
    public RowWriter height(int centimetres) {
        next();
        if (centimetres == Integer.MIN_VALUE) {
            out.put(NULL);
        } else {
            out.decimal(centimetres, 2);
        }
        return this;
    }

    @Override
    public RowWriter time(long millis) {
        next();
        out.put('"');
        out.time(millis);
        out.put('"');
        return this;
    }

    private void next() {
        if (!empty) {
            out.put(',');
        }
        if (column == 0) {
            out.put('{');
        }
        empty = false;
        out.put(names[column++]);
    }

    @Override
    public void endRow() {
        out.put('}');
        column = 0;
    }

    void finish() {
        out.put(']');
        out.flush();
    }
}
