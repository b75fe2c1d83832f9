package io.eddystream.ingest.ghg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GhgTest {
    private static final String DATA = """
            Model:\tLI-7500
            Timezone:\tUS/Mountain
            DATAH\tSeconds\tNanoseconds\tDiagnostic Value\tDate\tTime\tIn 1\tIn 2\tIn 3\tIn 4\tCHK
            DATA\t1718884800\t0\t255\t2024-06-20\t06:00:00:000\t25\t2.5\t1500\t340\t 11
            DATA\t1718884800\t50000000\t255\t2024-06-20\t06:00:00:050\t25\t2.5\t-9999\t340\t140
            """;
    private static final String METADATA = """
            ;GHG_METADATA
            [Instruments]
            instr_1_model=li7500a_1
            instr_2_model=r3_50_1
            instr_2_height=.75
            instr_2_wref=axis
            instr_2_north_offset=-20
            [FileDescription]
            col_3_variable=diag_75
            col_6_variable=w
            col_6_unit_in=cm_sec
            col_7_variable=v
            col_7_unit_in=m_sec
            col_8_variable=u
            col_8_instrument=r3_50_1
            col_8_unit_in=mvolt
            col_8_conversion=gain_offset
            col_8_a_value=.01
            col_8_b_value=-10
            col_8_unit_out=m_sec
            col_9_variable=sos
            col_9_unit_in=m_sec
            """;

    @TempDir
    Path folder;

    private Outcome read(String keys, String data, String metadata) throws IOException {
        Path file = folder.resolve("a.ghg");
        String[] entries = {
            "a.data", data, "a.metadata", metadata, "a-li7700.status", "x", "eddypro/full.csv", "1,2\n3,4\n"
        };
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (int i = 0; i < entries.length; i += 2) {
                zip.putNextEntry(new ZipEntry(entries[i]));
                zip.write(entries[i + 1].getBytes(UTF_8));
            }
        }
        return Outcome.of(keys, file);
    }

    @Test
    void theMetadataGiveColumnsUnitsAndMounting() throws IOException {
        Outcome read = read("model: gill-r3", DATA, METADATA);

        assertThat(read.problem()).isEmpty();
        assertThat(read.report.file()).isEqualTo("a.ghg!a.data");
        assertThat(read.times().get(1)).isEqualTo("2024-06-20T12:00:00.050Z");
        assertThat(read.sonic(SonicBlock::getU)).containsExactly(5, Float.NaN);
        assertThat(read.sonic(SonicBlock::getW)).containsOnly(0.25f);
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(340 * 340 / 403f);
        assertThat(read.sonic(SonicBlock::getDiagnostic)).isEmpty();
        assertThat(read.sonic().get(0))
                .extracting(SonicBlock::getRate, SonicBlock::getHeight, SonicBlock::getBearing)
                .containsExactly(20.0, 0.75, 130.0);
    }

    @Test
    void theNetworkFileOutranksThemButCannotShiftUnixTime() throws IOException {
        Outcome read = read("model: gill-r3, height: 9, azimuth: 0, axes: spar, clock: US/Mountain", DATA, METADATA);

        assertThat(read.times().get(0)).isEqualTo("2024-06-20T12:00:00Z");
        assertThat(read.sonic().get(0))
                .extracting(SonicBlock::getHeight, SonicBlock::getBearing)
                .containsExactly(9.0, 180.0);
    }

    @Test
    void withoutUnixTimeTheLocalTimeHasTheFilesZone() throws IOException {
        assertThat(read("model: gill-r3", DATA.replace("Nanoseconds", "Other"), METADATA)
                        .times()
                        .get(1))
                .isEqualTo("2024-06-20T12:00:00.050Z");
    }

    @Test
    void aLaterHeaderMayBeWiderWhereTheMetadataDescribeNoColumns() throws IOException {
        String data = """
                DATAH\tSeconds\tNanoseconds\tu\tv\tw
                DATA\t1718884800\t0\t1\t2\t3
                DATA\t1718884800\t50000000\t1\t2\t3
                DATA\t1718884800\t100000000\t1\t2\t3
                DATAH\tSeconds\tNanoseconds\tx\tu\tv\tw
                DATA\t1718884800\t150000000\t0\t1\t2\t4
                """;
        assertThat(read("model: gill-r3", data, "[Site]").sonic(SonicBlock::getW))
                .containsExactly(3, 3, 3, 4);
    }

    @Test
    void doubtsWhatWasMistyped() throws IOException {
        Outcome read = read("model: csat3", DATA, METADATA.replace("height=.75", "height=0"));

        assertThat(read.sonic().get(0).getHeight()).isNull();
        assertThat(read.problem()).contains("no plausible height", "the metadata name a gill-r3");
    }
}
