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
                        "plain/lidar/probe-fit", T0 + 5 * HOUR * window, HOUR, Results.level(100.0, 0.01)));
            }
            JsonNode series = data(report(topology)).get("series");
            assertThat(series.findValuesAsText("name"))
                    .containsExactly("plain/lidar/probe-fit@100", "hill/mast/sonic-structure@10");
            assertThat(series.at("/0/grid/epsilon/0")).hasSizeBetween(365, 800);
            assertThat(series.at("/0/means")).hasSizeBetween(1000, 1501);
            assertThat(series.at("/0/means/500/mean").asDouble()).isBetween(0.0099, 0.0101);
            assertThat(series.at("/1/rows/0/epsilon").asDouble()).isEqualTo(0.5);
        }
    }
}
