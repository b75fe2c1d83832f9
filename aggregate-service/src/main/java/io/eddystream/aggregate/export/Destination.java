package io.eddystream.aggregate.export;

import io.eddystream.platform.files.DraftFile;
import java.io.IOException;
import java.io.OutputStream;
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
        return (name, content) -> {
            Path file = resolve(folder, name);
            try {
                Files.createDirectories(Objects.requireNonNull(file.getParent()));
            } catch (IOException e) {
                throw DraftFile.cannotWrite(file, e);
            }
            DraftFile.replace(file, content::writeTo);
        };
    }

    /** @throws IllegalArgumentException if the name leads out of the folder */
    static Path resolve(Path folder, String name) {
        Path root = folder.toAbsolutePath().normalize();
        Path file = root.resolve(name).normalize();
        if (!file.startsWith(root) || file.equals(root)) {
            throw new IllegalArgumentException("'" + name + "' names no file in " + folder);
        }
        return file;
    }
}
