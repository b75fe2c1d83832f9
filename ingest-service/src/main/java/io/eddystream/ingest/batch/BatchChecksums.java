package io.eddystream.ingest.batch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The checksums of a batch's files. A file that several instruments read is summed once. Threads can share it. */
final class BatchChecksums {
    /** A file as it is at one moment. */
    record State(Path path, long size, long modified) {
        static State of(Path path) {
            return new State(path, path.toFile().length(), path.toFile().lastModified());
        }
    }

    private final Map<State, Optional<FileChecksum>> known = new ConcurrentHashMap<>();

    /**
     * The checksum of a file whose samples have just been read.
     *
     * @param before the file before they were read
     * @return empty if it cannot be read, or has changed since, so that the sum might not be that of the samples
     */
    Optional<FileChecksum> of(State before) {
        Optional<FileChecksum> checksum = known.computeIfAbsent(before, state -> {
            try {
                return Optional.of(FileChecksum.of(state.path()));
            } catch (IOException e) {
                // The file's report has the cause.
                return Optional.empty();
            }
        });
        return checksum.filter(sum -> before.equals(State.of(before.path())));
    }
}
