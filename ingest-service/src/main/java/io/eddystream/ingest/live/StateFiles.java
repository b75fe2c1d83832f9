package io.eddystream.ingest.live;

import java.io.IOException;
import java.io.Writer;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** Lists and writes the small text files of ingest's state. */
final class StateFiles {
    /** The text of a file. */
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private StateFiles() {}

    /**
     * Writes beside the file and renames, so that a kill leaves the old text or the new.
     *
     * @param force whether the same must hold for a power cut
     */
    static void replace(Path path, boolean force, Content content) throws IOException {
        Files.createDirectories(path.getParent());
        Path draft = path.resolveSibling(path.getFileName() + ".new");
        try {
            try (Writer out = Files.newBufferedWriter(draft, StandardCharsets.ISO_8859_1)) {
                content.writeTo(out);
            }
            if (force) {
                try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                    channel.force(true);
                }
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            Files.deleteIfExists(draft);
            throw e;
        }
    }

    /** The folder's entries that match; none if there is no such folder. */
    static List<Path> list(Path folder, String glob) throws IOException {
        List<Path> paths = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, glob)) {
                listing.forEach(paths::add);
            } catch (DirectoryIteratorException e) {
                throw new IOException(e);
            }
        }
        return paths;
    }

    /** Any text as one word of ASCII. */
    static String escape(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }

    static String unescape(String word) {
        return URLDecoder.decode(word, StandardCharsets.UTF_8);
    }
}
