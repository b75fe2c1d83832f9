package io.eddystream.aggregate.rows;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A table whose rows are computed each time that it is written, so that it is never held in memory. */
public record Rows(List<String> columns, Consumer<RowWriter> body) {

    /** @param header the names of the columns, with commas between them */
    public static Rows of(String header, Consumer<RowWriter> body) {
        return new Rows(List.of(header.split(",")), body);
    }

    /** Leaves the stream open. */
    public void writeCsv(OutputStream out) {
        CsvWriter csv = new CsvWriter(out, columns);
        body.accept(csv);
        csv.flush();
    }

    public void writeCsv(Path file) {
        try (OutputStream out = Files.newOutputStream(file)) {
            writeCsv(out);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e, e);
        }
    }

    /**
     * Writes a JSON array with an object for each row, and leaves the stream open. After a failure the array is not
     * closed.
     */
    public void writeJson(OutputStream out) {
        JsonWriter json = new JsonWriter(out, columns);
        body.accept(json);
        json.finish();
    }
}
