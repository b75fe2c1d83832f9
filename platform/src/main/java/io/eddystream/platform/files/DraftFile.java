package io.eddystream.platform.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/**
 * A file that is written under a hidden name beside its place, and renamed once it is whole. Closing it removes the
 * draft unless it was published. A fault of the disk is an {@link UncheckedIOException} that names the file.
 */
public final class DraftFile implements AutoCloseable {
    private static final String SUFFIX = ".eddystream-part";

    /** Writes a file, and leaves the stream open. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path target;
    private final Path path;
    private final FileChannel channel;

    /** Starts an empty draft. The target's folder must exist. */
    public DraftFile(Path target) {
        this.target = target;
        this.path = target.resolveSibling("." + target.getFileName() + SUFFIX);
        try {
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder");
            }
            Files.deleteIfExists(path);
            this.channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** Writes one file. After a failure, any earlier file of that name is unchanged. */
    public static void replace(Path target, Content content) {
        try (DraftFile draft = new DraftFile(target)) {
            draft.write(content);
            draft.publish();
        }
    }

    /** Whether a file has the name of a draft. A process that is killed leaves its drafts behind. */
    public static boolean isDraft(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.startsWith(".") && name.endsWith(SUFFIX);
    }

    /** Where the draft can be read until it is published. */
    public Path path() {
        return path;
    }

    /** Writes the whole content, and returns once it is on the disk. Some file systems report only then that they are full. */
    public void write(Content content) {
        try (channel) {
            OutputStream out = new BufferedOutputStream(new ChannelStream(), 1 << 16);
            content.writeTo(out);
            out.flush();
            channel.force(false);
        } catch (IOException e) {
            throw cannotWrite(target, e);
        }
    }

    /** Gives the draft the target's name, in one step. */
    public void publish() {
        publishAs(target);
    }

    /** As {@link #publish}, under another name in the same folder. */
    public void publishAs(Path file) {
        try {
            Files.move(path, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot remove " + path, e);
        }
    }

    /** The error for a file or folder that could not be written, such as "cannot write a.csv: No space left on device". */
    public static UncheckedIOException cannotWrite(Path file, IOException cause) {
        String reason = cause instanceof FileSystemException fault ? fault.getReason() : cause.getMessage();
        reason = cause instanceof AccessDeniedException ? "Permission denied" : reason;
        // Without the cause's path, which is that of the draft.
        IOException plain = new IOException(Objects.requireNonNullElse(reason, cause.toString()));
        plain.addSuppressed(cause);
        return new UncheckedIOException("cannot write " + file + ": " + plain.getMessage(), plain);
    }

    /** Throws unchecked faults, so that a content which also reads does not take them for those of its source. */
    private final class ChannelStream extends OutputStream {
        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            try {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
            } catch (IOException e) {
                throw cannotWrite(target, e);
            }
        }
    }
}
