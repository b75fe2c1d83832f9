package io.eddystream.app.calibrate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.app.Eddystream;
import io.eddystream.app.ExitStatus;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.methods.StabilityLengths;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class CalibrateCommandTest {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void whatItPrintsCanBePastedAndHoldsTheTiltAndShortSamplesForSmallEddies() throws IOException {
        Weather weather = (time, height) -> {
            long half = Duration.between(START, time).toMinutes() / 30;
            boolean night = half < 4;
            Air air = height < 10
                    ? Air.of(5e-3, 8, 6).withFluxes(0.2, night ? -0.03 : 0.05)
                    : Air.of(5e-3, night ? 40 : 400, 8);
            return air.from(135 * half % 360);
        };
        Boom tilted = Boom.of("low", 5, 2).withSonic(Sonic.point(2).withTilt(4, 0));
        Path network = Simulation.of(
                        1, Station.of("s", weather, tilted, Boom.of("top", 105, 5), Halo.stare("halo", 1, 8)))
                .write(folder, START, START.plus(Duration.ofHours(4)));

        assertThat(calibrate(network, "--trials", "4")).as("%s%s", err, out).isEqualTo(ExitStatus.DONE);
        String[] parts = out.toString().split("\\R\\R", -1);
        QcOptions.Plane plane = pasted("csat3", parts[0]).qc().get(QcOptions.PLANAR_FIT);
        assertThat(Math.toDegrees(Math.atan(plane.slopeU()))).isCloseTo(4, within(0.3));
        assertThat(Math.toDegrees(Math.atan(plane.slopeV()))).isCloseTo(0, within(0.3));
        StabilityLengths lengths = pasted("halo-streamline", parts[2])
                .options(LidarMethods.VARIANCE)
                .get(VarianceOptions.STABILITY_LENGTHS);
        assertThat(lengths.stable()).containsOnlyKeys(105.0);
        assertThat(lengths.unstable()).containsOnlyKeys(105.0);
        assertThat(lengths.stable().get(105.0)).isLessThan(50);
        assertThat(lastError(parts[2], "unstable")).isLessThan(lastError(parts[2], "stable") / 2);
        assertThat(parts[2]).containsPattern("hours +20 +49 +122 +300");
    }

    @Test
    void itNeedsASonicAndSoundOptions() throws IOException {
        Path network = Files.writeString(
                folder.resolve("network.yaml"),
                "sites: [{id: s, instruments: [{id: a, model: windcube-v2, files: x}]}]");
        assertThat(calibrate(network)).isEqualTo(ExitStatus.USAGE);
        assertThat(calibrate(network, "--trials", "1")).isEqualTo(ExitStatus.USAGE);
        assertThat(err.toString()).contains("has no sonic", "--trials is 0, or 2 to 40");
    }

    /** The error at the longest length. */
    private static int lastError(String printed, String stability) {
        String row = printed.lines()
                .filter(line -> line.startsWith("# " + stability))
                .findFirst()
                .orElseThrow();
        return Integer.parseInt(row.replaceAll("\\D+$", "").replaceAll(".* ", ""));
    }

    private int calibrate(Path network, String... options) {
        return Eddystream.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of("calibrate", "--network", network.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private Setup pasted(String model, String printed) {
        String yaml = "sites:\n- id: s\n  instruments:\n  - id: a\n    files: x\n    model: " + model + "\n"
                + printed.indent(4);
        return NetworkFile.parse(yaml, folder).instruments().get(0).latest();
    }
}
