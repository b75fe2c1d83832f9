package io.eddystream.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

class UnpackerTest {
    private static final byte[] TEXT = text();

    @TempDir
    Path folder;

    private final Map<String, ByteArrayOutputStream> contents = new LinkedHashMap<>();
    private final List<String> failures = new ArrayList<>();
    private final List<String> siblings = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(names = {"NONE", "GZIP", "XZ", "LZMA", "BZIP2", "ZIP", "SEVEN_Z", "TAR"})
    void packingIsToldByContent(Packing packing) throws IOException {
        read(pack(Packing.GZIP, pack(packing, TEXT)));
        assertThat(failures).isEmpty();
        assertThat(contents.values()).singleElement().matches(out -> Arrays.equals(out.toByteArray(), TEXT));
    }

    @ParameterizedTest
    @EnumSource(names = {"GZIP", "XZ", "LZMA", "ZIP", "TAR"})
    void aCutFileKeepsItsGoodPart(Packing packing) throws IOException {
        byte[] packed = pack(packing, TEXT);
        read(Arrays.copyOf(packed, packed.length * 9 / 10));
        byte[] kept = contents.values().iterator().next().toByteArray();
        assertThat(kept.length).isGreaterThan(TEXT.length / 2);
        assertThat(Arrays.mismatch(kept, TEXT)).isEqualTo(kept.length);
        assertThat(failures).isNotEmpty().allMatch(failure -> failure.contains("cut short"));
    }

    @Test
    void joinedGzipFilesAreReadToTheEnd() throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(pack(Packing.GZIP, TEXT));
        joined.write(pack(Packing.GZIP, TEXT));
        read(joined.toByteArray());
        assertThat(contents.get("in").size()).isEqualTo(2 * TEXT.length);
    }

    @Test
    void anEntrySeesOneThatIsStoredAfterIt() throws IOException {
        read(zip("a.data", "__MACOSX/._a.metadata", "folder/", "a.metadata"));
        assertThat(contents).containsOnlyKeys("in!a.data", "in!a.metadata");
        assertThat(siblings).containsExactly("a.metadata", "a.metadata");
    }

    @Test
    void aCutZipFileInZstandardSaysHowToPackIt() throws IOException {
        byte[] cut = Arrays.copyOf(zip("a.data"), 60);
        int method = 8;
        cut[method] = 93;
        read(cut);
        assertThat(failures).anyMatch(failure -> failure.contains("with Deflate"));
    }

    @Test
    void aWorkbookIsNamedForWhatItIs() throws IOException {
        read(zip("[Content_Types].xml", "xl/workbook.xml"));
        assertThat(failures).singleElement().asString().contains("save the table as CSV");
    }

    @Test
    void limitsAreNamed() throws IOException {
        byte[] nested = TEXT;
        for (int i = 0; i <= Unpacker.MAX_LAYERS; i++) {
            nested = pack(Packing.GZIP, nested);
        }
        read(nested);
        byte[] greedy = pack(Packing.LZMA, TEXT);
        greedy[4] = 0x40;
        read(greedy);
        read(pack(Packing.GZIP, new byte[3 << 20]), new UnpackLimits(2 << 20));
        assertThat(failures).hasSize(3);
        assertThat(failures.get(0)).contains("limit of 4 times");
        assertThat(failures.get(1)).contains("limit of 128 MiB to decode");
        assertThat(failures.get(2)).contains("unpacks to more than 2 MiB");
    }

    private void read(byte[] bytes) throws IOException {
        read(bytes, UnpackLimits.forFileOf(bytes.length));
    }

    private void read(byte[] bytes, UnpackLimits allowance) throws IOException {
        Unpacker.Visitor visitor = new Unpacker.Visitor() {
            @Override
            public void visit(Source source) throws IOException {
                source.stream().transferTo(contents.computeIfAbsent(source.name(), n -> new ByteArrayOutputStream()));
                source.sibling(path -> path.endsWith(".metadata"))
                        .ifPresent(found -> siblings.add(new String(found.head(), UTF_8)));
            }

            @Override
            public void failed(String name, IOException cause) {
                failures.add(cause.getMessage());
            }
        };
        Unpacker.read(Files.write(folder.resolve("misnamed.txt"), bytes), "in", visitor, allowance, read -> {});
    }

    /** Each entry holds its own name. */
    private static byte[] zip(String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : names) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(name.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] pack(Packing packing, byte[] content) throws IOException {
        if (packing == Packing.SEVEN_Z) {
            return sevenZ(content);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (packing) {
            case GZIP -> new GZIPOutputStream(bytes);
            case XZ -> new XZOutputStream(bytes, new LZMA2Options(0));
            case LZMA -> new LZMAOutputStream(bytes, new LZMA2Options(0), -1);
            case BZIP2 -> new BZip2CompressorOutputStream(bytes);
            case ZIP -> new ZipOutputStream(bytes);
            case TAR -> new TarArchiveOutputStream(bytes);
            default -> bytes;
        }) {
            if (out instanceof ZipOutputStream zip) {
                zip.putNextEntry(new ZipEntry("entry"));
            } else if (out instanceof TarArchiveOutputStream tar) {
                TarArchiveEntry entry = new TarArchiveEntry("entry");
                entry.setSize(content.length);
                tar.putArchiveEntry(entry);
            }
            out.write(content);
            if (out instanceof TarArchiveOutputStream tar) {
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] sevenZ(byte[] content) throws IOException {
        SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
        try (SevenZOutputFile archive = new SevenZOutputFile(channel)) {
            SevenZArchiveEntry entry = new SevenZArchiveEntry();
            entry.setName("entry");
            archive.putArchiveEntry(entry);
            archive.write(content);
            archive.closeArchiveEntry();
            archive.finish();
            return Arrays.copyOf(channel.array(), (int) channel.size());
        }
    }

    private static byte[] text() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder();
        while (text.length() < 200_000) {
            text.append(random.nextInt()).append('\n');
        }
        return text.toString().getBytes(UTF_8);
    }
}
