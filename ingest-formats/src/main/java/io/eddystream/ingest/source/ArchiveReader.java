package io.eddystream.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;

/**
 * Reads the entries of a zip, 7z or tar file, in the order stored. Their paths serve only as names: nothing is written
 * to them.
 */
final class ArchiveReader {
    private static final int MAX_SIBLING_BYTES = 4 << 20;
    /** The compression methods that are accepted. The library decodes the others without a limit on memory. */
    private static final List<ZipMethod> ZIP_METHODS =
            List.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

    private final String name;
    private final Path file;
    private final Packing packing;
    private final UnpackLimits allowance;

    /** Opens an entry's content. */
    interface EntryOpener {
        InputStream open() throws IOException;
    }

    interface EntryAction {
        /** Returns whether to go on to the next entry. */
        boolean take(String path, EntryOpener content) throws IOException;
    }

    ArchiveReader(String name, Path file, Packing packing, UnpackLimits allowance) {
        this.name = name;
        this.file = file;
        this.packing = packing;
        this.allowance = allowance;
    }

    String nameOf(String path) {
        return name + '!' + path;
    }

    void forEach(EntryAction action) throws IOException {
        switch (packing) {
            case ZIP -> forEachInZip(action);
            case SEVEN_Z -> forEachIn7z(action);
            default -> {
                try (var tar = new TarArchiveInputStream(open())) {
                    forEachInStream(tar, action);
                }
            }
        }
    }

    Optional<Source> find(Predicate<String> wanted) throws IOException {
        List<Source> found = new ArrayList<>();
        forEach((path, content) -> {
            if (!isFolderOrSystemFile(path) && wanted.test(path)) {
                byte[] bytes = content.open().readNBytes(MAX_SIBLING_BYTES + 1);
                if (bytes.length > MAX_SIBLING_BYTES) {
                    throw new InputException(path + " is over the limit of 4 MiB for an entry that describes another");
                }
                found.add(Source.of(nameOf(path), bytes));
            }
            return found.isEmpty();
        });
        return found.stream().findFirst();
    }

    /** Whether an entry is a folder, or a system file that a desktop leaves in folders. */
    static boolean isFolderOrSystemFile(String path) {
        String last = path.substring(path.lastIndexOf('/') + 1);
        return last.isEmpty()
                || last.startsWith("._")
                || List.of(".DS_Store", "Thumbs.db", "desktop.ini").contains(last);
    }

    private void forEachInZip(EntryAction action) throws IOException {
        ZipFile zip;
        try {
            zip = ZipFile.builder().setPath(file).setIgnoreLocalFileHeader(true).get();
        } catch (IOException | RuntimeException noIndex) {
            // The index is at the end, so a truncated file has none. The entries before the cut can still be read in
            // order.
            try (var entries = new ZipArchiveInputStream(open(), "UTF-8", true, true)) {
                forEachInStream(entries, action);
            }
            throw new InputException("the zip file has lost its index: it is cut short, and entries may be missing");
        }
        try (zip) {
            if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("META-INF/manifest.xml") != null) {
                throw new InputException("this is a spreadsheet or other office document; save the table as CSV");
            }
            for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
                EntryOpener content = () -> checked(entry, zip.getInputStream(readable(entry)));
                if (!action.take(entry.getName(), watched(content))) {
                    return;
                }
            }
        }
    }

    private void forEachIn7z(EntryAction action) throws IOException {
        try (SevenZFile archive = guarded(() -> SevenZFile.builder()
                .setPath(file)
                .setMaxMemoryLimitKiB(UnpackLimits.DECODER_KIB)
                .get())) {
            InputStream content = new BulkInputStream() {
                @Override
                protected int fill(byte[] into, int offset, int length) throws IOException {
                    return archive.read(into, offset, length);
                }
            };
            for (SevenZArchiveEntry entry; (entry = guarded(archive::getNextEntry)) != null; ) {
                String path =
                        entry.getName() == null ? "content" : entry.getName().replace('\\', '/');
                if (!action.take(entry.isDirectory() ? path + '/' : path, watched(() -> content))) {
                    return;
                }
                // Skipped content has to be decoded all the same, so it counts.
                allowance.watch(packing, content).transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private void forEachInStream(ArchiveInputStream<?> entries, EntryAction action) throws IOException {
        for (ArchiveEntry entry; (entry = guarded(entries::getNextEntry)) != null; ) {
            if (entry instanceof ZipArchiveEntry zipped) {
                readable(zipped);
            }
            if (!action.take(entry.getName(), watched(() -> entries))) {
                return;
            }
            allowance.watch(packing, entries).transferTo(OutputStream.nullOutputStream());
        }
    }

    private InputStream open() throws IOException {
        return new BufferedInputStream(Files.newInputStream(file), Source.HEAD_BYTES);
    }

    private EntryOpener watched(EntryOpener content) {
        return () -> allowance.watch(packing, guarded(content::open));
    }

    private interface IoAction<T> {
        T run() throws IOException;
    }

    private <T> T guarded(IoAction<T> step) throws InputException {
        try {
            return step.run();
        } catch (IOException | RuntimeException e) {
            throw UnpackLimits.explain(packing, e);
        } catch (NoClassDefFoundError e) {
            // A zip file without its index is read as a stream, which loads a decoder before its method is checked.
            throw new InputException("the archive uses a method that cannot be read; pack it with Deflate");
        }
    }

    private static ZipArchiveEntry readable(ZipArchiveEntry entry) throws InputException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new InputException("the zip data are locked by a password; unpack them yourself");
        }
        if (ZIP_METHODS.stream().noneMatch(method -> method.getCode() == entry.getMethod())) {
            throw new InputException("the zip data use method " + entry.getMethod() + "; pack them with Deflate");
        }
        return entry;
    }

    /** Verifies a zip entry's checksum, which the library does not do. */
    private static InputStream checked(ZipArchiveEntry entry, InputStream content) {
        CRC32 sum = new CRC32();
        return new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int offset, int length) throws IOException {
                int count = content.read(into, offset, length);
                if (count >= 0) {
                    sum.update(into, offset, count);
                } else if (sum.getValue() != entry.getCrc()) {
                    throw new IOException("wrong checksum");
                }
                return count;
            }
        };
    }
}
