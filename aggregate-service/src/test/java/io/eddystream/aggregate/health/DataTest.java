package io.eddystream.aggregate.health;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.health.FieldSite.GAUGE;
import static io.eddystream.aggregate.health.FieldSite.LIDAR;
import static io.eddystream.aggregate.health.FieldSite.SONIC;
import static io.eddystream.aggregate.health.FieldSite.START;
import static io.eddystream.aggregate.health.FieldSite.deliver;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.EpsilonLevel;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The states that follow from the last samples, readings and results. */
class DataTest {
    private static final String OK = "ok delivering";
    private static final String WITH_SPECTRUM = "{id: mast, model: csat3, methods: {" + FieldSite.OTHERS_OFF + "}}";

    private final FieldSite site = new FieldSite(SONIC, LIDAR, GAUGE, "{id: other, model: met-station}");

    @AfterEach
    void close() {
        site.close();
    }

    private void lidar(long minute, EpsilonLevel... levels) {
        site.lidarBlock(minute, 5);
        site.result("lidar/probe-fit", minute, levels);
    }

    @ParameterizedTest
    @CsvSource({"diagnostic, diagnostic", "frozen, frozen", "missing, missing-values", "limits, wild-values"})
    void anIcedSonicShowsAfterAGoodPastAndRecovers(String test, String cause) {
        site.block("mast", START - 2 * MINUTE, MINUTE, 600_000_000, Map.of(), Map.of(), Map.of());
        site.run(30, site::sonic);
        site.run(5, minute -> site.sonicBlock(minute, Map.of(test, 1200L)));
        assertThat(site.state("mast")).isEqualTo(OK);
        site.run(15, minute -> site.sonicBlock(minute, Map.of(test, 1200L)));
        assertThat(site.state("mast")).isEqualTo("bad-data " + cause);
        assertThat(site.text("mast")).contains("100 % of its last samples");
        site.run(20, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @Test
    void samplesLostInRainAreWeatherUntilTheRainEnds() {
        LongConsumer flagged = minute -> site.sonicBlock(minute, Map.of("diagnostic", 900L));
        site.run(25, flagged.andThen(minute -> site.gauge("met", minute, "rain")));
        assertThat(site.state("mast")).isEqualTo("weather rain");
        site.run(25, flagged.andThen(minute -> site.gauge("met", minute, "dry")));
        assertThat(site.state("mast")).isEqualTo("bad-data diagnostic");
    }

    @Test
    void onlyATemperatureThatWasThereCanBeLost() {
        LongConsumer without = minute -> {
            site.block("mast", minute, MINUTE, 1200, Map.of(), Map.of("temperature", 1200L), Map.of());
            site.result("mast/probe-fit", minute, level(10.0, 0.01));
        };
        site.run(20, without);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.run(1, site::sonic);
        site.run(20, without);
        assertThat(site.state("mast")).isEqualTo("bad-data no-temperature");
    }

    @ParameterizedTest
    @CsvSource({"2, ok delivering", "0.2, bad-data no-signal"})
    void aLidarNeedsASignalAtSomeGateAndNotAtMost(double gates, String state) {
        site.run(5, ((LongConsumer) site::sonic).andThen(minute -> site.lidarBlock(minute, gates)));
        assertThat(site.state("lidar")).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({
        "precipitation, weather rain",
        "tower-wake, weather tower-wake",
        "calm, weather calm",
        "noise, weather weak-turbulence",
        "operator, excluded operator"
    })
    void windowsThatTheWeatherTakesAreNoFault(String reason, String state) {
        site.run(20, site::sonic);
        site.run(10, minute -> {
            site.sonicBlock(minute, Map.of());
            site.result("mast/probe-fit", minute, excluded(10.0, reason));
        });
        assertThat(site.state("mast")).isEqualTo(state);
        site.run(10, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
    }

    @Test
    void aLidarWhoseWindSourceIsDownNamesIt() {
        site.restart("{id: mast, model: csat3, height: 10}", "{id: lidar, model: halo-streamline, wind-from: mast}");
        site.run(20, minute -> {
            site.sonic(minute);
            lidar(minute, level(100.0, 0.01), excluded(200.0, "low-snr"));
        });
        assertThat(site.state("lidar")).isEqualTo(OK);
        site.run(20, minute -> lidar(minute, level(100.0, 0.01)));
        assertThat(site.state("lidar")).isEqualTo("ok no-stability");
        LongConsumer windless = minute ->
                lidar(minute, excluded(100.0, "no-wind"), excluded(200.0, "low-snr"), excluded(300.0, "low-snr"));
        site.run(30, windless);
        assertThat(site.health("lidar").first().state()).isEqualTo(State.OK);
        site.run(30, windless);
        assertThat(site.state("lidar")).isEqualTo("no-results no-wind");
        assertThat(site.text("lidar")).startsWith("mast gives it no wind");
    }

    @Test
    void resultsThatStopWhileSamplesComeAreAFault() {
        site.restart(WITH_SPECTRUM);
        site.run(20, minute -> {
            site.sonic(minute);
            site.result("mast/sonic-spectrum", minute, level(10.0, 0.01));
        });
        site.run(35, site::sonic);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.run(10, site::sonic);
        assertThat(site.text("mast"))
                .isEqualTo("its samples arrive, but the results of sonic-spectrum end at 2024-06-10 00:20 UTC");
        site.restart(SONIC);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.run(45, minute -> site.sonicBlock(minute, Map.of()));
        assertThat(site.state("mast")).isEqualTo("no-results results-stopped");
    }

    @Test
    void aMethodThatHasNeverGivenAResultIsAFault() {
        site.restart(WITH_SPECTRUM);
        site.run(80, site::sonic);
        assertThat(site.text("mast")).isEqualTo("its samples arrive, and have given no result of sonic-spectrum");
    }

    @Test
    void theEstimatorsGetTimeForAWholeFile() {
        deliver(START - 2 * HOUR, START, MINUTE, minute -> site.sonicBlock(minute, Map.of()));
        site.pass(9 * MINUTE);
        assertThat(site.state("mast")).isEqualTo(OK);
        site.pass(MINUTE);
        assertThat(site.state("mast")).isEqualTo("no-results results-stopped");
    }

    @Test
    void aGaugeWithoutValuesIsDeadAndAStationWithoutAGaugeIsNot() {
        LongConsumer both = minute -> {
            site.gauge("met", minute, "rain-missing");
            site.block("other", minute, MINUTE, 1, Map.of(), Map.of(), Map.of());
        };
        site.run(15, both);
        assertThat(site.state("met")).isEqualTo(OK);
        site.run(15, both);
        assertThat(List.of(site.state("met"), site.state("other"))).containsExactly("bad-data gauge-missing", OK);
        site.run(30, minute -> {
            site.gauge("met", minute, "dry");
            site.block("other", minute, MINUTE, 1, Map.of("missing", 1L), Map.of(), Map.of());
        });
        assertThat(List.of(site.state("met"), site.state("other"))).containsExactly(OK, "bad-data missing-values");
    }

    @Test
    void aGaugeThatMissesAnothersRainIsBlockedUntilItTips() {
        site.run(20, minute -> {
            site.gauge("met", minute, "dry");
            site.gauge("other", minute, "rain");
        });
        assertThat(site.state("met")).isEqualTo(OK);
        site.run(10, minute -> {
            site.gauge("met", minute, "dry");
            site.gauge("other", minute, "rain");
        });
        assertThat(site.text("met"))
                .isEqualTo("it has stayed dry while other saw rain or snow for 30 min, from 2024-06-10 00:00 UTC");
        String other = "{id: other, model: met-station}";
        site.restart(
                "{id: met, model: met-station, exclude: [{from: 2024-06-10T00:00Z, to: 2024-06-10T00:25Z}]}", other);
        assertThat(site.state("met")).as("if it was being serviced").isEqualTo(OK);
        site.restart(GAUGE, other);
        site.run(10, minute -> site.gauge("met", minute, "rain"));
        assertThat(List.of(site.state("met"), site.state("other"))).containsOnly(OK);
    }

    @ParameterizedTest
    @CsvSource({"true, bad-data gauge-dry", "false, ok delivering"})
    void aLidarsRainCountsOnlyIfItReachesTheLowestGate(boolean lowest, String state) {
        site.run(45, minute -> {
            site.gauge("met", minute, "dry");
            lidar(
                    minute,
                    lowest ? excluded(100.0, "precipitation") : level(100.0, 0.01),
                    excluded(900.0, "precipitation"));
        });
        assertThat(site.state("met")).isEqualTo(state);
    }

    @Test
    void aGaugeThatIsWetForADayIsStuckAndBlamesNoOther() {
        deliver(START - 12 * HOUR, START, 10 * MINUTE, minute -> site.gauge("met", minute, "rain"));
        assertThat(site.state("met")).isEqualTo(OK);
        deliver(START - 25 * HOUR, START, 10 * MINUTE, minute -> {
            site.gauge("met", minute, "rain");
            site.gauge("other", minute, "dry");
        });
        assertThat(List.of(site.state("met"), site.state("other"))).containsExactly("bad-data gauge-wet", OK);
    }
}
