package io.eddystream.app;

import static io.eddystream.app.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of instruments, from their files to the packaged application's API, metrics and overview. */
@Tag("faults")
class HealthIT {
    private static final String NETWORK = """
            sites:
              - id: s
                instruments:
                  - {id: iced, model: csat3, files: 'iced*.csv'}
                  - {id: ahead, model: csat3, files: 'ahead*.csv'}
                  - {id: gauge, model: met-station, files: 'gauge*.csv'}
                  - {id: foreign, model: csat3, files: '*.txt'}
            """;
    private static final String SONIC = "time,u,v,w,Ts,diag";
    private static final Duration SAMPLE = Duration.ofMillis(500);

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    /** Writes the rows from one time to another, both in minutes from now. */
    private void write(String file, String header, int from, int to, Duration step, Supplier<String> row)
            throws IOException {
        StringBuilder text = new StringBuilder(header).append('\n');
        for (Instant time = now.plusSeconds(60L * from);
                time.isBefore(now.plusSeconds(60L * to));
                time = time.plus(step)) {
            text.append(time).append(',').append(row.get()).append('\n');
        }
        Files.writeString(folder.resolve(file), text);
    }

    private String wind(int diagnostic) {
        return (5 + random.nextFloat()) + "," + random.nextFloat() + "," + (random.nextFloat() - 0.5f) + ","
                + (10 + random.nextFloat()) + "," + diagnostic;
    }

    private static List<String> states(Launched up) throws IOException, InterruptedException {
        return up.get("/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("eddystream_instrument_state"))
                .map(line -> line.replaceAll(".*cause=\"(.*?)\",instrument=\"(.*?)\".*state=\"(.*?)\".*", "$2 $3 $1"))
                .toList();
    }

    @Test
    void threeFaultsShowSurviveAKillAndEnd() throws Exception {
        Files.writeString(folder.resolve("network.yaml"), NETWORK);
        write("iced1.csv", SONIC, -90, -50, SAMPLE, () -> wind(0));
        write("iced2.csv", SONIC, -50, -25, SAMPLE, () -> wind(61503));
        write("ahead.csv", SONIC, 110, 120, SAMPLE, () -> wind(0));
        write("gauge.csv", "time,TA,rain", -60, 0, Duration.ofMinutes(10), () -> "12,NAN");
        Files.writeString(folder.resolve("<img src=x>.txt"), "Dear colleague,\n");
        String port = String.valueOf(EmbeddedBroker.freePort());
        String[] faults = {
            "iced bad-data diagnostic",
            "ahead clock clock-ahead",
            "gauge bad-data gauge-missing",
            "foreign bad-files files-refused"
        };
        try (Launched up =
                Launched.eddystream(folder, Map.of(), "up", "--network", "network.yaml", "--kafka-port", port)) {
            up.awaitReady();
            eventually(() -> assertThat(states(up)).containsExactlyInAnyOrder(faults));
            AlertRules.assertTheirMetricsAreIn(up.get("/q/metrics").body());
            up.kill();
            up.start();
            up.awaitReady();
            eventually(() -> assertThat(states(up)).containsExactlyInAnyOrder(faults));
            assertThat(up.get("/api/v1/health?state=clock").body())
                    .contains("\"instrument\":\"ahead\"")
                    .doesNotContain("iced");

            write("iced3.csv", SONIC, -25, 0, SAMPLE, () -> wind(0));
            CommandRun.of(List.of(
                            "forget", "--site", "s", "--instrument", "ahead", "--yes", "--kafka", "127.0.0.1:" + port))
                    .succeeded();
            eventually(() -> assertThat(states(up))
                    .hasSize(4)
                    .contains("ahead no-data nothing-yet")
                    .noneMatch(state -> state.startsWith("iced bad-data")));
            assertOverviewFits(up);
        }
    }

    private static void assertOverviewFits(Launched up) {
        Browser.assumeInstalled();
        try (Browser browser = new Browser()) {
            for (int width : List.of(Browser.WIDTH, 380)) {
                browser.resize(width);
                browser.open(up.url());
                eventually(() -> assertThat(browser.text("#health"))
                        .contains(
                                "s · gauge",
                                "no value of rain",
                                "Check the gauge and its cable, and columns.",
                                "<img src=x>.txt"));
                assertThat(browser.scrollsSideways()).isFalse();
                assertThat(browser.all("img")).isEmpty();
                assertThat(browser.errors()).isEmpty();
            }
        }
    }
}
