package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.tables.TableFiles;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The tables and netCDF files for a selection of results. */
public record Export(Archive archive, Filter filter) {
    public void write(Destination destination) {
        TableFiles.each(archive, filter, (name, rows) -> destination.put(name, rows::writeCsv));
        NetcdfFiles.write(archive, filter, destination);
    }

    /**
     * Writes a zip archive and leaves the stream open. After a failure the archive has no directory, so no reader
     * accepts it as complete.
     */
    public void writeZip(OutputStream out) {
        ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out, 1 << 16));
        zip.setLevel(Deflater.BEST_SPEED);
        write((name, content) -> {
            try {
                zip.putNextEntry(new ZipEntry(name));
                content.writeTo(zip);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        try {
            zip.finish();
            zip.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
