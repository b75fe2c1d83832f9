package io.eddystream.aggregate.export;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The tables, netCDF files and provenance for a selection of results. */
public record Export(Archive archive, Filter filter) {
    public void write(Destination destination) {
        OutputSet files = new OutputSet(archive, filter, destination);
        files.putTables();
        NetcdfFiles.write(archive, filter, files);
        files.finish();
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
