package io.eddystream.ingest.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.eddystream.ingest.eddymeas.SltTest;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.netcdf.Fixtures;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.table.Toa5Text;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkDraftTest {
    @TempDir
    Path folder;

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private static List<FileReport> read(Network network) {
        List<FileReport> reports = new ArrayList<>();
        for (Instrument instrument : network.instruments()) {
            for (String pattern : instrument.files()) {
                List<Path> files = FileSearch.expand(network.directory(), pattern);
                assertThat(files).as(pattern).isNotEmpty();
                for (Path file : files) {
                    String name = FileSearch.nameOf(network.directory(), file);
                    reports.addAll(Formats.read(file, name, instrument, (id, block) -> {}));
                }
            }
        }
        return reports;
    }

    @Test
    void theDraftReadsEveryTableThatItNames() throws Exception {
        write("2024/TOA5_fast_2024_06_20_2359.dat", Toa5Text.of(600));
        write("2024/TOA5_fast_2024_06_21_0000.dat", Toa5Text.HEADER + Toa5Text.rows(600, 700));
        write("rain [1].csv", "time,rain\n2024-06-20 12:00,0\n2024-06-20 12:10,0\n");
        write("XX-Abc_EC_202406201200.csv", "U,V,W,T_SONIC\n" + "1.5,0,0,300.1\n".repeat(1800));
        write(
                "two.csv",
                "time,u_a,v_a,w_a,u_b,v_b,w_b\n2024-06-20 12:00:00,.1,2,3,.4,5,6\n2024-06-20 12:00:01,.1,2,3,.4,5,6\n");
        write("notes.txt", "The mast leans.");

        NetworkDraft draft = NetworkDraft.of(folder, true);
        Network network = NetworkFile.parse(draft.text(), folder);

        assertThat(network.instruments())
                .extracting(Instrument::id, i -> i.latest().model().label(), i -> String.join(" ", i.files()))
                .containsExactlyInAnyOrder(
                        tuple("sonic", "csat3", "*/TOA5_fast_*.dat"),
                        tuple("sonic-2", "gill-windmaster", "XX-Abc_EC_*.csv"),
                        tuple("sonic-a", "gill-windmaster", "two.csv"),
                        tuple("sonic-b", "gill-windmaster", "two.csv"),
                        tuple("met", "met-station", "rain [[]1].csv"));
        assertThat(read(network)).hasSize(6).allMatch(file -> file.status() == FileReport.Status.OK);
        assertThat(draft.text()).contains("# height: 10  # FILL IN", "# clock:", "rate: 1  # CHECK", "marks: end");
        assertThat(draft.leftOut()).singleElement().asString().startsWith("notes.txt: ");
    }

    @Test
    void worksFromAnyFolderAndKeepsOddNamesAsText() throws Exception {
        write(
                "a: \"b\" #c.dat",
                Toa5Text.of(9).replace("Ux", "Ux, {x}").replace("Uy", "Uy, {x}").replace("Uz", "Uz, {x}"));

        assertThat(read(NetworkFile.parse(NetworkDraft.of(folder, false).text(), Path.of("elsewhere"))))
                .extracting(FileReport::records)
                .containsExactly(9L);
    }

    @Test
    void tellsApartLoggersWhoseFilesHaveLikeNames() throws IOException {
        write("fast_001.dat", Toa5Text.of(9));
        write("fast_002.dat", Toa5Text.of(9).replace("Mast", "Roof"));

        assertThat(NetworkFile.parse(NetworkDraft.of(folder, true).text(), folder)
                        .instruments())
                .extracting(Instrument::files)
                .containsExactly(List.of("fast_001.dat"), List.of("fast_002.dat"));
    }

    @Test
    void asksForTheClockOfAHalosTextFiles() throws IOException {
        write("Stare_1_20240610_12.hpl", """
                Filename:\ta.hpl
                System ID:\t1
                Number of gates:\t1
                Range gate length (m):\t30.0
                Gate length (pts):\t10
                Pulses/ray:\t10000
                Start time:\t20240610 12:00:00.00
                ****
                12.00000000 0.00 90.00
                0 0 1.5 1E-6
                12.00277778 0.00 90.00
                0 1 1.5 1E-6
                """);

        assertThat(NetworkDraft.of(folder, true).text()).contains("model: halo-streamline", "# clock:", "# wind-from:");

        Files.writeString(
                folder.resolve("VAD_1_20240610_120100.hpl"),
                Files.readString(folder.resolve("Stare_1_20240610_12.hpl")).replace("90.00", "60.00"));
        assertThat(NetworkDraft.of(folder, true).text()).doesNotContain("wind-from");
    }

    @Test
    void draftsEachSonicOfAnIsfsFileAndTheRateOfAnSltFile() throws IOException {
        Files.write(folder.resolve("isfs.nc"), Fixtures.netcdf("isfs"));
        Files.write(folder.resolve("a.slt"), SltTest.file(0, 36_001));

        String text = NetworkDraft.of(folder, true).text();

        assertThat(text).contains("rate: 20  # CHECK", "columns: {u: u_4m_a}");
        assertThat(read(NetworkFile.parse(text, folder)))
                .extracting(FileReport::instrument, FileReport::records)
                .containsExactly(tuple("sonic", 36_001L), tuple("sonic-0-5m-a", 8L), tuple("sonic-4m-a", 4L));
    }

    @Test
    void asksForWhatATableOfRaysDoesNotState() throws IOException {
        write("a.scn", "Range gate\tDoppler\tIntensity\tRay time\tAz\tEl\n0\t1\t1.5\t2024-06-10 12:00:00\t0\t60\n");

        assertThat(NetworkDraft.of(folder, true).text())
                .contains("model: galion", "# gate-length:", "# dwell:", "# velocity-sign:", "# clock:");

        write("b.scn", Files.readString(folder.resolve("a.scn")).replace("\t1\t", "\t2\t"));
        assertThat(NetworkDraft.of(folder, true).instruments())
                .as("other rays at the same time")
                .isEqualTo(2);
    }

    @Test
    void marksWhatStopsTheReaderOnceTheColumnsAreKnown() throws IOException {
        StringBuilder text = new StringBuilder("time,u,v,w,Ts\n");
        for (int row = 0; row < 100; row++) {
            text.append(1_718_020_800 + row).append(",512,").append(row % 9).append(",-7,20.5\n");
        }
        write("whole.csv", text.toString());

        assertThat(NetworkDraft.of(folder, true).text()).containsPattern("# FILL IN: needed; .*'wind-unit'");
    }

    @Test
    void tablesWithOtherValuesForTheSameTimeAreTwoSonicsDespiteTheirHeaders() throws IOException {
        write("north.dat", Toa5Text.of(60));
        write("south.dat", Toa5Text.of(50));
        write("later.dat", Toa5Text.HEADER + Toa5Text.rows(60, 90));

        assertThat(NetworkFile.parse(NetworkDraft.of(folder, true).text(), folder)
                        .instruments())
                .extracting(Instrument::files)
                .containsExactly(List.of("later.dat", "north.dat"), List.of("south.dat"));
    }

    @Test
    void namesMeansAndOtherLidarsTablesAsWhatTheyAre() throws IOException {
        write("flux.csv", "time,u,v,w\n2024-06-20 12:00,1.5,2,0\n2024-06-20 12:10,1.5,2,0\n");
        write("zx.csv", "Time and Date,Horizontal Wind Speed (m/s) at 99m\n20/06/2024 12:00:00,7.5\n");

        assertThatThrownBy(() -> NetworkDraft.of(folder, true))
                .hasMessageContainingAll("flux.csv: rows come every 600 s, so these are means", "zx.csv: this is a ZX");
    }

    @Test
    void aFolderWithoutDataIsAnError() throws IOException {
        write("notes.txt", "The mast leans.");

        assertThatThrownBy(() -> NetworkDraft.of(folder, true))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("found no data", "notes.txt");
    }
}
