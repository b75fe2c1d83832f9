package io.eddystream.ingest.lidar;

import static io.eddystream.schemas.Packed.floats;
import static java.lang.Float.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.RayGroup;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayTableTest {
    private static final String WINDCUBE = "model: windcube-200s";
    private static final String NAMES =
            "Timestamp;Scan ID;LOS ID;Azimuth [°];Elevation [°];Range [m];RWS [m/s];DRWS [m/s];CNR [db];\n";
    private static final String EXPORT = NAMES + rows(3, ray -> ray(ray, 75, 100, 150, 200));
    private static final String GALION = """
            Filename:\tC:\\data\\a.scn
            Rays in scan:\t9
            Start time: \t2024-06-10 12:00:00.000
            Range gate\tDoppler\tIntensity\tRay time\tAz\tEl\tPitch\tRoll
            0\t1.5\t1.25\t2024-06-10 12:00:00.000\t0.000\t60.000\t0.1\t0.0
            1\t2.5\t1.50\t2024-06-10 12:00:00.000\t0.000\t60.000\t0.1\t0.0
            0\t-1.5\t1.25\t2024-06-10 12:00:04.000\t180.000\t60.000\t0.1\t0.0
            1\t-2.5\t1.50\t2024-06-10 12:00:04.000\t180.000\t60.000\t0.1\t0.0
            """;
    /** 3800865600 s after 1904 is noon on 10 June 2024. */
    private static final String WINDSCANNER = """
            10;20;3800865600.310;3800865601.000;36001.000;5.6;100;1.5;-10;0.4;150;2.5;-20;0.4
            21;30;3800865601.120;3800865602.000;36003.000;5.6;100;3.5;-10;0.4;150;4.5;-20;0.4
            31;40;3800865602.400;3800865603.000;36005.000;5.6;100;5.5;-10;0.4;150;6.5;-20;0.4
            """;

    private static String rows(int rays, IntFunction<String> ray) {
        return IntStream.range(0, rays).mapToObj(ray).collect(Collectors.joining());
    }

    /** Rays come every 0.5 s and 1° apart from -1°. The velocity is a hundredth of the range. */
    private static String ray(int number, double elevation, int... ranges) {
        return rows(
                ranges.length,
                gate -> String.format(
                        Locale.ROOT,
                        "2024-06-10 12:00:%06.3f;3;%d;%d;%.1f;%d;%.2f;0.4;-10.00;\n",
                        number * 0.5,
                        number,
                        number - 1,
                        elevation,
                        ranges[gate],
                        ranges[gate] / 100.0));
    }

    @Test
    void aWindcubesExportGetsItsProbeFromItsRaysAndSaysSo() {
        Read read = Read.of(EXPORT, WINDCUBE);
        RayGroup group = read.first();
        assertThat(read.report().format()).isEqualTo("windcube-csv");
        assertThat(read.times())
                .containsExactly("2024-06-10T12:00:00Z", "2024-06-10T12:00:00.500Z", "2024-06-10T12:00:01Z");
        assertThat(floats(group.getAzimuths())).containsExactly(359, 0, 1);
        assertThat(floats(group.getRanges())).containsExactly(100, 150, 200);
        assertThat(floats(group.getVelocity())).startsWith(1, 1.5f, 2);
        assertThat(floats(group.getSnr())).containsOnly(0.1f);
        assertThat(List.of(group.getDwell(), group.getGateLength())).containsExactly(0.5, 50.0);
        assertThat(group.getPulses()).isEqualTo(10_000);
        assertThat(read.problem())
                .contains("0.5 s", "'dwell'", "'clock'", "'gate-length'", "'pulse-width'", "'velocity-sign'");
    }

    @Test
    void settingsReplaceEachAssumption() {
        Read read = Read.of(
                EXPORT,
                WINDCUBE + ", dwell: 0.4, gate-length: 75, pulse-width: 400, clock: '+02:00', velocity-sign: toward");
        assertThat(read.problem()).isEmpty();
        assertThat(read.times()).startsWith("2024-06-10T10:00:00Z");
        assertThat(floats(read.first().getVelocity())).startsWith(-1, -1.5f, -2);
        assertThat(List.of(read.first().getDwell(), read.first().getGateLength()))
                .containsExactly(0.4, 75.0);
    }

    @Test
    void raysThatLackGatesShareOneGrid() {
        Read read = Read.of(NAMES + ray(0, 75, 150, 250) + ray(1, 75, 100, 150, 250) + ray(2, 75, 100, 150), WINDCUBE);
        assertThat(read.groups()).hasSize(1);
        assertThat(floats(read.first().getRanges())).containsExactly(100, 150, 200, 250);
        assertThat(floats(read.first().getVelocity()))
                .isEqualTo(new float[] {NaN, 1.5f, NaN, 2.5f, 1, 1.5f, NaN, 2.5f, 1, 1.5f, NaN, NaN});
    }

    @Test
    void filesWhoseSignalEndsAtOtherRangesGetTheSameGates() {
        IntFunction<Read> reaching = gates -> Read.of(
                NAMES
                        + rows(
                                50,
                                ray -> ray(
                                        ray,
                                        75,
                                        IntStream.range(2, gates + ray / 10 + ray % 3)
                                                .map(gate -> 50 * gate)
                                                .toArray())),
                WINDCUBE);
        Read near = reaching.apply(24);
        assertThat(near.groups()).hasSize(1);
        assertThat(near.first().getRanges())
                .isEqualTo(reaching.apply(30).first().getRanges());
    }

    @Test
    void beamsWithOtherRangesKeepThem() {
        Read read = Read.of(
                NAMES + rows(4, ray -> ray % 2 == 0 ? ray(ray, 60, 115, 173) : ray(ray, 90, 100, 150)), WINDCUBE);
        assertThat(read.groups())
                .extracting(group -> floats(group.getRanges()))
                .containsExactly(new float[] {115, 173}, new float[] {100, 150});
        assertThat(read.first().getDwell())
                .as("the model's, since the beam jumps")
                .isEqualTo(1);
    }

    @Test
    void aStatusDropsItsSampleAndReplacesTheThreshold() {
        String text = EXPORT.replace("[db];", "[db];Confidence Index Status")
                .replace("-10.00;", "-10.00;1")
                .replace("1.50;0.4;-10.00;1", "1.50;0.4;-10.00;0");
        RayGroup group = Read.of(text, WINDCUBE).first();
        assertThat(floats(group.getVelocity())).isEqualTo(new float[] {1, NaN, 2, 1, NaN, 2, 1, NaN, 2});
        assertThat(group.getSnrThreshold()).isLessThan(-40);
    }

    @Test
    void everyWayOfSavingGivesTheSameBlocks() {
        Read clean = Read.of(EXPORT, WINDCUBE);
        for (String text : List.of(
                EXPORT.replace("\n", "\r\n\r\n"),
                EXPORT.replace(";\n", "\n"),
                EXPORT.replace('.', ','),
                EXPORT.replace(';', ',') + ",,,\n",
                EXPORT.replace(';', '\t'),
                EXPORT.replaceAll("([^;\n]+)", "\"$1\""),
                EXPORT.toUpperCase(Locale.ROOT),
                EXPORT.replace("2024-06-10", "10.06.2024"),
                "Ridge campaign\n" + EXPORT,
                EXPORT.replace(ray(2, 75, 100, 150, 200), NAMES + ray(2, 75, 100, 150, 200)))) {
            Read read = Read.of(text.getBytes(UTF_8), WINDCUBE);
            assertThat(read.report().lostInput()).as(text).isFalse();
            assertThat(read.blocks()).as(text).isEqualTo(clean.blocks());
        }
    }

    @Test
    void aBadRowLosesOnlyItsGate() {
        Read read = Read.of(EXPORT.replaceFirst("1\\.50", "1.x0"), WINDCUBE);
        assertThat(read.problem()).startsWith("line 3: a gate is lost: '1.x0' in field 7");
        assertThat(floats(read.first().getVelocity())).isEqualTo(new float[] {1, NaN, 2, 1, 1.5f, 2, 1, 1.5f, 2});
    }

    @Test
    void aFileCutAtAnyByteNeverGivesACutNumber() {
        String text = EXPORT.replace(";\n", "\n");
        for (int length = text.lastIndexOf("2024") + 1; length < text.length(); length++) {
            Read read = Read.of(text.substring(0, length), WINDCUBE);
            assertThat(read.problem()).startsWith("line 10: a gate is lost");
            assertThat(floats(read.first().getSnr())[8]).isNaN();
        }
    }

    @Test
    void aGalionsNumberedGatesGetTheirRangesFromTheGateLength() {
        Read read = Read.of(GALION + GALION.replace("12:00:0", "12:00:1"), "model: galion");
        assertThat(read.report().lostInput()).isFalse();
        assertThat(read.times()).hasSize(4);
        assertThat(floats(read.first().getRanges())).containsExactly(15, 45);
        assertThat(floats(read.first().getVelocity())).startsWith(1.5f, 2.5f, -1.5f, -2.5f);
        assertThat(floats(read.first().getSnr())).startsWith(0.25f, 0.5f);
        assertThat(read.problem())
                .contains("every height rests ('gate-length')")
                .doesNotContain("pitch");
        assertThat(floats(Read.of(GALION, "model: galion, gate-length: 18")
                        .first()
                        .getRanges()))
                .containsExactly(9, 27);
        assertThat(Read.of(GALION.replace("\t0.1\t0.0", "\t3\t4"), "model: galion")
                        .problem())
                .contains("tilted by 5.0°");
    }

    @Test
    void aMolasIsALidarDespiteItsWindColumns() {
        String text = """
                Timestamp,Azimuth(deg),Elevation(deg),Distance(m),RWS(m/s),CNR(dB),X Wind Speed(m/s),Y Wind Speed(m/s),Z Wind Speed(m/s),Craft RWS(m/s),Cloud Height(m)
                2024/06/10 12:00:00.250,50.5,3.0,100.0,-7.5,10.0,0.0,0.0,,1.0,
                2024/06/10 12:00:00.250,50.5,3.0,120.0,-8.5,10.0,0.0,0.0,,1.0,
                """;
        Read read = Read.of(text, "model: molas3d");
        assertThat(read.report().lostInput()).isFalse();
        assertThat(floats(read.first().getVelocity())).containsExactly(-7.5f, -8.5f);
        assertThat(read.first().getGateLength()).isEqualTo(20);
        assertThat(Read.of(text, WINDCUBE).problem()).contains("the file of a molas3d");
    }

    @Test
    void aWindScannersRaysAreTimedByTheirEndsWithTwoCountersOrFour() {
        for (String text : List.of(
                WINDSCANNER, "Ridge campaign\n" + WINDSCANNER, WINDSCANNER.replaceAll("(?m)^(?=\\d)", "0;7;"))) {
            Read read = Read.of(text, "model: windscanner");
            assertThat(read.report().lostInput()).isFalse();
            assertThat(read.times())
                    .containsExactly(
                            "2024-06-10T12:00:00.500Z", "2024-06-10T12:00:01.500Z", "2024-06-10T12:00:02.500Z");
            assertThat(floats(read.first().getAzimuths())).containsExactly(1, 3, 5);
            assertThat(floats(read.first().getVelocity())).containsExactly(1.5f, 2.5f, 3.5f, 4.5f, 5.5f, 6.5f);
            assertThat(floats(read.first().getSnr())).startsWith(0.1f, 0.01f);
        }
    }

    @Test
    void aWindScannersCutOrStaleRowIsReported() {
        String stale = WINDSCANNER.lines().toList().get(2) + "\n";
        Read read = Read.of(WINDSCANNER + stale + stale.substring(0, stale.length() - 7), "model: windscanner");
        assertThat(read.times()).hasSize(3);
        assertThat(read.problem()).contains("line 4: a ray is lost: it has the time", "line 5: a ray is lost");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "windcube-nacelle|Timestamp;LOS index;Distance;RWS;DRWS;CNR;Tilt;Roll;RWS Status|nacelle",
                "zx-csv|Time and Date,Met Air Temp. (C),Horizontal Wind Speed (m/s) at 99m|ZX",
                "lidar-product|TimeStamp;Range [m];X-Wind Speed [m/s];Y-Wind Speed [m/s];Z-Wind Speed [m/s];CNR [dB]|winds",
                "lidar-product|Timestamp;Ext Temp (C);40m Wind Speed (m/s);40m CNR (dB)|10 min means",
                "windscanner-log|17;56.645752;5.600220;2808.000000|_wind.txt",
                "windscanner-log|17;100624;120001.00;500000.00N;090000.00E;300.5|_wind.txt"
            })
    void tablesThatCannotGiveEpsilonAreNamed(String format, String line, String cause) {
        Outcome survey = Outcome.of(null, line + "\n");
        assertThat(survey.report.format()).isEqualTo(format);
        assertThat(survey.status()).isEqualTo("refused");
        assertThat(survey.problem()).contains(cause);
    }

    @Test
    void aStationCanStillReadSuchATableAndARadiometerIsNoLidar() {
        String rows = "2024-06-10 12:00:00,20,7\n2024-06-10 12:10:00,21,8\n";
        Outcome station = Outcome.of(
                "model: met-station, columns: {wind-speed: 3}", "Time,T,Horizontal Wind Speed (m/s) at 99m\n" + rows);
        assertThat(station.met(MetBlock::getWindSpeed)).containsExactly(7, 8);
        assertThat(Outcome.of(null, "Time,CNR4,rain\n" + rows).report.format()).isEqualTo("delimited");
    }
}
