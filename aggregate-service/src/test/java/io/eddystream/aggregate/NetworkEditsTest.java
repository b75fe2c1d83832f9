package io.eddystream.aggregate;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the service shows of corrections, and of sites and instruments that have left the network file. */
class NetworkEditsTest {
    private static final Network BEFORE = Results.network("""
            sites:
              - id: kept
                instruments:
                  - {id: a, model: csat3, height: 10, level: ten}
                  - {id: b, model: csat3, height: 10, level: ten}
                  - {id: gauge, model: met-station}
              - id: gone
                latitude: 40
                longitude: -105
                instruments: [{id: mast, model: csat3, height: 10}]
            """);
    private static final Network AFTER =
            Results.network("sites: [{id: kept, instruments: [{id: a, model: csat3, height: 10}]}]");
    private static final List<Input> OF_GONE = List.of(
            epsilon("gone/mast/probe-fit", T0, 10 * MINUTE, level(10.0, 0.01)),
            epsilon("gone/mast/probe-fit", T0 + 10 * MINUTE, 10 * MINUTE, excluded(10.0, "calm")),
            Results.flux("gone/mast", T0, 50),
            Statuses.file("gone/mast", "a.dat", "ok"),
            Statuses.block("gone/mast", "a.dat", 0, 1),
            Statuses.block("gone/mast", "b.dat", 0, 2),
            Statuses.correction("gone/mast", 0));

    private TestTopology topology = new TestTopology(BEFORE);

    @AfterEach
    void close() {
        topology.close();
    }

    private JsonNode sites() {
        return Requests.get(topology, Endpoints::sites, "").get("sites");
    }

    private List<JsonNode> answersAboutGone() {
        return List.of(
                Requests.get(topology, Endpoints.results(Table.EPSILON), ""),
                Requests.get(topology, Endpoints.results(Table.FLUX), "instrument=mast"),
                Requests.get(topology, Endpoints.climatology("diurnal"), "site=gone&clock=solar&stability=stable"),
                Requests.get(topology, Endpoints::grid, "site=gone"),
                Requests.get(topology, Endpoints::compare, "reference=gone/mast/probe-fit&series=gone/mast/probe-fit"),
                Requests.get(topology, Endpoints.files("gone", "mast"), ""));
    }

    @Test
    void aSiteThatLeavesTheNetworkFileKeepsItsAnswersAndClimatologies() {
        OF_GONE.forEach(topology::send);
        topology.drain();
        List<JsonNode> before = answersAboutGone();
        assertThat(before).noneMatch(JsonNode::isEmpty);

        topology = topology.restarted(AFTER);
        topology.drain();
        assertThat(answersAboutGone()).isEqualTo(before);
        assertThat(topology.read(Topic.CLIMATOLOGY)).isEmpty();
        assertThat(sites().at("/1/id").asText()).isEqualTo("gone");
        assertThat(sites().at("/1/latitude").asDouble()).isEqualTo(40);
        assertThat(sites().findValuesAsText("configured")).containsExactly("true", "true", "false", "false");
        assertThat(topology.log()).singleElement().asString().contains("site gone is no longer", "eddystream forget");
    }

    @Test
    void aStoreWithoutAnIndexOfSitesGetsOne() {
        OF_GONE.forEach(topology::send);
        topology.store().delete(Bytes.wrap(StoreKeys.site("gone")));
        topology = topology.restarted(AFTER);
        assertThat(sites().at("/1/instruments/0/estimates").asInt()).isOne();
    }

    @Test
    void instrumentsAndLevelsThatLeaveAreListedAndNamed() {
        topology.send(epsilon("kept/a/probe-fit", T0, MINUTE, level(10.0, 0.01)));
        topology.send(epsilon("kept/ten/probe-fit", T0, MINUTE, level(10.0, 0.01)));
        topology.send(Statuses.file("kept/gauge", "rain.dat", "ok"));
        assertThat(sites().findValuesAsText("configured")).containsOnly("true");

        topology = topology.restarted(AFTER);
        assertThat(sites().at("/0/instruments"))
                .extracting(one -> one.get("id").asText() + " " + one.get("configured"))
                .containsExactly("a true", "ten false", "gauge false");
        assertThat(topology.log()).extracting(line -> line.split(" ")[0]).containsExactly("kept/gauge", "kept/ten");
        assertThat(Requests.get(topology, Endpoints.files("kept", "gauge"), "")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 6})
    void nothingRemainsOfWhatIsWithdrawn(int rotation) {
        // Other tests leave their meters in the global registry.
        Metrics.globalRegistry.find("eddystream.estimates").meters().forEach(Metrics.globalRegistry::remove);
        Metrics.globalRegistry.find("eddystream.exclusions").meters().forEach(Metrics.globalRegistry::remove);
        MeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try {
            topology = topology.restarted(AFTER);
            OF_GONE.forEach(topology::send);
            topology.drain();
            assertThat(topology.published()).isNotEmpty();
            assertThat(registry.getMeters())
                    .filteredOn(meter -> "gone".equals(meter.getId().getTag("site")))
                    .hasSize(2);

            List<Input> order = new ArrayList<>(OF_GONE);
            Collections.rotate(order, rotation);
            for (Input input : order) {
                assertThat(sites()).hasSize(2);
                topology.send(input.withdrawn());
            }
            topology.drain();
            assertThat(topology.state()).isEmpty();
            assertThat(topology.published()).isEmpty();
            assertThat(sites()).hasSize(1);
            assertThat(Answer.to(Endpoints::sites, topology.archive(), Requests.query("site=gone"))
                            .status())
                    .isEqualTo(404);
            assertThat(registry.getMeters())
                    .noneMatch(meter -> "gone".equals(meter.getId().getTag("site")));
        } finally {
            Metrics.removeRegistry(registry);
        }
    }

    @Test
    void aSiteWhoseNameIsNoIdIsNotListed() {
        topology.send(epsilon("../mast/probe-fit", T0, MINUTE, level(10.0, 0.01)));
        assertThat(Requests.get(topology, Endpoints.results(Table.EPSILON), "")).isEmpty();
    }

    @Test
    void anInstrumentShowsItsLatestCorrection() {
        topology.send(Statuses.correction("kept/b", 3600));
        topology.send(Statuses.correction("kept/b", 900));
        assertThat(sites().at("/0/instruments/0/corrections")).isEmpty();
        assertThat(sites().at("/0/instruments/1/corrections"))
                .hasToString(
                        "[{\"service\":\"estimator-sonic\",\"time\":\"2024-06-01T01:30:00Z\","
                                + "\"changes\":[\"height: 10 -> 12\"],\"seconds\":3600,\"seconds_left\":900,\"seconds_outdated\":600,"
                                + "\"outdated\":[{\"method\":\"probe-fit\",\"start\":\"2024-06-01T00:00:00Z\",\"end\":\"2024-06-01T00:10:00Z\"}]}]");

        topology.send(new Input(
                Topic.CORRECTIONS,
                "kept/a/other",
                Statuses.correction("kept/b", 0).value()));
        assertThat(topology.read(Topic.DEAD_LETTERS)).hasSize(1);
    }
}
