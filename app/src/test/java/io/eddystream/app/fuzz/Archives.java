package io.eddystream.app.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** Writes compressed files and archives. */
final class Archives {
    /** Parts the metadata from the data in the input of {@link #ghg}. */
    static final String SEPARATOR = "\f";

    private interface Encoder {
        OutputStream around(OutputStream out) throws IOException;
    }

    private Archives() {}

    /** One table in every kind of packing. */
    static List<byte[]> seeds() throws IOException {
        byte[] table = SonicSeeds.toa5().get(0);
        return List.of(
                encoded(table, GZIPOutputStream::new),
                encoded(table, out -> new XZOutputStream(out, new LZMA2Options(0))),
                encoded(table, out -> new LZMAOutputStream(out, new LZMA2Options(0), -1)),
                encoded(table, out -> new BZip2CompressorOutputStream(out, 1)),
                zip(List.of("day/a.dat", "b.gz"), List.of(table, encoded(table, GZIPOutputStream::new))),
                tar(table),
                encoded(tar(table), GZIPOutputStream::new),
                sevenZ(table));
    }

    /** A LI-COR archive of the metadata before the {@link #SEPARATOR} and the data after it. */
    static byte[] ghg(byte[] input) {
        String[] parts = new String(input, ISO_8859_1).split(SEPARATOR, 2);
        return zip(
                List.of("a.metadata", "a.data"),
                List.of(parts[0].getBytes(ISO_8859_1), parts[parts.length - 1].getBytes(ISO_8859_1)));
    }

    private static byte[] encoded(byte[] content, Encoder encoder) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = encoder.around(bytes)) {
            out.write(content);
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(List<String> names, List<byte[]> contents) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < names.size(); i++) {
                ZipEntry entry = new ZipEntry(names.get(i));
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(contents.get(i));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] tar(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes, 512)) {
            TarArchiveEntry entry = new TarArchiveEntry("a.dat");
            entry.setSize(content.length);
            entry.setModTime(0);
            tar.putArchiveEntry(entry);
            tar.write(content);
            tar.closeArchiveEntry();
        }
        return bytes.toByteArray();
    }

    private static byte[] sevenZ(byte[] content) throws IOException {
        SeekableInMemoryByteChannel bytes = new SeekableInMemoryByteChannel();
        try (SevenZOutputFile archive = new SevenZOutputFile(bytes)) {
            SevenZArchiveEntry entry = new SevenZArchiveEntry();
            entry.setName("a.dat");
            archive.putArchiveEntry(entry);
            archive.write(content);
            archive.closeArchiveEntry();
            archive.finish();
            return Arrays.copyOf(bytes.array(), (int) bytes.size());
        }
    }
}
