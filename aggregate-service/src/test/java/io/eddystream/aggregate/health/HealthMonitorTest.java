package io.eddystream.aggregate.health;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.health.FieldSite.GAUGE;
import static io.eddystream.aggregate.health.FieldSite.SONIC;
import static io.eddystream.aggregate.health.FieldSite.START;
import static io.eddystream.aggregate.health.FieldSite.deliver;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.HealthResponse;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How states are stored and given out. */
class HealthMonitorTest {
    private final SimpleMeterRegistry registry = new SimpleMeterRegistry();
    private final FieldSite site = new FieldSite(SONIC, GAUGE);

    @BeforeEach
    void iceTheSonic() {
        Metrics.addRegistry(registry);
        site.run(5, minute -> site.sonicBlock(minute, Map.of("diagnostic", 1200L)));
        site.file("<b>.dat", "damaged", HOUR);
        site.health("mast");
    }

    @AfterEach
    void close() {
        site.close();
        Metrics.removeRegistry(registry);
    }

    private List<String> metrics() {
        return registry.find("eddystream.instrument.state").tag("site", "s").gauges().stream()
                .map(gauge -> Stream.of("instrument", "kind", "state", "cause")
                                .map(gauge.getId()::getTag)
                                .collect(Collectors.joining(" "))
                        + " " + gauge.value())
                .toList();
    }

    @Test
    void aRestartKeepsTheStateAndItsMetricAndDropsThoseOfARemovedInstrument() {
        InstrumentHealth before = site.health("mast");
        assertThat(metrics())
                .containsExactlyInAnyOrder("mast sonic bad-data diagnostic 1.0", "met met no-data nothing-yet 1.0");
        site.restart(SONIC);
        assertThat(metrics()).containsExactly("mast sonic bad-data diagnostic 1.0");
        assertThat(site.health("mast")).isEqualTo(before);
        assertThat(site.health("met")).isNull();
        site.pass(HOUR);
        assertThat(metrics()).containsExactly("mast sonic silent stopped 1.0");
    }

    @Test
    void forgettingLeavesNothingButThatItHasNoData() {
        site.forget();
        assertThat(site.state("mast")).isEqualTo("no-data nothing-yet");
        assertThat(metrics())
                .containsExactlyInAnyOrder("mast sonic no-data nothing-yet 1.0", "met met no-data nothing-yet 1.0");
        assertThat(site.topology().state()).hasSize(2);
    }

    @Test
    void aCorrectedClockIsRightOnceItsFilesHaveBeenReadAgain() {
        site.forget();
        site.run(5, minute -> site.sonic(minute + 2 * HOUR));
        assertThat(site.state("mast")).isEqualTo("clock clock-ahead");
        site.forget();
        deliver(site.now() - 5 * MINUTE, site.now(), MINUTE, site::sonic);
        assertThat(site.state("mast")).isEqualTo("ok delivering");
    }

    @ParameterizedTest
    @CsvSource({"20, ok delivering", "300, silent stopped", "50000, archive ended"})
    void resultsWithoutCountsOfSamplesAreJudgedByTheirAge(long minutes, String state) {
        site.forget();
        assertThat(site.state("mast")).isEqualTo("no-data nothing-yet");
        site.result("mast/probe-fit", START - (minutes + 1) * MINUTE, level(10.0, 0.01));
        site.pass(MINUTE);
        site.pass(2 * MINUTE);
        assertThat(site.state("mast")).isEqualTo(state);
    }

    @Test
    void theApiGivesTheStateWithWhatElseWasFound() {
        JsonNode health = Requests.get(site.topology(), Endpoints::sites, "").at("/sites/0/instruments/0/health");
        assertThat(health.get("state").asText()).isEqualTo("bad-data");
        assertThat(health.get("fault").asBoolean()).isTrue();
        assertThat(health.get("since").asText()).isEqualTo("2024-06-10T00:03:00Z");
        assertThat(health.get("check").asText()).contains("ice");
        assertThat(health.at("/also/0/text").asText()).endsWith("<b>.dat, line 2: no time");

        JsonNode rows = Requests.get(site.topology(), HealthResponse::of, "site=s&state=bad-data,clock");
        assertThat(rows).hasSize(1);
        assertThat(Requests.row(rows, "instrument=mast&kind=sonic&fault=1&cause=diagnostic")
                        .at("/also/0")
                        .asText())
                .isEqualTo("files-damaged");
        assertThat(Stream.of("state=iced", "site=t", "method=flux"))
                .map(wrong -> Answer.to(HealthResponse::of, site.topology().archive(), Requests.query(wrong))
                        .status())
                .containsExactly(400, 404, 400);
    }

    @Test
    void everySiteOfALargeNetworkHasItsTurn() {
        String sites = IntStream.range(0, 1200)
                .mapToObj(index -> "{id: n" + index + ", instruments: [" + SONIC + "]}")
                .collect(Collectors.joining(", ", "sites: [", "]"));
        try (TestTopology large = TestTopology.monitored(Results.network(sites), START)) {
            for (int checked = 400; checked <= 1200; checked += 400) {
                large.pass(HealthMonitor.INTERVAL);
                assertThat(Requests.get(large, HealthResponse::of, "")).hasSize(checked);
            }
        }
        assertThat(registry.find("eddystream.instrument.state")
                        .tag("site", "n7")
                        .gauges())
                .isEmpty();
    }
}
