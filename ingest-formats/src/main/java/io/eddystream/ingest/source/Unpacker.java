package io.eddystream.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.XZInputStream;

/** Removes every layer of {@link Packing} from a file, and passes its content to a visitor. */
public final class Unpacker {
    static final int MAX_LAYERS = 4;

    /** Receives a file's content: one source, or one for each entry of an archive. */
    public interface Visitor {
        /** The source is valid only during this call. */
        void visit(Source source) throws IOException;

        /**
         * Called for anything that could not be opened, and for an exception from {@link #visit}. The other entries are
         * still read.
         */
        void failed(String name, IOException cause);
    }

    private final Visitor visitor;
    private final UnpackLimits allowance;

    private Unpacker(Visitor visitor, UnpackLimits allowance) {
        this.visitor = visitor;
        this.allowance = allowance;
    }

    /**
     * Reads a file, whose sources are called {@code name} or {@code name!entry}.
     *
     * @param progress told of each further run of the file's own bytes that is done; they add up to its length
     */
    public static void read(Path file, String name, Visitor visitor, LongConsumer progress) {
        long length = file.toFile().length();
        long[] told = {0};
        read(file, name, visitor, UnpackLimits.forFileOf(length), bytes -> {
            told[0] += bytes;
            progress.accept(bytes);
        });
        // Archives and netCDF files are not read from end to end.
        progress.accept(Math.max(0, length - told[0]));
    }

    static void read(Path file, String name, Visitor visitor, UnpackLimits allowance, LongConsumer progress) {
        try (InputStream in = Files.newInputStream(file)) {
            InputStream counted = new BulkInputStream() {
                @Override
                protected int fill(byte[] into, int offset, int length) throws IOException {
                    int count = in.read(into, offset, length);
                    progress.accept(Math.max(count, 0));
                    return count;
                }
            };
            new Unpacker(visitor, allowance).unpack(name, counted, file, null, 0);
        } catch (NoSuchFileException e) {
            visitor.failed(name, new InputException("there is no such file", e));
        } catch (AccessDeniedException e) {
            visitor.failed(name, new InputException("no permission to read it", e));
        } catch (IOException e) {
            visitor.failed(name, e);
        }
    }

    private void unpack(String name, InputStream in, @Nullable Path onDisk, @Nullable ArchiveReader within, int layers)
            throws IOException {
        try (Source source = Source.open(name, in, onDisk, within)) {
            Packing packing = Packing.of(source.head());
            if (packing != Packing.NONE && layers == MAX_LAYERS) {
                throw new InputException("is packed more than the limit of " + MAX_LAYERS + " times over");
            }
            switch (packing) {
                case NONE -> visitor.visit(source);
                case ZIP, SEVEN_Z, TAR -> unpackEntries(source, packing, layers + 1);
                default -> {
                    try (InputStream decoded = decoder(packing, source.stream())) {
                        unpack(name, allowance.watch(packing, decoded), null, within, layers + 1);
                    }
                }
            }
        }
    }

    private void unpackEntries(Source source, Packing packing, int layers) throws IOException {
        Path file;
        try {
            file = source.file();
        } catch (InputException cut) {
            if (allowance.isSpent()) {
                throw cut;
            }
            visitor.failed(source.name(), cut);
            file = source.file(); // What was copied before the fault.
        }
        ArchiveReader archive = new ArchiveReader(source.name(), file, packing, allowance);
        archive.forEach((path, content) -> {
            allowance.countEntry();
            try {
                if (!ArchiveReader.isFolderOrSystemFile(path)) {
                    unpack(archive.nameOf(path), content.open(), null, archive, layers);
                }
            } catch (IOException e) {
                visitor.failed(archive.nameOf(path), e);
            }
            return !allowance.isSpent();
        });
    }

    private static InputStream decoder(Packing packing, InputStream packed) throws InputException {
        try {
            return switch (packing) {
                case GZIP -> new GZIPInputStream(packed, Source.HEAD_BYTES);
                case XZ -> new XZInputStream(new BufferedInputStream(packed), UnpackLimits.DECODER_KIB);
                case LZMA -> new LZMAInputStream(new UnsynchronizedBuffer(packed), UnpackLimits.DECODER_KIB);
                case BZIP2 -> new BZip2CompressorInputStream(new UnsynchronizedBuffer(packed), true);
                default ->
                    throw new InputException(
                            packing.label() + " packing is not read; unpack the file, or use gzip, xz, zip or 7z");
            };
        } catch (IOException e) {
            throw UnpackLimits.explain(packing, e);
        }
    }

    /** A buffer without the JDK's locks, for decoders that take one byte at a time. */
    private static final class UnsynchronizedBuffer extends InputStream {
        private final InputStream in;
        private final byte[] buffer = new byte[8192];
        private int position;
        private int limit;

        UnsynchronizedBuffer(InputStream in) {
            this.in = in;
        }

        @Override
        public int read() throws IOException {
            if (position >= limit) {
                position = 0;
                limit = in.read(buffer);
            }
            return limit < 0 ? -1 : buffer[position++] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (position >= limit) {
                return in.read(into, offset, length);
            }
            int count = Math.min(length, limit - position);
            System.arraycopy(buffer, position, into, offset, count);
            position += count;
            return count;
        }
    }
}
