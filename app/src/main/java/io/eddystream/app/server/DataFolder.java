package io.eddystream.app.server;

import io.eddystream.app.Folders;
import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** A state folder that this process has locked. */
final class DataFolder implements AutoCloseable {
    /**
     * The version of the folder's format. Raise it when a release stores anything that an earlier one would misread.
     */
    private static final int FORMAT = 2;

    private final Path path;
    private final FileChannel lock;

    private DataFolder(Path path, FileChannel lock) {
        this.path = path;
        this.lock = lock;
    }

    static DataFolder claim(Path path) {
        return tryClaim(path)
                .orElseThrow(() -> new ConfigurationException(
                        path + " is in use by another eddystream; stop that one, or choose another --data"));
    }

    /** The first of {@code name-1}, {@code name-2}, ... that is free, so that instances can share a volume. */
    static DataFolder claimNumbered(Path parent, String name) {
        for (int number = 1; ; number++) {
            Optional<DataFolder> folder = tryClaim(parent.resolve(name + "-" + number));
            if (folder.isPresent()) {
                return folder.get();
            }
        }
    }

    private static Optional<DataFolder> tryClaim(Path path) {
        try {
            Files.createDirectories(path);
            FileChannel lock =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            DataFolder folder = new DataFolder(path, lock);
            boolean held = false;
            try {
                if (lock.tryLock() != null) {
                    folder.prepare();
                    held = true;
                }
            } catch (OverlappingFileLockException heldByThisProcess) {
                // Treat this as locked by another process.
            } finally {
                if (!held) {
                    lock.close();
                }
            }
            return held ? Optional.of(folder) : Optional.empty();
        } catch (IOException e) {
            throw new ConfigurationException("cannot keep data in " + path + " (" + e + "); choose another --data");
        }
    }

    private void prepare() throws IOException {
        Path marker = path.resolve("format");
        String found = Files.exists(marker) ? Files.readString(marker).strip() : "";
        if (!found.isEmpty() && !(found.matches("\\d{1,9}") && Integer.parseInt(found) <= FORMAT)) {
            throw new ConfigurationException(path + " has data format " + found + ", and this release reads up to "
                    + FORMAT + "; use the release that wrote it, or a later one");
        }
        // From now on the folder can hold what an earlier release would misread.
        if (!found.equals(String.valueOf(FORMAT))) {
            Files.writeString(marker, FORMAT + "\n");
        }
        // RocksDB unpacks its library at each start, and a kill leaves the copy behind.
        Folders.delete(scratch());
        Files.createDirectories(scratch());
    }

    Path path() {
        return path;
    }

    Path scratch() {
        return path.resolve("eddystream-tmp");
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }
}
