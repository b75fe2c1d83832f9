package io.eddystream.ingest.lidar;

import static io.eddystream.schemas.Packed.floats;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.read.FileReport.Status;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.Records;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class HplTest {
    private static final String HALO = "model: halo-streamline";
    private static final String NOON = "20240610 12:00:00.50";
    private static final String TWO_RAYS = header(3, NOON) + ray(12.0, 10, 90) + ray(12.0005, 10, 90);

    @Test
    void raysAndProbeComeFromTheFile() {
        Read read = Read.of(TWO_RAYS, HALO);
        RayGroup group = read.first();
        assertThat(read.problem()).isEmpty();
        assertThat(read.times()).containsExactly("2024-06-10T12:00:00Z", "2024-06-10T12:00:01.800Z");
        assertThat(floats(group.getRanges())).containsExactly(9, 27, 45);
        assertThat(floats(group.getVelocity())).containsExactly(-1.25f, -0.25f, 0.75f, -1.25f, -0.25f, 0.75f);
        assertThat(floats(group.getSnr())).containsOnly(0.012345f);
        assertThat(List.of(group.getGateLength(), group.getDwell(), group.getPulseWidth(), group.getNyquist()))
                .containsExactly(18.0, 1.0, 150e-9, 19.4);
        assertThat(List.of(group.getPulses(), group.getPointsPerGate())).containsExactly(10_000, 6);
    }

    @Test
    void theUserOutranksTheFileWhichOutranksTheModel() {
        String text = TWO_RAYS.replace("0.0382", "0.0764");
        assertThat(Read.of(text, HALO).first().getNyquist()).isEqualTo(38.8);
        assertThat(Read.of(text.replace("\t10000", "\t7500"), HALO).first().getDwell())
                .isEqualTo(0.5);
        Read read = Read.of(text, HALO + ", nyquist: 30, pulse-rate: 20000, azimuth: 355, clock: '+02:00'");
        assertThat(read.first().getNyquist()).isEqualTo(30);
        assertThat(read.first().getDwell()).isEqualTo(0.5);
        assertThat(floats(read.first().getAzimuths())).containsOnly(5);
        assertThat(read.times()).startsWith("2024-06-10T10:00:00Z");
    }

    @Test
    void pitchAndRollShowAMovingPlatform() {
        StringBuilder text = new StringBuilder(header(1, NOON));
        for (int ray = 0; ray < 6; ray++) {
            text.append("12.00" + ray + " 0.00 90.00 0.10 " + (ray % 2 == 0 ? "2.00" : "-2.00") + "\n0 0.5 1.5 1E-6\n");
        }
        assertThat(Read.of(text.toString(), HALO).problem()).contains("moving platform", "2.0° rms");
    }

    @Test
    void anglesAreFoldedWhateverTheScan() {
        String rays =
                ray(12.001, 360, -0.0) + ray(12.002, 350, 89.99) + ray(12.003, 350, 120) + ray(12.004, 0.17, 180.03);
        RayGroup group = Read.of(header(3, NOON).replace("Stare", "User file 1 - csm") + rays, HALO)
                .first();
        assertThat(floats(group.getAzimuths())).containsExactly(0, 350, 170, 180.17f);
        assertThat(floats(group.getElevations())).containsExactly(new float[] {0, 89.99f, 60, -0.03f}, within(1e-5f));
    }

    @Test
    void everyVariantAndWayOfSavingGivesTheSameBlocks() {
        Read clean = Read.of(TWO_RAYS, HALO);
        for (String text : List.of(
                TWO_RAYS.replace("\r\n", "\n"),
                TWO_RAYS.replace("\r\n", "\r"),
                TWO_RAYS.replace("\r\n", " \r\n\r\n"),
                TWO_RAYS.strip(),
                TWO_RAYS.replaceAll("(?m)^(.*\t.*)$", "\"$1\""),
                TWO_RAYS.replace('.', ','),
                TWO_RAYS.toUpperCase(Locale.ROOT),
                TWO_RAYS.replace("E-6", "E-6 0.0382").replace("****", "**** Instrument spectral width = 6.8"),
                TWO_RAYS.replace(" 0.10 -0.20", ""),
                TWO_RAYS.replace("No. of rays", "No. of waypoints"),
                TWO_RAYS.replace("20240610 12", "2024-06-10T12"),
                TWO_RAYS.replace("\r\n  1", "\r\n\0\0\0  1") + "\0".repeat(100),
                "Campaign notes: roof\r\n" + TWO_RAYS,
                header(3, NOON) + ray(12.0, 10, 90) + header(3, NOON) + ray(12.0005, 10, 90))) {
            Read read = Read.of(text, HALO);
            assertThat(read.problem()).as(text).isEmpty();
            assertThat(read.blocks()).as(text).isEqualTo(clean.blocks());
        }
        assertThat(Read.of(TWO_RAYS.getBytes(StandardCharsets.UTF_16), HALO).blocks())
                .isEqualTo(clean.blocks());
    }

    @Test
    void aFileCutAtAnyByteGivesOnlyWholeRaysAndSaysSo() {
        float[] whole = floats(Read.of(TWO_RAYS, HALO).first().getSnr());
        int lastIntensityEnds = TWO_RAYS.lastIndexOf("1.012345") + "1.012345  ".length();
        for (int length = TWO_RAYS.lastIndexOf("12.0005") + 1; length <= TWO_RAYS.length(); length++) {
            Read read = Read.of(TWO_RAYS.substring(0, length), HALO);
            boolean complete = length > lastIntensityEnds;
            assertThat(floats(read.first().getSnr())).hasSize(complete ? 6 : 3).containsOnly(whole);
            assertThat(read.report().status()).isEqualTo(complete ? Status.OK : Status.DAMAGED);
        }
    }

    @Test
    void damageCostsItsRayAloneAndNamesItsLine() {
        String good = ray(12.001, 0, 90);
        for (String bad : List.of(
                good.replace("-0.2500", "-0.2x00"),
                good.replace("-0.2500", "-0.2\0\0500"),
                good.replace("  1 ", "  7 "),
                good.replace("-0.2500 1.012345  1.000000E-6", "-0.2500 1.0"))) {
            Read read = Read.of(TWO_RAYS + bad + ray(12.002, 0, 90), HALO);
            assertThat(read.times()).hasSize(3).doesNotContain("2024-06-10T12:00:03.600Z");
            assertThat(read.report().problems()).hasSize(1);
            assertThat(read.problem()).startsWith("line 24: ").endsWith("the ray of line 22 is lost");
        }
        Read restarted = Read.of(TWO_RAYS + good.substring(good.indexOf('\n') + 1) + good, HALO);
        assertThat(restarted.times()).hasSize(3);
        assertThat(restarted.problem()).startsWith("line 22: ").contains("where a ray should start");
    }

    @Test
    void missingValuesBecomeNaN() {
        Read read = Read.of(TWO_RAYS.replace("-1.2500", "NaN").replace("-0.2500", "-9999"), HALO);
        assertThat(floats(read.first().getVelocity())).startsWith(Float.NaN, Float.NaN, 0.75f);
    }

    @Test
    void theDateFollowsTheHoursOverMidnight() {
        String rays = ray(23.9999, 0, 90) + ray(0.0002, 0, 90) + ray(13, 0, 90);
        assertThat(Read.of(header(3, "20240611 00:00:00.30") + rays, HALO).times())
                .containsExactly("2024-06-10T23:59:59.640Z", "2024-06-11T00:00:00.720Z", "2024-06-11T13:00:00Z");
        String wild = ray(23.5, 0, 90) + ray(3.6, 0, 90) + ray(23.7, 0, 90) + ray(24, 0, 90);
        assertThat(Read.of(header(3, "20240610 23:30:00.00") + wild, HALO).times())
                .endsWith("2024-06-10T23:42:00Z", "2024-06-11T00:00:00Z");
    }

    @Test
    void aClockThatStepsBackOpensAnotherPart() {
        Read read = Read.of(TWO_RAYS + ray(12.02, 0, 90) + ray(12.01, 0, 90), HALO);
        assertThat(read.blocks()).extracting(block -> block.getId().getPart()).containsExactly(0, 0, 1);
        assertThat(read.problem()).contains("line 26: the clock steps back by 36.00 s");
        assertThat(read.report().status()).isEqualTo(Status.OK);
    }

    @Test
    void overlappingGatesAreADigitiserStepApart() {
        String formula = TWO_RAYS.replace("(range gate + 0.5) * Gate length", "Gate length / 2 + (range gate x 3)");
        for (Read read : List.of(
                Read.of(TWO_RAYS.replace("Stare", "Stare - overlapping"), HALO),
                Read.of(formula, HALO),
                Read.of(TWO_RAYS, HALO + ", gate-spacing: 3"))) {
            assertThat(floats(read.first().getRanges())).containsExactly(9, 12, 15);
            assertThat(read.first().getGateLength()).isEqualTo(18);
        }
    }

    @Test
    void undeclaredOverlapIsNoticedByItsNoise() {
        double[] noise = new Random(1).doubles(3000, -0.003, 0.003).toArray();
        StringBuilder separate = new StringBuilder(header(600, NOON));
        StringBuilder sliding = new StringBuilder(header(600, NOON));
        for (int i = 0; i < 4; i++) {
            int start = 700 * i;
            separate.append(ray(12 + i / 1e3, 600, gate -> noise[start + gate]));
            sliding.append(ray(
                    12 + i / 1e3,
                    600,
                    gate -> Arrays.stream(noise, start + gate, start + gate + 6).sum() / 6));
        }
        assertThat(Read.of(separate.toString(), HALO).problem()).isEmpty();
        assertThat(Read.of(sliding.toString(), HALO).problem()).contains("may overlap");
    }

    @Test
    void aCrowdedMinuteIsCutIntoPartsThatKafkaTakes() {
        StringBuilder text = new StringBuilder(header(4000, NOON));
        String gates = ray(12, 4000, gate -> 0.1).substring("12.00000000".length());
        for (int i = 0; i < 30; i++) {
            text.append(12 + i / 3600.0).append(gates);
        }
        Read read = Read.of(text.toString(), HALO);
        assertThat(read.times()).hasSize(30).doesNotHaveDuplicates();
        assertThat(read.blocks()).extracting(block -> block.getId().getPart()).containsExactly(0, 1);
        assertThat(Records.encode(read.blocks().get(0)).length).isLessThan(Blocks.MAX_SAMPLE_BYTES + 200);
        assertThat(read.problem()).contains("would reach 72 km, so they are taken to overlap, 3.0 m apart");
    }

    @Test
    void aDwellLongerThanTheTimeBetweenRaysIsDoubted() {
        String text = TWO_RAYS + ray(12.001, 0, 90) + ray(12.0015, 0, 90);
        assertThat(Read.of(text, HALO).problem()).isEmpty();
        assertThat(Read.of(text.replace("\t10000", "\t40000"), HALO).problem())
                .contains("rays come 1.80 s apart, so the dwell of 4.00 s cannot be right");
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsCause() {
        assertThat(Read.of(header(2_000_000_000, NOON), HALO).problem()).contains("line 3", "limit of 20000");
        assertThat(Read.of(header(3, "06/10/2024 12:00:00"), HALO).problem()).contains("line 10", "start time");
        assertThat(Read.of(TWO_RAYS.substring(0, 150), HALO).problem()).contains("does not reach its line of ****");
        assertThat(Read.of(TWO_RAYS, "model: windcube-v2").problem()).contains("check its 'files' and 'model'");
        assertThat(Read.of(TWO_RAYS.replace("20240610", "19700110"), HALO).problem())
                .contains("was the clock set?");
        assertThat(Read.of(header(3, NOON), HALO).report().status()).isEqualTo(Status.SKIPPED);
    }

    @Test
    void filesThatCannotGiveEpsilonAreNamed() {
        assertThat(Read.of("16000000.250000\r\n".repeat(50), HALO).problem()).contains("background check");
        assertThat(Read.of("16000000.250000".repeat(50), HALO).problem()).contains("background check");
        assertThat(Read.of("2\n  14 240.00  5.20\n  43 241.50  6.10\n", HALO).problem())
                .contains("supply the VAD");
    }

    private static String header(int gates, String start) {
        return String.join(
                "\r\n",
                "Filename:\ta.hpl",
                "System ID:\t1",
                "Number of gates:\t" + gates,
                "Range gate length (m):\t18.0",
                "Gate length (pts):\t6",
                "Pulses/ray:\t10000",
                "No. of rays in file:\t1",
                "Scan type:\tStare",
                "Focus range:\t65535",
                "Start time:\t" + start,
                "Resolution (m/s):\t0.0382",
                "Altitude of measurement (center of gate) = (range gate + 0.5) * Gate length",
                "****\r\n");
    }

    private static String ray(double hour, double azimuth, double elevation) {
        return String.format(Locale.ROOT, "%.8f %6.2f %6.2f 0.10 -0.20\r\n", hour, azimuth, elevation)
                + "  0 -1.2500 1.012345  1.000000E-6\r\n"
                + "  1 -0.2500 1.012345  1.000000E-6\r\n"
                + "  2 0.7500 1.012345  1.000000E-6\r\n";
    }

    private static String ray(double hour, int gates, IntToDoubleFunction snr) {
        StringBuilder text = new StringBuilder(String.format(Locale.ROOT, "%.8f 0.00 90.00\r\n", hour));
        for (int gate = 0; gate < gates; gate++) {
            text.append(gate)
                    .append(" 0.5 ")
                    .append((float) (1 + snr.applyAsDouble(gate)))
                    .append(" 1E-6\r\n");
        }
        return text.toString();
    }
}
