package io.eddystream.aggregate.rows;

import io.eddystream.platform.files.DraftFile;
import java.io.OutputStream;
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
        DraftFile.replace(file, this::writeCsv);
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
