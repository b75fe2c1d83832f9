package io.eddystream.ingest.source;

import java.io.IOException;
import java.io.InputStream;

/** A stream whose subclasses only need to implement reading into an array. */
public abstract class BulkInputStream extends InputStream {
    /** Reads at least one byte, and returns how many; or -1 at the end. */
    protected abstract int fill(byte[] into, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : fill(into, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
