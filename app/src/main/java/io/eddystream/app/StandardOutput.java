package io.eddystream.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers a fault, which a PrintStream hides. It may be a file on a full disk. */
final class StandardOutput extends FileOutputStream {
    private volatile @Nullable String fault;

    StandardOutput() {
        super(FileDescriptor.out);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            super.write(bytes, offset, length);
        } catch (IOException e) {
            fault = String.valueOf(e.getMessage());
            throw e;
        }
    }

    /** Why output was lost. A reader that closes its pipe, as {@code head} does, wanted no more. */
    Optional<String> loss() {
        return Optional.ofNullable(fault)
                .filter(reason -> !reason.toLowerCase(Locale.ROOT).contains("pipe"));
    }
}
