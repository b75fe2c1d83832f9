package io.eddystream.ingest.batch;

import io.eddystream.platform.files.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * What identifies the bytes of a file.
 *
 * @param sha256 in hexadecimal, as {@code sha256sum} prints it
 */
public record FileChecksum(long size, String sha256) {
    /** Reads the whole file. */
    public static FileChecksum of(Path file) throws IOException {
        return ofFirst(Long.MAX_VALUE, file);
    }

    /** Reads no more than so many bytes, for a file that has grown since its samples were read. */
    public static FileChecksum ofFirst(long bytes, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ofFirst(bytes, in);
        }
    }

    /** The same for a file that is open, and may have been renamed. It does not close the stream. */
    public static FileChecksum ofFirst(long bytes, InputStream in) throws IOException {
        MessageDigest digest = Sha256.digest();
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int read; (read = in.read(buffer, 0, (int) Math.min(buffer.length, bytes - size))) > 0; size += read) {
            digest.update(buffer, 0, read);
        }
        return new FileChecksum(size, HexFormat.of().formatHex(digest.digest()));
    }
}
