package io.eddystream.aggregate.export;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.api.ExportEndpoint;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Version;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportTest {
    private static final String LIDAR = "plain/lidar/probe-fit";
    private static final String SCANNER = "plain/lidar/cone-structure";
    private static final long TEN = 10 * MINUTE;

    @TempDir
    static Path folder;

    private static TestTopology topology;

    @BeforeAll
    static void export() {
        topology = new TestTopology();
        EpsilonLevel doubtful = level(105.0, 0.002, 7.5, 265);
        doubtful.setEpsilonLow(0.001f);
        doubtful.setEpsilonHigh(0.004f);
        doubtful.setWarnings(List.of("slope", "outer-scale", "of-a-later-release"));
        doubtful.setSamples(600);
        doubtful.setScan("stare");
        doubtful.setAnisotropy(-2.5f);
        EpsilonLevel quiet = excluded(50.0, "noise");
        quiet.setEpsilonUpperLimit(0.0005f);
        topology.send(epsilon(LIDAR, T0, TEN, doubtful, excluded(135.5, "precipitation", "low-snr")));
        topology.send(epsilon(SCANNER, T0 + 3 * TEN, 3 * TEN, quiet));
        topology.send(Results.madeBy(
                "0.2.0+1a2b3c4",
                "height=2",
                withConstants(epsilon(LIDAR, T0 + TEN, TEN, excluded(135.5, "noise"), level(135.5, 0.03)), "a=2")));
        topology.send(Results.hourlyFile("plain/lidar", "a b\n.hpl", T0));
        topology.send(Results.hourlyFile("plain/top", "unrelated.dat", T0));
        topology.send(epsilon(SCANNER, T0, 3 * TEN, level(50.0, 0.1)));
        topology.send(epsilon(SCANNER, T0 + TEN, TEN, level(60.0, 0.2)));
        topology.send(epsilon("nowhere/mast/probe-fit", T0 + 250, 500, level(null, 0.5)));
        topology.send(epsilon("hill/mast/probe-fit", T0, TEN, level(null, 0.5)));
        topology.send(epsilon("hill/mast/probe-fit", T0 + TEN, TEN, level(10.0, 0.25)));
        topology.drain();
        new Export(topology.archive(), Filter.ALL).write(Destination.folder(folder));
    }

    private static Results.Input withConstants(Results.Input input, String constants) {
        EpsilonProfile profile = (EpsilonProfile) Records.decode(input.value());
        profile.getWindow().setConstants(constants);
        return new Results.Input(input.topic(), input.key(), Records.encode(profile));
    }

    @AfterAll
    static void close() {
        topology.close();
    }

    /** What the netCDF library reads, with each run of white space as one blank. */
    private static String ncdump(Path file) throws IOException, InterruptedException {
        Process process;
        try {
            process = new ProcessBuilder("ncdump", file.toString())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException notInstalled) {
            return abort("ncdump is not on the PATH; install netcdf-bin to check the netCDF files");
        }
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isZero();
        return text.replaceAll("\\s+", " ");
    }

    private static String ncdump(String name) throws IOException, InterruptedException {
        return ncdump(folder.resolve("netcdf").resolve(name));
    }

    @Test
    void aMixingHeightHasFixedCodesAndItsSitesAltitude(@TempDir Path other) throws Exception {
        MixingHeight bound = new MixingHeight(
                Results.window("hill/mast/mixing-height", T0, TEN),
                null,
                855f,
                null,
                "above-range",
                List.of(),
                List.of());
        try (TestTopology layers = new TestTopology()) {
            layers.send(new Results.Input(Topic.MIXING_HEIGHT, Keys.of(bound.getWindow()), Records.encode(bound)));
            layers.drain();
            NetcdfFiles.write(layers.archive(), Filter.ALL, Destination.folder(other));
        }

        assertThat(ncdump(other.resolve("netcdf/hill/hill_mast_mixing-height.nc")))
                .contains(
                        " altitude = 1655 ;",
                        " mixing_height = _ ;",
                        " mixing_height_low = 855 ;",
                        " status = 1 ;",
                        "status:flag_meanings = \"found above_range below_first_gate\"");
    }

    @Test
    void theNetcdfLibraryReadsValuesFlagsAndTheirMeanings() throws Exception {
        assertThat(ncdump("plain/plain_lidar_probe-fit.nc"))
                .contains(
                        ":Conventions = \"CF-1.8\"",
                        ":method = \"probe-fit\"",
                        ":comment = \"SIMULATED DATA\"",
                        "float epsilon(time, height) ;",
                        "epsilon:units = \"m2 s-3\"",
                        "excluded:flag_masks = 1, 2, 4, 8,",
                        "excluded:flag_meanings = \"other precipitation tower_wake low_snr ",
                        "warnings:flag_meanings = \"other slope outer_scale ",
                        "constants:set_0 = \"a=1\" ; constants:set_1 = \"a=2\"",
                        " time = 1717200300, 1717200900 ;",
                        " time_bounds = 1717200000, 1717200600, 1717200600, 1717201200 ;",
                        " height = 105, 135.5 ;",
                        " latitude = 40 ; longitude = -105 ;",
                        " epsilon = 0.002, _, _, 0.03 ;",
                        " epsilon_low = 0.001, _, _, _ ;",
                        " epsilon_high = 0.004, _, _, _ ;",
                        " excluded = 0, 10, _, 0 ;",
                        " warnings = 7, 0, _, 0 ;",
                        " samples = 600, 0, _, 0 ;",
                        " wind_speed = 7.5, _, _, 5 ;",
                        " scan = 0, _, _, _ ;",
                        " anisotropy = -2.5, _, _, _ ;",
                        " constants = 0, 1 ;");
    }

    @Test
    void aNetcdfFileSaysWhatMadeEachWindowAndFromWhichFiles() throws Exception {
        assertThat(ncdump("plain/plain_lidar_probe-fit.nc"))
                .contains(
                        ":eddystream_version = \"" + Version.current() + '"',
                        "origin:version_0 = \"0.1.0\" ; origin:settings_0 = \"not recorded\"",
                        "origin:version_1 = \"0.2.0+1a2b3c4\" ; origin:settings_1 = \"height=2\"",
                        " origin = 0, 1 ;",
                        "pulse-width\\\": \\\"150",
                        "provenance:input_files = \"" + "7".repeat(64) + " 1000 lidar a b?.hpl\\n",
                        "provenance:input_files_note = \"Files may be missing")
                .doesNotContain("unrelated.dat");
    }

    @Test
    void aNetcdfFileSaysHowManyFilesItHasNoRoomFor() {
        try (TestTopology many = new TestTopology()) {
            // Each line has 4000 characters, so a thousand fill the list.
            for (int file = 1000; file < 2003; file++) {
                many.send(Results.hourlyFile("hill/mast", file + "x".repeat(3920), T0));
            }

            NetcdfProvenance provenance = NetcdfProvenance.of(many.archive(), "hill", "mast", Period.ALWAYS);

            assertThat(provenance.files()).hasLineCount(1000);
            assertThat(provenance.note()).startsWith("3 more files are listed only in provenance.json");
        }
    }

    @Test
    void theProvenanceListsEveryOtherFileWithItsChecksum() throws IOException {
        JsonNode provenance =
                new ObjectMapper().readTree(folder.resolve("provenance.json").toFile());

        assertThat(provenance.get("outputs"))
                .hasSize(files(folder).size() - 1)
                .allSatisfy(
                        output -> assertThat(folder.resolve(output.get("name").asText()))
                                .hasSize(output.get("size").asLong())
                                .hasDigest("SHA-256", output.get("sha256").asText()));
        assertThat(provenance.get("results").findValuesAsText("settings")).contains("height=2");
    }

    @Test
    void timesKeepTheirFractionsAndNoPlaceIsInvented() throws Exception {
        assertThat(ncdump("nowhere/nowhere_mast_probe-fit.nc"))
                .contains(" time = 1717200000.5 ;", " time_bounds = 1717200000.25, 1717200000.75 ;", " epsilon = 0.5 ;")
                .contains(":method_constants = \"a=1\"")
                .doesNotContain("double height", "latitude");
    }

    @Test
    void aSeriesIsSplitRatherThanGivenCoordinatesThatRepeatOrAreMissing() throws Exception {
        assertThat(ncdump("plain/plain_lidar_cone-structure_1800s.nc"))
                .contains(" height = 50 ;", " epsilon = 0.1, _ ;", " epsilon_upper_limit = _, 0.0005 ;");
        assertThat(ncdump("plain/plain_lidar_cone-structure_600s.nc")).contains(" height = 60 ;", " epsilon = 0.2 ;");
        assertThat(ncdump("hill/hill_mast_probe-fit_no-height.nc")).contains(" epsilon = 0.5 ;");
        assertThat(ncdump("hill/hill_mast_probe-fit.nc")).contains(" height = 10 ;", " epsilon = 0.25 ;");
    }

    @Test
    void filtersChooseTheRowsOfTablesAndNetcdfAlike(@TempDir Path chosen) throws Exception {
        Query query = new Query(
                Map.of("site", List.of("plain"), "method", List.of("probe-fit"), "from", List.of("2024-06-01T00:10Z")));
        ExportEndpoint.choose(topology.archive(), query).write(Destination.folder(chosen));

        assertThat(Files.readString(chosen.resolve("epsilon.csv")))
                .contains(",0.03,")
                .doesNotContain(",0.002,", "hill");
        assertThat(Files.readAllLines(chosen.resolve("climatology-profile.csv")).stream()
                        .skip(1))
                .isNotEmpty()
                .allMatch(row -> row.startsWith("plain,lidar,probe-fit,") && row.contains(",135.5,"));
        Path file = chosen.resolve("netcdf/plain/plain_lidar_probe-fit.nc");
        assertThat(files(chosen.resolve("netcdf"))).containsExactly(file);
        assertThat(ncdump(file)).contains(" time = 1717200900 ;", " height = 135.5 ;", " epsilon = 0.03 ;");
    }

    @Test
    void theZipHoldsTheFoldersFiles(@TempDir Path other) throws IOException {
        Path file = other.resolve("all.zip");
        try (OutputStream out = Files.newOutputStream(file)) {
            new Export(topology.archive(), Filter.ALL).writeZip(out);
        }
        try (ZipFile zip = new ZipFile(file.toFile())) {
            assertThat(zip.size()).isEqualTo(files(folder).size());
            for (ZipEntry entry : Collections.list(zip.entries())) {
                assertThat(folder.resolve(entry.getName()))
                        .hasBinaryContent(zip.getInputStream(entry).readAllBytes());
            }
        }
    }

    @Test
    void aNameCannotLeadOutOfTheFolder(@TempDir Path parent) {
        Destination inner = Destination.folder(parent.resolve("inner"));
        assertThatIllegalArgumentException().isThrownBy(() -> inner.put("a/../../b.csv", out -> out.write(1)));
        assertThat(parent).isEmptyDirectory();
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
