package io.eddystream.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.eddystream.ingest.batch.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;

/**
 * The uploaded files on disk, from which corrections read them again. They lie beside the state folder, since state can be
 * deleted and they cannot be rebuilt.
 *
 * <p>An upload is the file {@code SITE/INSTRUMENT.files/HASH.upload}, where HASH is the SHA-256 of its source, so that no
 * user's name becomes a path. The source is in {@code HASH.name}, which is written first and deleted last.
 */
final class KeptUploads {
    /** The prefix of an upload's source name. No path of a watched file has it. */
    static final String SOURCE = "upload://";

    private static final String CONTENT = ".upload";
    private static final String NAME = ".name";
    private static final String FILES = ".files";

    /** One upload on disk. */
    record Kept(Path path, long bytes, Instant arrival) {}

    private final Path root;
    private final Set<Path> pinned = new HashSet<>();

    /** @param stateRoot the state folder of the process, {@code DATA/state} */
    KeptUploads(Path stateRoot) {
        root = stateRoot.toAbsolutePath().normalize().resolveSibling("kept-uploads");
    }

    Path root() {
        return root;
    }

    /**
     * An instrument's uploads, each named by its source, in the order of {@link InputFile#BY_TIME}.
     *
     * @throws UncheckedIOException if the folder cannot be read
     */
    List<InputFile> files(String site, String instrument) {
        try {
            List<InputFile> files = new ArrayList<>();
            for (Kept kept : keptIn(folder(site, instrument))) {
                String source = sourceOf(kept);
                // If the name is lost or damaged, the blocks would get another source and count twice.
                if (kept.path().equals(path(site, instrument, source))) {
                    Matcher time = InputFile.TIME.matcher(source);
                    String order = time.find() ? time.group().replaceAll("\\D", "") : source;
                    files.add(new InputFile(kept.path(), source, kept.bytes(), order));
                }
            }
            files.sort(InputFile.BY_TIME);
            return files;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Optional<Path> find(String site, String instrument, String source) {
        return Optional.of(path(site, instrument, source)).filter(Files::exists);
    }

    /**
     * Deletes an upload if it is kept. It withdraws no blocks.
     *
     * @throws UncheckedIOException if it cannot be deleted
     */
    synchronized void delete(String site, String instrument, String source) {
        try {
            if (delete(path(site, instrument, source))) {
                forceFolder(folder(site, instrument));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An empty file on the uploads' disk, to receive a body. */
    Path newDraft() throws IOException {
        return Files.createTempFile(Files.createDirectories(drafts()), "", ".part");
    }

    /** Deletes the drafts that a kill has left. Call it only while no upload is being received. */
    void deleteDrafts() throws IOException {
        for (Path draft : StateFiles.list(drafts(), "*.part")) {
            Files.deleteIfExists(draft);
        }
    }

    /** Makes a draft the upload of this source, in place of an earlier one. It is forced to disk when this returns. */
    Path keep(String site, String instrument, String source, Path draft) throws IOException {
        Path path = path(site, instrument, source);
        Path folder = folder(site, instrument);
        Path name = newDraft();
        try {
            force(draft);
            force(Files.writeString(name, source));
            synchronized (this) {
                boolean isFirst = !Files.isDirectory(folder);
                Files.createDirectories(folder);
                Files.move(name, nameFile(path), StandardCopyOption.ATOMIC_MOVE);
                Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
                if (isFirst) {
                    List.of(root.resolve(site), root, root.resolve("..")).forEach(KeptUploads::forceFolder);
                }
            }
            forceFolder(folder);
            return path;
        } finally {
            Files.deleteIfExists(name);
        }
    }

    /** A site's uploads, oldest first, with those of instruments that the network file no longer has. */
    List<Kept> ofSite(String site) throws IOException {
        List<Kept> all = new ArrayList<>();
        for (Path folder : StateFiles.list(root.resolve(site), "*" + FILES)) {
            all.addAll(keptIn(folder));
        }
        all.sort(Comparator.comparing(Kept::arrival).thenComparing(Kept::path));
        return all;
    }

    /** Sets whether an upload is being read, and so is safe from {@link #drop}. */
    synchronized void pin(String site, String instrument, String source, boolean isPinned) {
        if (isPinned) {
            pinned.add(path(site, instrument, source));
        } else {
            pinned.remove(path(site, instrument, source));
        }
    }

    /** Deletes an upload, unless it is pinned, or has been deleted or sent again since it was listed. */
    synchronized boolean drop(Kept kept) throws IOException {
        return !pinned.contains(kept.path())
                && Files.exists(kept.path())
                && Files.getLastModifiedTime(kept.path()).toInstant().equals(kept.arrival())
                && delete(kept.path());
    }

    /** The upload's source; empty if it has been deleted meanwhile. */
    static String sourceOf(Kept kept) throws IOException {
        try {
            return new String(Files.readAllBytes(nameFile(kept.path())), UTF_8);
        } catch (NoSuchFileException e) {
            return "";
        }
    }

    private static boolean delete(Path path) throws IOException {
        boolean existed = Files.deleteIfExists(path);
        Files.deleteIfExists(nameFile(path));
        return existed;
    }

    private static List<Kept> keptIn(Path folder) throws IOException {
        List<Kept> kept = new ArrayList<>();
        for (Path path : StateFiles.list(folder, "*" + CONTENT)) {
            try {
                BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
                kept.add(new Kept(path, file.size(), file.lastModifiedTime().toInstant()));
            } catch (NoSuchFileException deletedMeanwhile) {
                // It is no longer kept.
            }
        }
        return kept;
    }

    private static void force(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    private static void forceFolder(Path folder) {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException notOffered) {
            // Windows and some network shares cannot force a folder.
        }
    }

    /** No site's id starts with a dot. */
    private Path drafts() {
        return root.resolve(".incoming");
    }

    private Path folder(String site, String instrument) {
        return root.resolve(site).resolve(instrument + FILES);
    }

    private Path path(String site, String instrument, String source) {
        return folder(site, instrument).resolve(HexFormat.of().formatHex(Uploads.hash(source)) + CONTENT);
    }

    private static Path nameFile(Path path) {
        return path.resolveSibling(String.valueOf(path.getFileName()).replace(CONTENT, NAME));
    }
}
