package io.eddystream.app.export;

import io.eddystream.aggregate.export.Destination;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.app.Folders;
import io.eddystream.app.Text;
import io.eddystream.platform.files.DraftFile;
import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Content;

/**
 * The folder that {@code process}, {@code export} or {@code explain} writes to. Every file is first a draft, and {@link #publish} renames
 * them once all are whole. Closing the folder before that leaves it as it was. Threads can share it.
 */
public final class OutputFolder implements Destination, AutoCloseable {
    /** The new provenance has this name while the drafts are renamed, so it shows if that was cut short. */
    static final String UNFINISHED = "provenance.unfinished.json";

    private final Path root;
    private final FolderLock lock;
    private final Map<String, DraftFile> drafts = new TreeMap<>();
    private final Deque<Path> madeFolders = new ArrayDeque<>();
    private boolean closed;

    /** @throws ConfigurationException if it cannot be written to, or another run is writing to it */
    public OutputFolder(Path folder) throws IOException {
        Folders.prepareOutput(folder);
        root = folder.toRealPath();
        lock = new FolderLock(root);
        for (Path file : EarlierOutputs.candidates(root)) {
            if (DraftFile.isDraft(file)) {
                Files.deleteIfExists(file);
            }
        }
    }

    @Override
    public void put(String name, Content content) {
        try {
            start(name).write(content::writeTo);
        } catch (UncheckedIOException e) {
            throw new UncheckedIOException(e.getMessage() + "; no file in " + root + " was replaced", e.getCause());
        }
    }

    private synchronized DraftFile start(String name) {
        requireOpen();
        Path file = Destination.resolve(root, name);
        makeFolder(Objects.requireNonNull(file.getParent()));
        DraftFile draft = new DraftFile(file);
        drafts.put(name, draft);
        return draft;
    }

    private void makeFolder(Path folder) {
        if (!Files.isDirectory(folder)) {
            makeFolder(Objects.requireNonNull(folder.getParent()));
            try {
                madeFolders.push(Files.createDirectory(folder));
            } catch (IOException e) {
                throw DraftFile.cannotWrite(folder, e);
            }
        }
    }

    /** The names of the files so far. */
    synchronized List<String> names() {
        return List.copyOf(drafts.keySet());
    }

    /** Puts the new files in place, and removes those of an earlier run that they do not replace. */
    public void publish(PrintWriter err) throws IOException {
        publish(Filter.ALL, err);
    }

    /** @param selection the sites, instruments and methods of the run; the netCDF files of others are kept */
    synchronized void publish(Filter selection, PrintWriter err) throws IOException {
        requireOpen();
        EarlierOutputs earlier = EarlierOutputs.in(root, drafts.keySet(), selection);
        if (!earlier.kept().isEmpty()) {
            put(EarlierOutputs.KEPT, earlier::writeKept);
        }
        DraftFile provenance = drafts.get(ProvenanceJson.FILE);
        Path unfinished = root.resolve(UNFINISHED);
        try {
            if (provenance != null) {
                provenance.publishAs(unfinished);
            }
            earlier.removeOurs();
            if (earlier.kept().isEmpty()) {
                Files.deleteIfExists(root.resolve(EarlierOutputs.KEPT));
            }
            drafts.forEach((name, draft) -> {
                if (!name.equals(ProvenanceJson.FILE)) {
                    draft.publish();
                }
            });
            if (provenance != null) {
                Files.move(unfinished, root.resolve(ProvenanceJson.FILE), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(root + " may now hold both new and earlier files; run the command again", e);
        }
        earlier.notes().forEach(note -> err.println(Text.printable(note)));
    }

    /** Puts the new files in place, and leaves every other file as it is. */
    public synchronized void publishBesideOthers() {
        requireOpen();
        drafts.values().forEach(DraftFile::publish);
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("stopped before all was written; no file in " + root + " was replaced");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            drafts.values().forEach(DraftFile::close);
            madeFolders.forEach(EarlierOutputs::removeIfEmpty);
        }
    }
}
