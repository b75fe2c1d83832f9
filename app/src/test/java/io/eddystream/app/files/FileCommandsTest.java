package io.eddystream.app.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.app.Eddystream;
import io.eddystream.ingest.batch.Batch;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import io.eddystream.simulator.files.Windcube;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileCommandsTest {
    private static final String TABLE =
            "time,Ux,Uy,Uz\n2024-06-20 12:00:00,1,0.5,NAN\n2024-06-20 12:00:00.05,2,0.5,NAN\n2024-06-20 12:00:00.1,6,-9999,NAN\n";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();

    private int run(String... arguments) {
        return Eddystream.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(new StringWriter()))
                .execute(arguments);
    }

    private String file(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text).toString();
    }

    @Test
    void inspectGivesSpanRateAndMeansAsJson() throws IOException {
        assertThat(run("inspect", file(TABLE), "--json")).isZero();

        JsonNode json = new ObjectMapper().readTree(out.toString());
        assertThat(json.get("end").asText()).isEqualTo("2024-06-20T12:00:00.100Z");
        assertThat(json.get("rate").asDouble()).isEqualTo(20);
        assertThat(json.get("columns").findValuesAsText("mean")).containsExactly("null", "3.0", "0.5", "null");
        assertThat(json.at("/columns/1/role").asText()).isEqualTo("u");
    }

    @Test
    void inspectNamesDamageAndPrintsNoControlCharacters() throws IOException {
        assertThat(run("inspect", file(TABLE.replace("Uz", "U\u001B[2J") + "2024-06-20 12:00:00.15,1\n")))
                .isEqualTo(3);

        assertThat(out.toString())
                .contains("20 Hz", "line 5: the row has 2 fields")
                .doesNotContain("\u001B");
    }

    @Test
    void aMissingFileOrFolderIsWrongUsage() {
        assertThat(run("inspect", folder.resolve("none").toString())).isEqualTo(2);
        assertThat(run("inspect", folder.toString())).isEqualTo(2);
        assertThat(run("init", folder.toString())).isEqualTo(2);
    }

    @Test
    void initDraftsAWorkingNetworkOfEveryKindAndInspectListsHeights() throws Exception {
        Instant start = Instant.parse("2024-06-20T12:00:00Z");
        Station station = Station.of(
                "site",
                Weather.steady(Air.of(1e-3, 50, 5)),
                Boom.of("boom", 10, 10),
                new MetStation("gauge"),
                Halo.stare("stare", 2, 5),
                Windcube.of("cube", 3));
        Simulation.of(1, station).write(folder, start, start.plusSeconds(180));

        assertThat(run("init", folder.toString())).isZero();

        Network network = NetworkFile.parse(out.toString(), folder);
        assertThat(network.instruments())
                .extracting(instrument -> instrument.latest().model().label())
                .containsExactlyInAnyOrder("csat3", "met-station", "halo-streamline", "windcube-v2");
        Batch.Outcome read = new Batch(network, List.of()).read((id, block) -> {}, bytes -> {});
        assertThat(read.files()).allMatch(file -> file.records() > 0 && !file.lostInput());

        out.getBuffer().setLength(0);
        String rtd = read.files().stream()
                .filter(f -> f.instrument().equals("windcube"))
                .findFirst()
                .orElseThrow()
                .file();
        assertThat(run("inspect", "--json", folder.resolve(rtd).toString())).isZero();
        assertThat(new ObjectMapper().readTree(out.toString()).get("heights").findValuesAsText("height_m"))
                .containsExactly("40.0", "60.0", "80.0");
    }
}
