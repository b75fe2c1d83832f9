package io.eddystream.ingest.source;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.PasswordRequiredException;
import org.tukaani.xz.MemoryLimitException;

/** Limits on unpacking one file, counted over all its layers and entries. */
final class UnpackLimits {
    static final int DECODER_KIB = 128 * 1024;
    static final int MAX_ENTRIES = 100_000;

    private static final long MIB = 1 << 20;
    private static final long ALWAYS_ALLOWED = 256 * MIB;
    private static final long NEVER_EXCEEDED = 64 * 1024 * MIB;
    /** The largest ratio of unpacked to packed size. For real measurements it is between 3 and 30. */
    private static final int MAX_RATIO = 500;
    /** The bytes decoded in one call. It is small because a decoder that fails loses the output of that call. */
    private static final int LZMA_STEP = 4096;

    private final long maxBytes;
    private long bytes;
    private int entries;

    UnpackLimits(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    static UnpackLimits forFileOf(long packedBytes) {
        return new UnpackLimits(Math.min(NEVER_EXCEEDED, Math.max(ALWAYS_ALLOWED, MAX_RATIO * packedBytes)));
    }

    boolean isSpent() {
        return bytes > maxBytes || entries > MAX_ENTRIES;
    }

    void countEntry() throws InputException {
        if (++entries > MAX_ENTRIES) {
            throw new InputException("the archive has more than the limit of " + MAX_ENTRIES + " entries");
        }
    }

    /** Wraps a decoder's output, to count its bytes and to reword its errors for the user. */
    InputStream watch(Packing packing, InputStream decoded) {
        int step = packing == Packing.LZMA || packing == Packing.XZ ? LZMA_STEP : Integer.MAX_VALUE;
        return new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int offset, int length) throws IOException {
                int count;
                try {
                    count = decoded.read(into, offset, Math.min(length, step));
                } catch (IOException | RuntimeException e) {
                    throw explain(packing, e);
                }
                bytes += Math.max(count, 0);
                if (bytes > maxBytes) {
                    throw new InputException("unpacks to more than " + maxBytes / MIB
                            + " MiB, the limit for a file of its size; unpack it yourself if it is sound");
                }
                return count;
            }
        };
    }

    static InputException explain(Packing packing, Exception fault) {
        if (fault instanceof InputException explained) {
            return explained;
        }
        String problem;
        if (fault instanceof MemoryLimitException
                || fault instanceof org.apache.commons.compress.MemoryLimitException) {
            problem = "need more than the limit of " + DECODER_KIB / 1024 + " MiB to decode; unpack them yourself";
        } else if (fault instanceof PasswordRequiredException) {
            problem = "are locked by a password; unpack them yourself";
        } else if (fault instanceof EOFException
                || String.valueOf(fault.getMessage()).startsWith("Truncated")) {
            problem = "end early: the file is cut short";
        } else {
            problem = "are damaged or cut short" + (fault.getMessage() == null ? "" : " (" + fault.getMessage() + ")");
        }
        return new InputException("the " + packing.label() + " data " + problem, fault);
    }
}
