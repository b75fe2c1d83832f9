package io.eddystream.ingest.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of a file that show a change without opening it.
 *
 * @param identity tells the file from another that takes its name, where the file system can
 */
record FileStamp(long size, Instant modified, @Nullable Object identity) {

    /** Empty if there is no such file. */
    static Optional<FileStamp> of(Path file) throws IOException {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return Optional.of(
                    new FileStamp(found.size(), found.lastModifiedTime().toInstant(), found.fileKey()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Whether the file has this stamp now. */
    boolean isOf(Path file) throws IOException {
        return of(file).filter(this::equals).isPresent();
    }

    boolean isSameFileAs(FileStamp other) {
        return Objects.equals(identity, other.identity);
    }

    /** Milliseconds since it was written; 0 if its clock is ahead of ours. */
    long age() {
        return Math.max(0, System.currentTimeMillis() - modified.toEpochMilli());
    }

    /** Whether the file is larger than it was with this {@link #label}. */
    boolean isLargerThan(String label) {
        String before = label.split(",", -1)[0];
        return before.matches("\\d{1,18}") && size > Long.parseLong(before);
    }

    /** The stamp as a ledger stores it. The identity is left out, because it can change at a reboot. */
    String label() {
        return size + "," + modified;
    }
}
