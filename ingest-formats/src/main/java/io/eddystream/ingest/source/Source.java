package io.eddystream.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The unpacked content of one file or archive entry. Its first bytes (the head) can be read any number of times. The
 * whole content can be read once, by {@link #stream}, {@link #lines} or {@link #file}.
 */
public final class Source implements Closeable {
    public static final int HEAD_BYTES = 64 * 1024;

    private static final Pattern PACKING_SUFFIX = Pattern.compile("(?i)(\\.(gz|xz|lzma|bz2|7z))+$");

    private final String name;
    private final byte[] head;
    private final InputStream stream;
    private final @Nullable Path onDisk;
    private final @Nullable ArchiveReader archive;
    private @Nullable Path copy;

    private Source(
            String name, byte[] head, InputStream stream, @Nullable Path onDisk, @Nullable ArchiveReader archive) {
        this.name = name;
        this.head = head;
        this.stream = stream;
        this.onDisk = onDisk;
        this.archive = archive;
    }

    /** Content that is already unpacked and in memory. */
    public static Source of(String name, byte[] content) {
        byte[] head = Arrays.copyOf(content, Math.min(content.length, HEAD_BYTES));
        return new Source(name, head, new ByteArrayInputStream(content), null, null);
    }

    /** A plain file that may still grow: {@code head} is how it begins so far, and {@code whole} gives all of it. */
    public static Source growing(String name, Path file, byte[] head, InputStream whole) {
        return new Source(name, head, whole, file, null);
    }

    /**
     * Opens content and reads its head immediately. An error in doing so is thrown later, after the bytes before it
     * have been used.
     */
    static Source open(String name, InputStream in, @Nullable Path onDisk, @Nullable ArchiveReader archive)
            throws IOException {
        byte[] head = new byte[HEAD_BYTES];
        int length = 0;
        IOException fault = null;
        try {
            int count;
            while (length < head.length && (count = in.read(head, length, head.length - length)) >= 0) {
                length += count;
            }
        } catch (IOException e) {
            fault = e;
        }
        if (length == 0 && fault != null) {
            throw fault;
        }
        head = Arrays.copyOf(head, length);
        return new Source(name, head, new HeadThenRestStream(head, in, fault), onDisk, archive);
    }

    /** The file's name as the caller gave it; for an entry of an archive, {@code archive!entry}. */
    public String name() {
        return name;
    }

    /** The last part of the name, without folders or a suffix such as {@code .gz}. */
    public String fileName() {
        int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        start = Math.max(start, inArchive() ? name.lastIndexOf('!') : -1);
        return PACKING_SUFFIX.matcher(name.substring(start + 1)).replaceFirst("");
    }

    public boolean inArchive() {
        return archive != null;
    }

    /** The first {@link #HEAD_BYTES} bytes, or all if there are fewer. The array is not a copy, so do not change it. */
    public byte[] head() {
        return head;
    }

    /** The lines of the head, for telling the format. The last can be cut, and is then not {@link Lines#ended}. */
    public Lines headLines() {
        return new Lines(TextEncoding.asBytes(head, new ByteArrayInputStream(head)), head.length + 1);
    }

    public InputStream stream() {
        return stream;
    }

    public Lines lines() {
        return new Lines(TextEncoding.asBytes(head, stream), HEAD_BYTES);
    }

    /** The content as a file, for formats that need random access. Packed content is copied to a temporary one. */
    public Path file() throws IOException {
        if (onDisk != null) {
            return onDisk;
        }
        if (copy == null) {
            copy = Files.createTempDirectory("eddystream-").resolve("unpacked");
            Files.copy(stream, copy);
        }
        return copy;
    }

    /** The first small entry of the same archive whose path passes the test, wherever in the archive it stands. */
    public Optional<Source> sibling(Predicate<String> entryPath) throws IOException {
        return archive == null ? Optional.empty() : archive.find(entryPath);
    }

    /** Removes the temporary copy, if one was made. The stream belongs to whoever opened it. */
    @Override
    public void close() throws IOException {
        if (copy != null) {
            Files.deleteIfExists(copy);
            Files.deleteIfExists(copy.getParent());
        }
    }

    /** The head followed by the rest. */
    private static final class HeadThenRestStream extends BulkInputStream {
        private final byte[] head;
        private final InputStream rest;
        private final @Nullable IOException fault;
        private int position;

        HeadThenRestStream(byte[] head, InputStream rest, @Nullable IOException fault) {
            this.head = head;
            this.rest = rest;
            this.fault = fault;
        }

        @Override
        protected int fill(byte[] into, int offset, int length) throws IOException {
            if (position < head.length) {
                int count = Math.min(length, head.length - position);
                System.arraycopy(head, position, into, offset, count);
                position += count;
                return count;
            }
            if (fault != null) {
                throw fault;
            }
            return rest.read(into, offset, length);
        }

        /** The JDK's gzip decoder looks for a further member only where this is positive. */
        @Override
        public int available() {
            return 1;
        }
    }
}
