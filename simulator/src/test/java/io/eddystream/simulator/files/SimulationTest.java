package io.eddystream.simulator.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Weather;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
    private static final Instant MIDNIGHT = Instant.parse("2024-06-10T00:00:00Z");
    private static final Weather STILL = Weather.steady(Air.of(0, 50, 8).from(240));

    @TempDir
    Path directory;

    private List<String> lines(Weather weather, Device device, String file) throws IOException {
        Simulation.of(1, Station.of("site", weather, device)).write(directory, MIDNIGHT, MIDNIGHT.plusSeconds(600));
        return Files.readAllLines(directory.resolve("site/" + device.id() + "/" + file), ISO_8859_1);
    }

    private static double cell(String line, String separator, int index) {
        return Double.parseDouble(line.strip().split(separator)[index]);
    }

    @Test
    void sonicTableFollowsCampbellsAxesAndStamps() throws IOException {
        List<String> lines = lines(STILL, Boom.of("a", 10, 20).pointing(300), "TOA5_sonic_2024_06_10_0000.dat");
        assertThat(lines).hasSize(4 + 12_000);
        assertThat(lines.get(4)).startsWith("\"2024-06-10 00:00:00\",");
        assertThat(lines.get(6)).startsWith("\"2024-06-10 00:00:00.1\",");
        assertThat(lines.get(204)).startsWith("\"2024-06-10 00:00:10\",");
        double angle = Math.toDegrees(Math.atan2(cell(lines.get(4), ",", 3), cell(lines.get(4), ",", 2)));
        assertThat(300 - angle).isCloseTo(240, within(0.2));
        assertThat(Files.readString(directory.resolve("truth.csv")))
                .contains("site,a,2024-06-10T00:00:00Z,2024-06-10T00:30:00Z,10,0,50,8,240,0,0,,0\n");
    }

    @Test
    void wakeSlowsTheWindAndIsDeclared() throws IOException {
        List<String> lines =
                lines(STILL, Boom.of("a", 10, 1).pointing(60).withWake(), "TOA5_sonic_2024_06_10_0000.dat");
        assertThat(cell(lines.get(4), ",", 2)).isCloseTo(-5.6, within(0.03));
        assertThat(directory.resolve("network.yaml")).content().contains("simulated: true", "wake: [200, 280]");
    }

    @Test
    void gaugeStampsRainAtTheEndOfItsMinute() throws IOException {
        Weather shower = STILL.withRain(MIDNIGHT.plusSeconds(120), MIDNIGHT.plusSeconds(180), 6);
        assertThat(lines(shower, new MetStation("met"), "TOA5_met_2024_06_10_0000.dat").stream()
                        .skip(4)
                        .filter(line -> cell(line, ",", 2) > 0))
                .containsExactly("\"2024-06-10 00:03:00\",28632963,0.1,100,15");
    }

    @Test
    void windScanInterruptsTheStareAndIsPositiveAway() throws IOException {
        List<String> stare = lines(STILL, Halo.stare("h", 1, 3), "Stare_900_20240610_00.hpl");
        assertThat(stare.get(9)).isEqualTo("Start time:\t20240610 00:00:12.50");
        assertThat(stare.get(17)).isEqualTo("0.00347222   0.00  90.00 0.00 0.00");
        assertThat(stare.get(18)).matches("  0 -?0\\.\\d{4} 1\\.1\\d{5}  8\\.\\d{6}E-6");
        assertThat(stare).hasSize(17 + 4 * 588);
        List<String> vad = Files.readAllLines(directory.resolve("site/h/VAD_900_20240610_000000.hpl"));
        assertThat(cell(vad.get(21), " +", 1)).as("azimuth").isEqualTo(60);
        assertThat(cell(vad.get(22), " +", 1)).isCloseTo(4, within(0.1));
    }

    @Test
    void profilerIsPositiveTowardTheLidarAndDerivesTheWind() throws IOException {
        List<String> lines = lines(STILL, Windcube.of("w", 2), "WLS900_2024_06_10__00_00_00.rtd");
        int names = (int) cell(lines.get(0), "=", 1) + 1;
        assertThat(lines.get(names).split("\t")[13]).isEqualTo("60m CNR (dB)");
        String west = lines.get(names + 4);
        assertThat(west).startsWith("2024/06/10 00:00:02.80\t270\t");
        assertThat(cell(west, "\t", 5)).isCloseTo(3.25, within(0.1));
        assertThat(cell(west, "\t", 7)).isCloseTo(8, within(0.15));
        assertThat(cell(west, "\t", 8)).isCloseTo(240, within(1.0));
    }

    @Test
    void filesAreTheSameWrittenAtOnceOrLiveAndNewestFirst() throws IOException {
        Weather weather = Weather.steady(Air.of(0.01, 30, 6));
        Station station = Station.of(
                "s", weather, Boom.of("a", 10, 1), new MetStation("m"), Halo.stare("h", 5, 2), Windcube.of("w", 1));
        Simulation simulation = new Simulation("test", 7, 0.1, List.of(station));
        Path once = directory.resolve("once");
        Path pieces = directory.resolve("pieces");
        simulation.recorder(once).record(MIDNIGHT.minusSeconds(60), MIDNIGHT.plusSeconds(70));
        Recorder live = simulation.recorder(pieces);
        for (int second = 0; second < 70; second += 7) {
            live.record(MIDNIGHT.plusSeconds(second), MIDNIGHT.plusSeconds(second + 7));
        }
        live.record(MIDNIGHT.minusSeconds(60), MIDNIGHT);
        try (Stream<Path> files = Files.walk(once)) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSize(9)
                    .allSatisfy(file ->
                            assertThat(pieces.resolve(once.relativize(file))).hasSameBinaryContentAs(file));
        }
    }

    @Test
    void refusesAScanThatDoesNotFitTheHalfHour() {
        Halo halo = Halo.of("h", Scan.stare(7), 30, 2);
        assertThatThrownBy(() -> lines(STILL, halo, "")).hasMessageContaining("must divide 30 minutes");
    }
}
