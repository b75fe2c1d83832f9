package io.eddystream.app.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.aggregate.export.OutputSet;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Page;
import io.eddystream.app.Folders;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Network;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
    private static final Archive EMPTY = new Archive(
            new Network(Path.of("."), "", false, List.of()), (site, range, part) -> new Page(List.of(), false));

    @TempDir
    Path root;

    private final StringWriter said = new StringWriter();

    private static void put(OutputFolder folder, String text, String... names) {
        OutputSet files = new OutputSet(EMPTY, Filter.ALL, folder);
        for (String name : names) {
            files.put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
        }
        files.finish();
    }

    private void run(String text, String... names) throws IOException {
        try (OutputFolder folder = new OutputFolder(root)) {
            put(folder, text, names);
            folder.publish(new PrintWriter(said, true));
        }
    }

    /** Every file and folder, hidden ones too, with the files' content. */
    private Map<String, String> content() throws IOException {
        Map<String, String> content = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.skip(1).toList()) {
                content.put(
                        root.relativize(file).toString(),
                        Files.isDirectory(file) ? "" : Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return content;
    }

    @Test
    void aFailureInTheLastFileLeavesEveryFileAsItWas() throws IOException {
        run("old", "epsilon.csv", "netcdf/s/a.nc", "wind.csv");
        Map<String, String> before = content();

        try (OutputFolder folder = new OutputFolder(root)) {
            put(folder, "new", "epsilon.csv", "netcdf/t/b.nc");
            assertThatThrownBy(() -> folder.put("wind.csv", out -> {
                        out.write(new byte[100_000]);
                        throw new IOException("No space left on device");
                    }))
                    .hasMessage("cannot write " + root.toRealPath().resolve("wind.csv")
                            + ": No space left on device; no file in " + root.toRealPath() + " was replaced");
        }

        assertThat(content()).isEqualTo(before);
    }

    @Test
    void onlyUneditedFilesOfAnEarlierRunAreRemoved() throws IOException {
        run("old", "epsilon.csv", "files.csv", "netcdf/s/edited.nc", "netcdf/s/stale.nc", "netcdf/t/stale.nc");
        Files.writeString(root.resolve("netcdf/s/edited.nc"), "new");
        Files.copy(root.resolve("netcdf/s/stale.nc"), root.resolve("netcdf/s/copy.nc"));
        Files.writeString(root.resolve("notes.csv"), "old");
        Files.writeString(root.resolve("netcdf/s/.killed.nc.eddystream-part"), "o");

        run("new", "epsilon.csv");

        assertThat(content())
                .containsEntry("epsilon.csv", "new")
                .containsOnlyKeys(
                        "epsilon.csv",
                        "provenance.json",
                        "notes.csv",
                        "netcdf",
                        "netcdf/s",
                        "netcdf/s/edited.nc",
                        "netcdf/s/copy.nc");
        assertThat(said.toString()).contains("Removed 3 files", "kept netcdf/s/copy.nc and 1 more file");
    }

    @Test
    void aFileOfTheFirstReleaseIsKnownByItsAttributesAndName() throws IOException {
        Path site = Files.createDirectories(root.resolve("netcdf/s"));
        Files.write(site.resolve("s_a_m.nc"), netcdf("Written by eddystream"));
        Files.write(site.resolve("s_a_m_600s.nc"), netcdf("Written by eddystream"));
        Files.write(site.resolve("s_a_m_copy.nc"), netcdf("Written by eddystream"));
        Files.write(site.resolve("s_a_m_1800s.nc"), netcdf("ncatted ...\nWritten by eddystream"));

        run("new", "epsilon.csv");

        assertThat(site.toFile().list()).containsOnly("s_a_m_copy.nc", "s_a_m_1800s.nc");
    }

    /** A file with 64-bit offsets that has only global attributes. */
    private static byte[] netcdf(String history) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\2");
        out.write(new byte[12]);
        out.writeInt(12);
        out.writeInt(4);
        for (Map.Entry<String, String> attribute : Map.of(
                        "history", history, "site", "s", "instrument", "a", "method", "m")
                .entrySet()) {
            padded(attribute.getKey(), out);
            out.writeInt(2);
            padded(attribute.getValue(), out);
        }
        out.write(new byte[8]);
        return bytes.toByteArray();
    }

    private static void padded(String text, DataOutputStream out) throws IOException {
        out.writeInt(text.length());
        out.writeBytes(text);
        out.write(new byte[-text.length() & 3]);
    }

    @Test
    void aFolderOfNewAndEarlierFilesIsMarkedUntilTheNextRun() throws IOException {
        run("old", "epsilon.csv");
        try (OutputFolder folder = new OutputFolder(root)) {
            put(folder, "new", "epsilon.csv", "netcdf/s/a.nc", "wind.csv");
            Files.createDirectories(root.resolve("wind.csv/in-the-way"));

            assertThatThrownBy(() -> folder.publish(new PrintWriter(said)))
                    .hasMessageContaining("both new and earlier files");
        }
        assertThat(content()).containsKeys(OutputFolder.UNFINISHED, "netcdf/s/a.nc");

        Folders.delete(root.resolve("wind.csv"));
        run("newer", "epsilon.csv");
        assertThat(content()).containsOnlyKeys("epsilon.csv", "provenance.json", "netcdf");
    }

    @Test
    void aSecondRunIsRefusedAndLeavesTheFirstsDrafts() throws IOException {
        try (OutputFolder first = new OutputFolder(root)) {
            put(first, "first", "epsilon.csv");

            assertThatThrownBy(() -> new OutputFolder(root))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("another run is writing");
            first.publish(new PrintWriter(said));
        }
        assertThat(root.resolve("epsilon.csv")).hasContent("first");
    }
}
