package io.eddystream.aggregate.report;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.T0;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.schemas.Version;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private String report(TestTopology topology) throws IOException {
        topology.drain();
        Report.write(topology.archive(), folder.resolve("report.html"));
        return Files.readString(folder.resolve("report.html"));
    }

    private static JsonNode data(String page) throws IOException {
        Matcher data = Pattern.compile("type=\"text/plain\">([^<]*)<").matcher(page);
        assertThat(data.find()).isTrue();
        return new ObjectMapper()
                .readTree(new GZIPInputStream(
                        new ByteArrayInputStream(Base64.getDecoder().decode(data.group(1)))));
    }

    @Test
    void aNameStaysDataEvenWithoutResults() throws IOException {
        String name = "</script><b>Météo %s";
        try (TestTopology topology =
                new TestTopology(Results.network(Results.NETWORK_FILE.replace("Test range", "'" + name + "'")))) {
            String page = report(topology);
            assertThat(page).doesNotContain("<b>", "src=", "href=");
            assertThat(data(page).at("/network/name").asText()).isEqualTo(name);
            assertThat(data(page).get("series")).isEmpty();
            assertThat(data(page).at("/provenance/version").asText()).isEqualTo(Version.current());
        }
    }

    @Test
    void aYearIsThinnedAndProbeFitComesFirst() throws IOException {
        try (TestTopology topology = new TestTopology()) {
            topology.send(Results.epsilon("hill/mast/sonic-structure", T0, HOUR, Results.level(10.0, 0.5)));
            for (int window = 0; window < 1752; window++) {
                topology.send(Results.epsilon(
                        "plain/lidar/probe-fit",
                        T0 + 5 * HOUR * window,
                        HOUR,
                        Results.level(70.0, 0.5),
                        Results.level(100.0, 0.01)));
                topology.send(Results.mixingHeight(T0 + 5 * HOUR * window, "found", 500));
            }
            JsonNode series = data(report(topology)).get("series");
            assertThat(series.findValuesAsText("name"))
                    .containsExactly(
                            "plain/lidar/probe-fit@100", "hill/mast/sonic-structure@10", "plain/lidar/mixing-height");
            assertThat(series.at("/0/grid/values/0")).hasSizeBetween(365, 800);
            assertThat(series.at("/0/means")).hasSizeBetween(1000, 1501);
            assertThat(series.at("/0/means/500/mean").asDouble()).isBetween(0.0099, 0.0101);
            assertThat(series.at("/1/rows/0/epsilon").asDouble()).isEqualTo(0.5);
            assertThat(series.at("/0/mixing_height").asText()).isEqualTo("plain/lidar/mixing-height");
            assertThat(series.at("/2/rows")).hasSizeBetween(300, 402);
        }
    }

    @Test
    void aComparisonHasAllItsHeightsAndAMastItsLevels() throws IOException {
        try (TestTopology topology = new TestTopology()) {
            for (String method : List.of("probe-fit", "lidar-variance")) {
                topology.send(Results.epsilon(
                        "plain/lidar/" + method,
                        T0,
                        HOUR,
                        Results.level(200.0, 0.1),
                        Results.level(300.0, 0.2),
                        Results.level(400.0, 0.3)));
            }
            for (String sonic : List.of("north", "south", "ten")) {
                topology.send(
                        Results.epsilon("plain/" + sonic + "/probe-fit", T0, HOUR / 2, Results.level(10.0, 0.25)));
            }
            topology.send(Results.epsilon("plain/top/probe-fit", T0, HOUR / 2, Results.level(100.0, 0.01)));
            topology.send(Results.flux("plain/north", T0, 40, 1, List.of()));
            JsonNode data = data(report(topology));

            assertThat(data.get("comparisons")).hasSize(1);
            JsonNode comparison = data.at("/comparisons/0");
            assertThat(comparison.at("/series/name").asText()).endsWith("@300");
            assertThat(comparison.at("/points/0/series").asDouble()).isBetween(0.199, 0.201);
            assertThat(comparison.get("statistics").findValuesAsText("series").stream()
                            .distinct())
                    .map(name -> name.replaceFirst(".*@", ""))
                    .containsExactly("200", "300", "400");

            assertThat(data.at("/masts/0/profile").findValuesAsText("instrument"))
                    .containsExactly("ten", "top");
            assertThat(data.at("/masts/0/similarity/rows/0/median").asDouble()).isBetween(0.98, 1.02);
        }
    }
}
