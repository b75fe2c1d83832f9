package io.eddystream.app.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.aggregate.api.ExportEndpoint;
import io.eddystream.aggregate.api.Query;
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

        run("new", "epsilon.csv", "netcdf/s/new.nc");

        assertThat(content())
                .containsEntry("epsilon.csv", "new")
                .containsOnlyKeys(
                        "epsilon.csv",
                        "provenance.json",
                        "notes.csv",
                        "netcdf",
                        "netcdf/s",
                        "netcdf/s/new.nc",
                        "netcdf/s/edited.nc",
                        "netcdf/s/copy.nc");
        assertThat(said.toString()).contains("Removed 3 files", "kept netcdf/s/copy.nc and 1 more file");
    }

    @Test
    void aFileOfTheFirstReleaseIsKeptSinceNoChecksumShowsItUnedited() throws IOException {
        Path site = Files.createDirectories(root.resolve("netcdf/s"));
        Files.write(site.resolve("s_a_m.nc"), netcdf("s", "a", "m"));

        export(Map.of(), "s/b/m");

        assertThat(site.toFile().list()).containsOnly("s_a_m.nc", "s_b_m.nc");
        assertThat(said.toString()).contains("kept netcdf/s/s_a_m.nc, which this run did not write");
    }

    @Test
    void aSelectionRemovesOnlyFilesOfItsOwnSeries() throws IOException {
        export(Map.of(), "s/a/m", "s/a/n", "s/a_b/m", "s/c/m", "t/a/m");

        export(Map.of("site", List.of("s"), "instrument", List.of("a,d"), "method", List.of("m")), "s/d/m");

        assertThat(netcdfFiles()).containsOnly("s_a_n.nc", "s_a_b_m.nc", "s_c_m.nc", "s_d_m.nc", "t_a_m.nc");
        assertThat(said.toString()).contains("Removed 1 file", "kept 4 netCDF files");
    }

    @Test
    void aLoopOverSitesKeepsAllAndALaterRunStillKnowsThem() throws IOException {
        for (String site : List.of("s", "t", "u")) {
            export(Map.of("site", List.of(site)), site + "/a/m", site + "/b/m");
        }
        assertThat(netcdfFiles()).hasSize(6);
        assertThat(root.resolve("provenance.json")).content().contains("u_a_m").doesNotContain("s_a_m", "t_a_m");

        Files.writeString(root.resolve("netcdf/s/s_b_m.nc"), "edited");
        export(Map.of(), "u/a/m");
        assertThat(netcdfFiles()).containsOnly("s_b_m.nc", "u_a_m.nc");
        assertThat(root.resolve(EarlierOutputs.KEPT)).doesNotExist();
    }

    @Test
    void aRunWithoutResultsRemovesNoNetcdfFile() throws IOException {
        export(Map.of(), "s/a/m");

        export(Map.of("from", List.of("2042-06-01")));
        run("none", "epsilon.csv");

        assertThat(netcdfFiles()).containsOnly("s_a_m.nc");
    }

    /** @param series each as site/instrument/method */
    private void export(Map<String, List<String>> filters, String... series) throws IOException {
        try (OutputFolder folder = new OutputFolder(root)) {
            OutputSet files = new OutputSet(EMPTY, Filter.ALL, folder);
            for (String path : series) {
                String[] names = path.split("/", -1);
                files.put(
                        "netcdf/" + names[0] + "/" + path.replace('/', '_') + ".nc",
                        out -> out.write(netcdf(names[0], names[1], names[2])));
            }
            files.finish();
            folder.publish(ExportEndpoint.namedSeries(new Query(filters)), new PrintWriter(said, true));
        }
    }

    private List<String> netcdfFiles() throws IOException {
        return content().keySet().stream()
                .filter(name -> name.endsWith(".nc"))
                .map(name -> Path.of(name).getFileName().toString())
                .toList();
    }

    /** A file with 64-bit offsets that has only global attributes, with the history that release 0.1.0 gave it. */
    private static byte[] netcdf(String site, String instrument, String method) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeBytes("CDF\2");
        out.write(new byte[12]);
        out.writeInt(12);
        out.writeInt(4);
        for (Map.Entry<String, String> attribute : Map.of(
                        "history", "Written by eddystream", "site", site, "instrument", instrument, "method", method)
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
        run("newer", "epsilon.csv", "netcdf/s/b.nc");
        assertThat(content()).containsOnlyKeys("epsilon.csv", "provenance.json", "netcdf", "netcdf/s", "netcdf/s/b.nc");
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
