package io.eddystream.ingest.table;

import io.eddystream.ingest.source.Source;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lets a source be read more than once, through a temporary copy that is made only when needed. It copies the stream
 * instead of reopening the file, so it waits for the end of a file that is still growing.
 */
public final class Spool implements Closeable {
    private final Source source;
    private @Nullable Path copy;
    private InputStream open = InputStream.nullInputStream();

    public Spool(Source source) {
        this.source = source;
    }

    /** The content, for a read that will be followed by another. */
    public Source again() throws IOException {
        if (copy == null) {
            copy = Files.createTempFile("eddystream-", ".table");
            try (OutputStream out = Files.newOutputStream(copy)) {
                source.stream().transferTo(out);
            }
        }
        open.close();
        open = Files.newInputStream(copy);
        return Source.growing(source.name(), copy, source.head(), open);
    }

    /** The content, for the last read. */
    public Source last() throws IOException {
        return copy == null ? source : again();
    }

    @Override
    public void close() throws IOException {
        open.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }
}
