package io.eddystream.app.export;

import io.eddystream.platform.network.ConfigurationException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Keeps a second run out of an output folder. The system releases the lock of a process that is killed. */
final class FolderLock implements Closeable {
    private final Path file;
    private final FileChannel channel;

    FolderLock(Path folder) throws IOException {
        file = folder.resolve(".eddystream-lock");
        channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (isTaken()) {
            channel.close();
            throw new ConfigurationException(
                    "another run is writing to " + folder + "; wait for it, or choose another --out");
        }
    }

    private boolean isTaken() {
        try {
            return channel.tryLock() == null;
        } catch (OverlappingFileLockException inThisProcess) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return false;
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(file);
        }
    }
}
