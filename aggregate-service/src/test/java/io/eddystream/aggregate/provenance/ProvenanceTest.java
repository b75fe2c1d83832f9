package io.eddystream.aggregate.provenance;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.madeBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.api.ExportEndpoint;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.store.Period;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ProvenanceTest {
    private static final String LIDAR = "s/lidar/probe-fit";
    private static final String NOW = "0.2.0+1a2b3c4";

    private final TestTopology topology = new TestTopology(Results.network("""
            sites:
              - id: s
                upload-token: never-to-be-shown-1
                exclude: [{from: 2024-07-01T00:00:00Z, to: 2024-07-02T00:00:00Z}]
                instruments:
                  - {id: low, model: csat3, height: 10}
                  - {id: north, model: csat3, height: 50, level: fifty}
                  - {id: south, model: csat3, height: 50, level: fifty}
                  - {id: top, model: csat3, height: 90, changes: [{from: 2024-06-02T00:00:00Z, height: 95}]}
                  - {id: lidar, model: halo-streamline, wind-from: fifty}
                  - {id: gauge, model: met-station}
              - id: other
                upload-token: {env: NEVER_TO_BE_SHOWN_2}
                instruments: [{id: mast, model: csat3}]
            """));

    @AfterEach
    void close() {
        topology.close();
    }

    private JsonNode provenance(String... parameters) throws IOException {
        Map<String, List<String>> query = new HashMap<>();
        for (String parameter : parameters) {
            query.put(parameter.split("=")[0], List.of(parameter.split("=")[1]));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ExportEndpoint.provenance(topology.archive(), new Query(query)).body().accept(out);
        return new ObjectMapper().readTree(out.toByteArray());
    }

    private static Results.Input hour(String series, int hour) {
        return epsilon(series, T0 + hour * HOUR, HOUR, level(100.0, 0.01));
    }

    private List<String> notices() {
        return CorrectedMethods.notices(topology.archive().summaries("s"));
    }

    @Test
    void eachPeriodHasTheVersionAndSettingsThatMadeIt() throws IOException {
        topology.send(hour(LIDAR, 0));
        topology.send(madeBy(NOW, "height=1", hour(LIDAR, 1)));
        topology.send(madeBy(NOW, "height=1", hour(LIDAR, 2)));
        topology.send(madeBy(NOW, "height=2", hour(LIDAR, 3)));
        topology.send(hour(LIDAR, 4));

        assertThat(provenance().get("results"))
                .map(run -> String.join(
                        " ",
                        List.of("first_start", "end", "windows", "version", "settings").stream()
                                .map(member -> run.get(member).asText().replace("2024-06-01T", ""))
                                .toList()))
                .containsExactly(
                        "00:00:00Z 01:00:00Z 1 0.1.0 null",
                        "01:00:00Z 03:00:00Z 2 0.2.0+1a2b3c4 height=1",
                        "03:00:00Z 04:00:00Z 1 0.2.0+1a2b3c4 height=2",
                        "04:00:00Z 05:00:00Z 1 0.1.0 null");
        assertThat(provenance("from=2024-06-01T03:00Z", "to=2024-06-01T03:01Z")
                        .get("results")
                        .findValuesAsText("settings"))
                .containsExactly("height=2");
    }

    @Test
    void settingsHaveTheirChangesAndExclusionsButNoToken() throws IOException {
        JsonNode top = provenance("site=s", "instrument=top").at("/sites/0/instruments/2");

        assertThat(top.get("setups"))
                .map(setup -> setup.get("from").asText() + " "
                        + setup.at("/given/height").asText())
                .containsExactly("null 90", "2024-06-02T00:00:00Z 95");
        assertThat(top.at("/exclude/0/to").asText()).isEqualTo("2024-07-02T00:00:00Z");
        assertThat(provenance().toString()).doesNotContainIgnoringCase("never");
    }

    @Test
    void aSiteThatLeftTheNetworkFileKeepsItsFiles() throws IOException {
        topology.send(Results.hourlyFile("gone/mast", "a.dat", T0));
        topology.send(hour("gone/mast/probe-fit", 0));

        JsonNode mast = provenance().at("/sites/2/instruments/0");

        assertThat(mast.get("configured").asBoolean(true)).isFalse();
        assertThat(mast.at("/files/0/name").asText()).isEqualTo("a.dat");
    }

    @Test
    void resultsDependOnGaugesAndALidarsAlsoOnItsWindAndStability() {
        assertThat(Sources.of(topology.archive(), "s", "top", Period.ALWAYS).instruments())
                .containsExactly("gauge", "top");
        assertThat(Sources.of(topology.archive(), "s", "lidar", Period.ALWAYS).instruments())
                .containsExactly("gauge", "lidar", "low", "north", "south");
    }

    @Test
    void theFilesOfASeriesOwnInstrumentsComeFirst() {
        List.of("gauge", "lidar", "north", "south")
                .forEach(id -> topology.send(Results.hourlyFile("s/" + id, id + ".dat", T0)));

        assertThat(listedFiles("lidar")).containsExactly("lidar.dat", "gauge.dat", "north.dat", "south.dat");
        assertThat(listedFiles("fifty")).containsExactly("north.dat", "south.dat", "gauge.dat");
    }

    private List<String> listedFiles(String name) {
        return Sources.of(topology.archive(), "s", name, Period.ALWAYS)
                .fileLines(name)
                .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                .toList();
    }

    @Test
    void onlyFilesNearTheSelectedPeriodAreListed() throws IOException {
        for (int day : List.of(0, 9, 10, 20)) {
            topology.send(Results.hourlyFile("s/gauge", "day-" + day, T0 + day * Period.DAY));
        }

        assertThat(provenance("from=2024-06-11", "to=2024-06-12").at("/sites/0").findValuesAsText("name"))
                .containsExactly("day-10", "day-9");
    }

    @Test
    void resultsWithoutARecordOfTheirFilesAreSaidToLackIt() throws IOException {
        topology.send(Results.hourlyFile("s/lidar", "later", T0 + 5 * HOUR));
        topology.send(madeBy(NOW, "a=1", hour(LIDAR, 5)));
        assertThat(provenance().findValuesAsText("note")).isEmpty();

        topology.send(madeBy(NOW, "a=1", hour(LIDAR, 0)));
        assertThat(provenance().at("/sites/0/note").asText()).contains("may be missing", "lidar", "0.1.0");
    }

    @Test
    void theCountOfResultsFromBeforeACorrectionFollowsTheirReplacement() {
        List.of(0, 1, 2).forEach(hour -> topology.send(hour(LIDAR, hour)));
        topology.send(hour("s/lidar/never-corrected", 0));
        assertThat(notices())
                .singleElement()
                .asString()
                .contains(": 3 of s/lidar/probe-fit (epsilon). ")
                .endsWith("eddystream reprocess --site s --method probe-fit");

        topology.send(madeBy(NOW, "a=1", hour(LIDAR, 1)));
        topology.send(hour(LIDAR, 2).withdrawn());
        assertThat(notices()).singleElement().asString().contains(": 1 of s/lidar/probe-fit");

        topology.send(madeBy("0.10.0+unknown", "a=1", hour(LIDAR, 0)));
        assertThat(notices()).isEmpty();
    }

    @Test
    void aCorrectionOfScreeningAsksForTheFilesAgain() {
        topology.send(Results.flux("s/low", T0, 30));

        assertThat(notices()).singleElement().asString().endsWith("eddystream reprocess --site s");
    }
}
