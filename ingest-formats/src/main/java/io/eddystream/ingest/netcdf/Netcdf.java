package io.eddystream.ingest.netcdf;

import io.eddystream.ingest.source.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** An open netCDF file: classic, 64-bit offset, CDF-5 or netCDF-4. Faults of the file are {@link InputException}s. */
public interface Netcdf extends Closeable {
    Group root();

    /**
     * The number of records that the header declares but a truncated file lacks. Variables return only complete
     * records.
     */
    long lostRecords();

    /** Whether a file that starts with these bytes is netCDF, or any other HDF5. */
    static boolean recognises(byte[] head) {
        return isClassic(head) || isHdf5(head);
    }

    static Netcdf open(Path file) throws IOException {
        byte[] head;
        try (InputStream in = Files.newInputStream(file)) {
            head = in.readNBytes(8);
        }
        if (!recognises(head)) {
            throw new InputException("this is not a netCDF file");
        }
        return isClassic(head) ? ClassicFile.open(file) : Hdf5File.open(file);
    }

    private static boolean isClassic(byte[] head) {
        return head.length >= 4
                && head[0] == 'C'
                && head[1] == 'D'
                && head[2] == 'F'
                && (head[3] == 1 || head[3] == 2 || head[3] == 5);
    }

    private static boolean isHdf5(byte[] head) {
        byte[] magic = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1A, '\n'};
        return Arrays.equals(Arrays.copyOf(head, magic.length), magic);
    }
}
