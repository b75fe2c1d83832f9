package io.eddystream.aggregate.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A place to which files are written one after another, such as a folder or a zip archive. */
public interface Destination {
    /** Writes a file, and leaves the stream open. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** @param name a relative path with {@code /} between its parts */
    void put(String name, Content content);

    /**
     * A folder as the destination. It replaces files of the same names, and refuses a path that leads out of the
     * folder.
     */
    static Destination folder(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        return (name, content) -> {
            Path file = root.resolve(name).normalize();
            if (!file.startsWith(root) || file.equals(root)) {
                throw new IllegalArgumentException("'" + name + "' names no file in " + folder);
            }
            try {
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
                    content.writeTo(out);
                }
            } catch (IOException e) {
                throw new UncheckedIOException("cannot write " + file + ": " + e, e);
            }
        };
    }
}
