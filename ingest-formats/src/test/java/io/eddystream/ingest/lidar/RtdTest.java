package io.eddystream.ingest.lidar;

import static io.eddystream.schemas.Packed.floats;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.schemas.RayGroup;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class RtdTest {
    private static final String V2 = "model: windcube-v2";
    private static final String HEADER = String.join(
            "\n",
            "HeaderSize=7",
            "ID System=WLS1",
            "timezone=UTC+0",
            "ScanAngle (°)=NA",
            "DirectionOffset (°)=0",
            "CNRThreshold=-23",
            "Altitudes (m)=\t40\t60",
            "********************",
            "Timestamp\tPosition\tTemperature\tWiper Count\t" + names(40) + "\t" + names(60) + "\n");
    private static final String CYCLE = HEADER + rows(5);

    @Test
    void aSouthWesterlyMovesAwayAlongTheNorthAndEastBeams() {
        Read read = Read.of(CYCLE, V2);
        RayGroup slanted = read.groups().get(0);
        RayGroup vertical = read.groups().get(1);
        assertThat(read.problem()).isEmpty();
        assertThat(read.times()).hasSize(5).startsWith("2024-06-10T12:00:00.250Z");
        assertThat(floats(slanted.getAzimuths())).containsExactly(0, 90, 180, 270);
        assertThat(floats(slanted.getElevations())).containsOnly(62);
        assertThat(floats(slanted.getVelocity()))
                .containsExactly(2.25f, 2.25f, 2.25f, 2.25f, -2.25f, -2.25f, -2.25f, -2.25f);
        assertThat(floats(slanted.getRanges())).containsExactly(new float[] {45.303f, 67.954f}, within(1e-3f));
        assertThat(floats(vertical.getRanges())).containsExactly(40, 60);
        assertThat(floats(vertical.getElevations())).containsExactly(90);
        assertThat(floats(vertical.getVelocity())).as("falling snow").containsOnly(-0.75f);
        assertThat(floats(vertical.getSnr())).containsOnly(0.1f);
        assertThat(vertical.getSnrThreshold()).isEqualTo(-23);
        assertThat(vertical.getDwell()).isCloseTo(0.67, within(0.005));
    }

    @Test
    void aWls70IsItsOwnModel() {
        String text = CYCLE.replace("WLS1", "WLS70-012");
        assertThat(Read.of(text, "model: windcube-v1").problem()).contains("the file of a windcube-wls70");
        Read read = Read.of(text, "model: windcube-wls70");
        assertThat(read.problem()).isEmpty();
        assertThat(read.first().getGateLength()).isEqualTo(50);
        assertThat(Read.of(CYCLE.replace("WLS1", "WLS7-0012"), V2).problem()).isEmpty();
    }

    @Test
    void theUsersSignIsThatOfTheFile() {
        assertThat(Read.of(CYCLE, V2 + ", velocity-sign: toward").blocks())
                .isEqualTo(Read.of(CYCLE, V2).blocks());
        assertThat(floats(Read.of(CYCLE, V2 + ", velocity-sign: away")
                        .groups()
                        .get(1)
                        .getVelocity()))
                .containsOnly(0.75f);
    }

    @Test
    void aTiltInTheHeaderIsNoted() {
        assertThat(Read.of(CYCLE.replace("CNRT", "PitchAngle (°)=-3\nRollAngle (°)=4\nCNRT"), V2)
                        .problem())
                .contains("tilted by 5.0°");
    }

    @Test
    void everyWayOfSavingGivesTheSameBlocks() {
        Read clean = Read.of(CYCLE, V2);
        for (String text : List.of(
                CYCLE.replace("\n", "\r\n\r\n"),
                CYCLE.replace("\t\n", "\n").strip(),
                CYCLE.replace('\t', ';').replace('.', ','),
                CYCLE.replace('\t', ',').replace("\n", ",,\n") + ",,,,\n",
                CYCLE.replaceAll("(?m)([^\t\n]+)", "\"$1\""),
                CYCLE.toLowerCase(Locale.ROOT),
                CYCLE.replace("Altitudes", "Altitudes AGL"),
                CYCLE.replace("2024/06/10 ", "2024-06-10T"),
                CYCLE.replace("2024/06/10", "10.06.2024"),
                "Ridge campaign\n" + CYCLE,
                CYCLE.replace("2024/06/10 12:00:02", HEADER + "2024/06/10 12:00:02"))) {
            Read read = Read.of(text, V2);
            assertThat(read.problem()).as(text).isEmpty();
            assertThat(read.blocks()).as(text).isEqualTo(clean.blocks());
        }
        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            assertThat(Read.of(CYCLE.getBytes(charset), V2).blocks()).isEqualTo(clean.blocks());
        }
    }

    @Test
    void aFileCutAtAnyByteNeverGivesACutNumber() {
        for (int length = CYCLE.lastIndexOf("2024") + 1; length < CYCLE.length(); length++) {
            Read read = Read.of(CYCLE.substring(0, length), V2);
            if (read.groups().size() == 2) {
                assertThat(floats(read.groups().get(1).getVelocity())).containsOnly(-0.75f);
            } else {
                assertThat(read.problem()).startsWith("line 14: a ray is lost");
            }
        }
    }

    @Test
    void badRowsAreNamedAndTheRestKept() {
        assertThat(Read.of(CYCLE.replace("\t90\t", "\tQ\t"), V2))
                .matches(read ->
                        read.times().size() == 4 && read.problem().contains("line 11: a ray is lost: the position"));
        assertThat(Read.of(CYCLE.replace("\t0.75\t", "\t0.7.5\t"), V2).problem())
                .contains("line 14", "field 6");
        assertThat(Read.of(CYCLE.replace("2024/06/10", "06/10/2024"), V2).problem())
                .contains("line 10", "not a time like");
        assertThat(Read.of(CYCLE.replace("=\t40\t60", "=\t40\t80"), V2).problem())
                .contains("line 9", "80.0 m");
    }

    @Test
    void theHeadersZoneAppliesUnlessTheUserGivesAClock() {
        String west = CYCLE.replace("UTC+0", "UTC--3");
        assertThat(Read.of(west, V2).times()).startsWith("2024-06-10T15:00:00.250Z");
        assertThat(Read.of(west, V2).problem()).contains("UTC-03:00");
        assertThat(Read.of(west, V2 + ", clock: UTC").times()).startsWith("2024-06-10T12:00:00.250Z");
        assertThat(Read.of(CYCLE.replace("UTC+0", "local"), V2).problem()).contains("set 'clock'");
        assertThat(Read.of(CYCLE.replace("12:00:04.25", "24:00:00.00"), V2).times())
                .endsWith("2024-06-11T00:00:00Z");
    }

    @Test
    void theDirectionOffsetIsAppliedOnceAndCheckedAgainstTheLidarsOwnWind() {
        String turned = (HEADER + rows(60)).replace("(°)=0", "(°)=30");
        assertThat(floats(Read.of(turned, V2).first().getAzimuths())).startsWith(30, 120);
        assertThat(floats(
                        Read.of(turned.replace("\t90\t", "\t120\t"), V2).first().getAzimuths()))
                .startsWith(30, 120);
        assertThat(floats(Read.of(turned, V2 + ", azimuth: 5").first().getAzimuths()))
                .startsWith(5, 95);
        assertThat(Read.of(turned.replace("225.0", "255.0"), V2).problem()).isEmpty();
        assertThat(Read.of(turned, V2).problem()).contains("differ by 30°", "set 'azimuth: 0'");
    }

    @Test
    void aVersion1FileHasItsOwnSpellingsAndPutsTheDayFirst() {
        String text = """
                HeaderLength=3
                ScanAngle(°)=30.00
                NumberOfAveragedShots=5000
                Altitudes(m)=\t40
                Date\tPosition\tTemperature\tWiper\tCNR-1\tRWSD-1\tRWS-1\tVh-1\tAzi(°)-1\tu-1\tv-1\tw-1
                01/02/2016 00:00:01.50\t270.0\t1.5\tOff\t-10\t0.9\t1.5\t4\t180\t-4\t0\t0
                """;
        Read read = Read.of(text, "model: windcube-v1");
        assertThat(read.problem()).isEmpty();
        assertThat(read.times()).containsExactly("2016-02-01T00:00:01.500Z");
        assertThat(floats(read.first().getVelocity())).containsExactly(-1.5f);
        assertThat(floats(read.first().getElevations())).containsExactly(60);
        assertThat(read.first().getPulses()).isEqualTo(5000);
        assertThat(Read.of(text, V2).problem()).contains("looks like the file of a windcube-v1");
    }

    @Test
    void statisticsAreNamedForWhatTheyAre() {
        String text =
                "HeaderSize=1\nAltitudes (m)=\t40\nTimestamp (end of interval)\t40m Wind Speed (m/s)\t40m CNR (dB)\n";
        assertThat(Read.of(text, V2).problem()).contains(".sta", "supply its .rtd files");
    }

    private static String names(int height) {
        return String.join(
                "\t" + height + "m ",
                height + "m CNR (dB)",
                "Radial Wind Speed (m/s)",
                "Radial Wind Speed Dispersion (m/s)",
                "Wind Speed (m/s)",
                "Wind Direction (°)",
                "X-wind (m/s)",
                "Y-wind (m/s)",
                "Z-wind (m/s)\t");
    }

    /** A row a second in a south-westerly, with radial speeds positive toward the lidar. */
    private static String rows(int count) {
        String[] positions = {"0", "90", "180", "270", "V"};
        double[] toward = {-2.25, -2.25, 2.25, 2.25, 0.75};
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < count; i++) {
            String level = "\t-10.00\t" + toward[i % 5] + "\t0.02\t6.8\t225.0\t-4.8\t-4.8\tNaN\t";
            rows.append(String.format(Locale.ROOT, "2024/06/10 12:00:%02d.25\t%s\t20.0\t0", i, positions[i % 5]));
            rows.append(level).append(level).append('\n');
        }
        return rows.toString();
    }
}
