package io.eddystream.aggregate.causes;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.NamedCount;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausesTest {
    private static final long WINDOW = 10 * MINUTE;

    private final TestTopology topology = new TestTopology(Results.network("""
            sites:
              - id: s
                instruments:
                  - {id: sonic, model: csat3, files: 'fast/*.dat'}
                  - {id: lidar, model: halo-streamline}
                  - {id: met, model: met-station}
                  - {id: idle, model: csat3, methods: {probe-fit: off, sonic-structure: off, sonic-spectrum: off}}
            """));

    @AfterEach
    void close() {
        topology.close();
    }

    /** A minute of 1000 samples. */
    private static Input block(String instrument, int minute, Consumer<Screening> findings) {
        Instant time = Instant.ofEpochMilli(T0 + minute * MINUTE);
        Screening block = new Screening(
                "s",
                instrument,
                time,
                "a/b.dat",
                0,
                MINUTE,
                1000L,
                0L,
                List.of(),
                List.of(),
                List.of(),
                null,
                List.of());
        findings.accept(block);
        return new Input(Topic.SCREENING, Keys.of(block), Records.encode(block));
    }

    private static List<NamedCount> count(String name, long count) {
        return List.of(new NamedCount(name, count));
    }

    private void minutes(String instrument, int minutes, Consumer<Screening> findings) {
        for (int minute = 0; minute < minutes; minute++) {
            topology.send(block(instrument, minute, findings));
        }
    }

    private static Input file(String instrument, String name, boolean sound) {
        FileOutcome file = sound
                ? new FileOutcome("s", instrument, name, "toa5", 9L, "ok", List.of(), null, null, null, null)
                : new FileOutcome(
                        "s",
                        instrument,
                        name,
                        "",
                        0L,
                        "refused",
                        List.of(new FileProblem("fatal", "line 2", "no time")),
                        null,
                        null,
                        null,
                        null);
        return new Input(Topic.RAW_FILES, Keys.of(file), Records.encode(file));
    }

    private List<Cause> causes(String instrument) {
        return Causes.of(
                        topology.archive(), topology.archive().network().sites().get(0))
                .getOrDefault(instrument, List.of());
    }

    private List<String> lines(String instrument) {
        return causes(instrument).stream().map(Cause::line).toList();
    }

    @Test
    void aSoundInstrumentHasNoCause() {
        minutes("sonic", 30, block -> block.setDropped(count("spike", 20)));
        topology.send(epsilon("s/sonic/probe-fit", T0, WINDOW, level(10.0, 0.01)));
        topology.send(epsilon("s/sonic/probe-fit", T0 + WINDOW, WINDOW, excluded(10.0, "calm")));
        minutes("lidar", 30, block -> block.setDropped(count("low-snr", 600)));
        topology.send(epsilon(
                "s/lidar/probe-fit",
                T0,
                WINDOW,
                level(100.0, 0.01),
                excluded(200.0, "low-snr"),
                excluded(300.0, "low-snr")));
        assertThat(lines("sonic")).isEmpty();
        assertThat(lines("lidar")).isEmpty();
        assertThat(lines("met")).isEmpty();
    }

    @Test
    void theTestThatDroppedTheSamplesIsNamedWithItsShareAndSettings() {
        minutes("sonic", 10, block -> block.setDropped(count("diagnostic", 1000)));
        topology.send(epsilon("s/sonic/probe-fit", T0, WINDOW, excluded(10.0, "too-few-samples")));
        assertThat(lines("sonic"))
                .containsExactly(
                        "the diagnostic test dropped 100 % of the samples; is the model right, and the diagnostic column?"
                                + " (settings: model, qc.diagnostic, columns)",
                        "too-few-samples excluded 100 % of the rows of probe-fit: hardly any good samples are left");
    }

    @Test
    void aBlockCountsOnceHoweverOftenItComesAndNotAtAllOnceWithdrawn() {
        Map<String, String> empty = topology.state();
        Input spiky = block("sonic", 0, block -> block.setDropped(count("spike", 600)));
        Input clean = block("sonic", 1, block -> {});
        Input refused = file("sonic", "a.dat", false);
        List.of(
                        block("sonic", 0, block -> block.setDropped(count("frozen", 900))),
                        spiky,
                        refused,
                        clean,
                        spiky,
                        refused)
                .forEach(topology::send);

        JsonNode sonic = Requests.get(topology, Endpoints::sites, "").at("/sites/0/instruments/0");
        assertThat(sonic.get("input"))
                .hasToString("{\"files\":{\"refused\":1},\"seconds\":120,\"samples\":2000,"
                        + "\"absent\":0,\"dropped\":{\"spike\":600},\"flagged\":{},\"rays\":{}}");
        JsonNode spikes = Requests.row(sonic.get("causes"), "name=dropped-spike");
        assertThat(spikes.get("share").asDouble()).isEqualTo(0.3);
        assertThat(spikes.at("/settings/0").asText()).isEqualTo("qc.spike-limit");

        List.of(spiky, clean, refused).forEach(input -> topology.send(input.withdrawn()));
        assertThat(topology.state()).isEqualTo(empty);
        assertThat(topology.read(Topic.DEAD_LETTERS)).isEmpty();
    }

    @Test
    void aRecordUnderAnotherKeyOrOnAnotherTopicIsSetAside() {
        Input block = block("sonic", 0, unchanged -> {});
        topology.send(new Input(Topic.SCREENING, "s/sonic/other", block.value()));
        topology.send(new Input(Topic.RAW_FILES, block.key(), block.value()));
        topology.send(new Input(Topic.FLUX, block.key(), block.value()));
        assertThat(topology.read(Topic.DEAD_LETTERS)).hasSize(3);
        assertThat(topology.archive().inputs("s")).isEmpty();
    }

    @Test
    void filesThatAreMissingOrRefusedAreTheCauseUntilTheyAreRead() {
        assertThat(lines("sonic"))
                .singleElement()
                .asString()
                .startsWith("no file has been read: does 'fast/*.dat' match");
        List.of(file("met", "c", false), file("met", "b", false), file("met", "a", true))
                .forEach(topology::send);
        assertThat(lines("met"))
                .containsExactly("2 of its 3 files gave no samples; b, line 2: no time (settings: files, model)");
        topology.send(file("met", "b", true));
        assertThat(lines("met")).isEmpty();
        assertThat(topology.archive().files("s", "met"))
                .extracting(file -> file.getSource() + " " + file.getStatus())
                .containsExactly("a ok", "b ok", "c refused");
    }

    @Test
    void resultsFromBeforeTheCountsWereKeptGetOnlyTheirReasons() {
        topology.send(epsilon("s/sonic/probe-fit", T0, WINDOW, excluded(10.0, "too-few-samples")));
        assertThat(lines("sonic")).singleElement().asString().contains("the samples fill too little of each window");
    }

    @Test
    void aShortRecordNamesTheWindow() {
        minutes("sonic", 4, block -> {});
        topology.send(epsilon("s/sonic/probe-fit", T0, WINDOW, excluded(10.0, "too-few-samples")));
        assertThat(lines("sonic")).singleElement().asString().contains("only 4 min long", "methods.probe-fit.window");
    }

    @Test
    void aStareWithoutWindNamesWindFromOnceForAllItsMethods() {
        minutes("lidar", 10, block -> block.setRays(count("fixed", 60)));
        for (String method : List.of("probe-fit", "lidar-variance")) {
            topology.send(
                    epsilon("s/lidar/" + method, T0, WINDOW, excluded(100.0, "no-wind"), excluded(200.0, "no-wind")));
        }
        assertThat(lines("lidar"))
                .singleElement()
                .asString()
                .contains("no-wind excluded 100 % of the rows of lidar-variance, probe-fit", "wind-from");
    }

    @ParameterizedTest
    @CsvSource({
        "azimuth-scan, this lidar only scans in azimuth (100 % of its rays)",
        "elevation-scan, this lidar only scans in elevation",
        "level, this lidar points at the horizon",
        "fixed, no method has found a stare"
    })
    void aLidarWithNoRowsSaysHowItPoints(String rays, String text) {
        minutes("lidar", 10, block -> block.setRays(count(rays, 60)));
        assertThat(lines("lidar")).singleElement().asString().contains(text);
        causes("lidar").forEach(cause -> assertSettingsExist("halo-streamline", cause));
    }

    @Test
    void methodsThatAreAllOffAreTheCause() {
        minutes("idle", 10, block -> {});
        assertThat(causes("idle")).extracting(Cause::name).containsExactly("methods-off");
    }

    @ParameterizedTest
    @CsvSource({
        "sonic, csat3, missing diagnostic limits frozen spike, probe-fit sonic-structure sonic-spectrum flux, low-snr no-wind",
        "lidar, halo-streamline, missing limits spike low-snr range,"
                + " probe-fit lidar-variance autocovariance cone-structure sector-structure wind, tower-wake"
    })
    void everyTestAndReasonHasAdviceWhoseSettingsExist(
            String id, String model, String tests, String methods, String impossible) {
        List<String> reasons = Reasons.LABELS.stream()
                .filter(reason -> !reason.equals("other")
                        && !List.of(impossible.split(" ")).contains(reason))
                .toList();
        for (String method : methods.split(" ")) {
            topology.send(
                    epsilon("s/" + id + "/" + method, T0, WINDOW, excluded(10.0, reasons.toArray(String[]::new))));
        }
        List<Cause> all = new ArrayList<>();
        for (String test : tests.split(" ")) {
            minutes(id, 1, block -> block.setDropped(count(test, 200)));
            all.addAll(causes(id));
            minutes(id, 1, block -> block.setDropped(count(test, 500)));
            all.addAll(causes(id));
            assertThat(all).extracting(Cause::name).contains("dropped-" + test);
        }
        reasons.forEach(reason -> assertThat(all).extracting(Cause::name).contains("excluded-" + reason));
        assertThat(all).noneMatch(cause -> cause.text().matches(".*(the test '|this release knows).*"));
        all.forEach(cause -> assertSettingsExist(model, cause));
    }

    private static void assertSettingsExist(String model, Cause cause) {
        for (String setting : cause.settings()) {
            String keys = setting.replace(".", ": {") + ": 1" + "}".repeat(setting.split("\\.").length - 1);
            assertThat(String.valueOf(
                            catchThrowable(() -> NetworkFile.parseInstrument("model: " + model + ", " + keys))))
                    .doesNotContain("unknown key");
        }
    }
}
