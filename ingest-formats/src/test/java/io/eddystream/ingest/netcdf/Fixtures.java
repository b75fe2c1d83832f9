package io.eddystream.ingest.netcdf;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The netCDF files among this package's resources. */
public final class Fixtures {
    private Fixtures() {}

    public static byte[] netcdf(String name) {
        try (InputStream in = Fixtures.class.getResourceAsStream(name + ".nc")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
