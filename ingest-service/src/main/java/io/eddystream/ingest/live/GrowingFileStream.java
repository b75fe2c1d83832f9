package io.eddystream.ingest.live;

import io.eddystream.ingest.source.BulkInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A stream over a file that waits at the end for more data, like {@code tail -f}. A reader therefore parses each byte
 * once, never sees half a line, and does not need to resume. The stream ends when the file is rewritten, renamed or
 * deleted, or when its {@link Waiter} stops waiting.
 */
final class GrowingFileStream extends BulkInputStream {
    private static final int MARK_BYTES = 256;

    /** Called when the reader has reached the current end of the file. */
    interface Waiter {
        /** Waits briefly. Returns false if the file has not grown for so long that it counts as finished. */
        boolean waitAWhile() throws IOException;

        void grew();
    }

    private final Path path;
    private final FileChannel channel;
    private final Waiter waiter;
    private final CRC32C checksum = new CRC32C();
    private FileStamp stamp;
    /** The last bytes that were read. If they change, the file was rewritten and not only appended to. */
    private byte[] mark = new byte[0];

    private long position;
    private boolean renamed;
    private boolean ended;
    private @Nullable IOException fault;

    GrowingFileStream(Path path, FileChannel channel, FileStamp stamp, Waiter waiter) {
        this.path = path;
        this.channel = channel;
        this.stamp = stamp;
        this.waiter = waiter;
    }

    @Override
    protected int fill(byte[] into, int offset, int length) throws IOException {
        while (!ended) {
            int count = guarded(() -> channel.read(ByteBuffer.wrap(into, offset, length), position));
            if (count > 0) {
                position += count;
                checksum.update(into, offset, count);
                mark = Arrays.copyOfRange(into, offset + Math.max(0, count - MARK_BYTES), offset + count);
                return count;
            }
            ended = !awaitGrowth();
        }
        return -1;
    }

    long position() {
        return position;
    }

    /** Throws any disk error that occurred, because a reader would have reported it as damage to the file. */
    void rethrow() throws IOException {
        if (fault != null) {
            throw fault;
        }
    }

    /** Whether the file still begins with all that was read. */
    boolean isIntact() throws IOException {
        CRC32C again = new CRC32C();
        ByteBuffer buffer = ByteBuffer.allocate(64 * 1024);
        for (long at = 0; at < position; at += buffer.limit()) {
            if (channel.read(buffer.clear().limit((int) Math.min(buffer.capacity(), position - at)), at) < 0) {
                return false;
            }
            again.update(buffer.flip());
        }
        return again.getValue() == checksum.getValue();
    }

    private boolean awaitGrowth() throws IOException {
        while (waiter.waitAWhile()) {
            long size = guarded(channel::size);
            if (size > position && guarded(this::keepsMark)) {
                waiter.grew();
                return true;
            }
            if (size != position || renamed || guarded(this::isRewritten)) {
                return false;
            }
        }
        return false;
    }

    private boolean isRewritten() throws IOException {
        Optional<FileStamp> now = FileStamp.of(path).filter(stamp::isSameFileAs);
        if (now.isEmpty()) {
            renamed = true; // The writer may still have the file open, so check once more for new data.
            return false;
        }
        boolean touched = now.get().size() == stamp.size() && !now.get().equals(stamp);
        stamp = now.get();
        // An append changes a file's time a moment before its size.
        return touched ? !isIntact() : !keepsMark();
    }

    private boolean keepsMark() throws IOException {
        ByteBuffer found = ByteBuffer.allocate(mark.length);
        channel.read(found, position - mark.length);
        return found.flip().equals(ByteBuffer.wrap(mark));
    }

    private interface DiskAccess<T> {
        T run() throws IOException;
    }

    private <T> T guarded(DiskAccess<T> access) throws IOException {
        try {
            return access.run();
        } catch (IOException e) {
            fault = e;
            throw e;
        }
    }
}
