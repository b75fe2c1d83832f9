package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.files.FileSearch;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ProcessCommandTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int process(Path network) {
        return Eddystream.commandLine()
                .setErr(new PrintWriter(err, true))
                .execute(
                        "process",
                        "--network",
                        network.toString(),
                        "--out",
                        folder.resolve("out").toString());
    }

    @Test
    void aDamagedFileKeepsItsGoodRecordsAndSaysWhatWasLost() throws IOException {
        Instant start = Instant.parse("2024-06-10T00:00:00Z");
        Path network = Simulation.of(3, Station.of("s", Weather.steady(Campaign.AIR), Boom.of("a", 50, 10)))
                .write(folder, start, start.plusSeconds(1800));
        try (Stream<Path> files = Files.list(folder.resolve("s/a"))) {
            Path file = files.findFirst().orElseThrow();
            List<String> lines = Files.readAllLines(file);
            lines.set(999, "\"2024-06-10 00:01:3@@@");
            Files.write(file, lines);
        }

        assertThat(process(network)).as(err::toString).isEqualTo(ExitStatus.INPUT_LOST);

        assertThat(Files.readAllLines(folder.resolve("out/files.csv")).get(1)).contains(",17999,damaged,", "line 1000");
        String[] file =
                Files.readAllLines(folder.resolve("out/files.csv")).get(1).split(",");
        assertThat(folder.resolve(file[0]))
                .hasSize(Long.parseLong(file[file.length - 2]))
                .hasDigest("SHA-256", file[file.length - 1]);
        assertThat(folder.resolve("out/provenance.json")).content().contains(file[file.length - 1], "\"report.html\"");
        assertThat(err.toString()).contains("17,999 records", "line 1000", "no rain gauge", "too-few-samples");
        List<String> table = Files.readAllLines(folder.resolve("out/epsilon.csv"));
        assertThat(table.get(0))
                .startsWith("site,instrument,start,end,height_m,method,epsilon,epsilon_low,epsilon_high,"
                        + "wind_speed,wind_direction,excluded,warnings");
        double[] values = table.stream()
                .map(row -> row.split(",", -1))
                .filter(row -> row[5].equals("sonic-structure") && !row[6].isEmpty())
                .mapToDouble(row -> Double.parseDouble(row[6]))
                .sorted()
                .toArray();
        assertThat(values).hasSize(59);
        assertThat(values[29] / Campaign.EPSILON).isBetween(0.8, 1.2);
    }

    @Test
    void everyInstrumentWithoutValuesHasItsCauseOnALineOfItsOwn() throws IOException {
        StringBuilder table = new StringBuilder("time,u,v,w,Ts,diag\n");
        Random random = new Random(1);
        for (int row = 0; row < 3000; row++) {
            table.append(Instant.parse("2024-06-10T00:00:00Z").plusMillis(100L * row));
            random.doubles(4).forEach(value -> table.append(',').append((float) (1 + value)));
            table.append(",61503\n");
        }
        Files.writeString(folder.resolve("flagged.csv"), table);
        Files.writeString(folder.resolve("empty-1.csv"), "");
        Files.writeString(folder.resolve("empty-2.csv"), "");
        StringBuilder network = new StringBuilder("sites:\n- id: s\n  instruments:\n");
        for (int i = 0; i < 12; i++) {
            network.append("  - {id: e" + i + ", model: csat3, files: 'empty-*'}\n");
        }
        network.append("  - {id: flagged, model: csat3, height: 5, files: flagged.csv}\n");
        network.append("  - {id: short, model: csat3, height: 5, files: flagged.csv, qc: {diagnostic: ignored}}\n");

        assertThat(process(Files.writeString(folder.resolve("network.yaml"), network)))
                .isEqualTo(ExitStatus.INPUT_LOST);

        assertThat(err.toString())
                .contains(
                        "  s/e11: refused empty-1.csv: the file is empty (likewise 1 more file; see files.csv)",
                        "  s/e11: none of its 2 files gave samples; empty-1.csv: the file is empty",
                        "  s/flagged: the diagnostic test dropped 100 % of the samples; is the model right",
                        "  s/short: too-few-samples excluded 100 % of the rows of flux, probe-fit, sonic-spectrum, variances: the record is only 5 min long");
        assertThat(FileSearch.expand(folder, "out"))
                .as("results that a later run would read")
                .isEmpty();
    }

    @Test
    void aPatternThatMatchesNothingIsAConfigurationError() throws IOException {
        Path network = Files.writeString(
                folder.resolve("network.yaml"),
                "sites: [{id: s, instruments: [{id: a, model: csat3, files: 'x*.dat'}]}]");
        assertThat(process(network)).isEqualTo(ExitStatus.USAGE);
        assertThat(err.toString()).contains("'x*.dat' matches no file");
    }

    @Test
    void aBadNetworkFileIsRefusedWithItsLine() throws IOException {
        assertThat(process(Files.writeString(folder.resolve("n.yaml"), "\nsights: []")))
                .isEqualTo(ExitStatus.USAGE);
        assertThat(err.toString()).contains("n.yaml, line 2", "'sites'").doesNotContain("Exception");
    }
}
