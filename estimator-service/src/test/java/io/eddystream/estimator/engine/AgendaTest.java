package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Input;
import io.eddystream.estimator.lidar.LidarEstimators;
import io.eddystream.estimator.sonic.SonicEstimators;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgendaTest {
    private static final long NOW = Instant.parse("2024-06-10T12:00:00Z").toEpochMilli();
    private static final long LAST_WEEK = NOW - 7 * Span.DAY;

    private final KeyValueStore<Bytes, byte[]> ledger =
            Stores.inMemoryKeyValueStore("ledger").get();

    @BeforeEach
    void open(@TempDir File folder) {
        Properties settings = new Properties();
        ledger.init(new MockProcessorContext<>(settings, new TaskId(0, 0), folder).getStateStoreContext(), ledger);
    }

    private static Catalogue catalogue(String settings) {
        String network =
                "sites: [{id: s, instruments: [{id: a, model: csat3, " + settings + "}, {id: b, model: csat3}]}]";
        return new Catalogue(NetworkFile.parse(network, Path.of(".")), Kind.SONIC, SonicEstimators.ALL, method -> true);
    }

    private static Catalogue lidar() {
        String network = "sites: [{id: s, instruments: [{id: a, model: halo-streamline}]}]";
        return new Catalogue(NetworkFile.parse(network, Path.of(".")), Kind.LIDAR, LidarEstimators.ALL, method -> true);
    }

    private static void send(Agenda agenda, Catalogue catalogue, String sonic, long minute) {
        catalogue
                .of("s", sonic)
                .forEach(duty -> agenda.touch(duty, Input.SAMPLES, new Span(minute, minute + Span.MINUTE), NOW));
    }

    private static List<Agenda.Item> all(Agenda agenda) {
        return agenda.due(Duty.Phase.SAMPLES, NOW, Agenda.Scope.ALL, 1000);
    }

    @Test
    void liveAndShortPeriodsGoFirstAndMethodsThatShareBlocksGoTogether() {
        Catalogue catalogue = catalogue("height: 2");
        Agenda agenda = new Agenda(ledger, catalogue, false, NOW);
        send(agenda, catalogue, "a", LAST_WEEK);
        send(agenda, catalogue, "a", NOW);
        send(agenda, catalogue, "b", NOW);
        assertThat(all(agenda).stream()
                        .map(item -> item.period().end() < NOW - Span.DAY
                                ? "archive"
                                : item.duty().subject() + " " + item.duty().task())
                        .distinct())
                .containsExactly(
                        "a sonic-structure",
                        "b sonic-structure",
                        "a sonic-spectrum",
                        "a probe-fit",
                        "b sonic-spectrum",
                        "b probe-fit",
                        "a flux",
                        "b flux",
                        "archive");
    }

    @Test
    void aLaterWindRevisesAtLeisureButSamplesArePressing() {
        Catalogue catalogue = lidar();
        Agenda agenda = new Agenda(ledger, catalogue, false, NOW);
        long quiet = NOW + 2 * Span.MINUTE;
        catalogue.of("s", "a").forEach(duty -> agenda.touch(duty, Input.WIND, new Span(NOW, NOW + 1), NOW));
        assertThat(agenda.due(Duty.Phase.SAMPLES, quiet, Agenda.Scope.LIVE, 1000))
                .isEmpty();
        assertThat(agenda.due(Duty.Phase.SAMPLES, quiet, Agenda.Scope.DUE, 1000))
                .isNotEmpty();

        send(agenda, catalogue, "a", NOW);
        assertThat(agenda.due(Duty.Phase.SAMPLES, quiet, Agenda.Scope.LIVE, 1000))
                .extracting(item -> item.duty().task())
                .contains("lidar-variance");
        assertThat(all(agenda)).doesNotHaveDuplicates();
    }

    @Test
    void theWindThatComesAfterAPauseDoesNotStartTheWaitAgain() {
        Catalogue catalogue = lidar();
        Agenda agenda = new Agenda(ledger, catalogue, false, NOW);
        long quiet = NOW + 90 * Span.SECOND;
        send(agenda, catalogue, "a", NOW);
        List<Agenda.Item> due = agenda.due(Duty.Phase.SAMPLES, quiet, Agenda.Scope.LIVE, 1000);
        catalogue.of("s", "a").forEach(duty -> agenda.touch(duty, Input.WIND, new Span(NOW, NOW + 1), quiet));
        assertThat(agenda.due(Duty.Phase.SAMPLES, quiet, Agenda.Scope.LIVE, 1000))
                .isNotEmpty()
                .isEqualTo(due);
    }

    @Test
    void aRevisionOfThePresentGoesBeforeAnArchive() {
        Catalogue catalogue = lidar();
        Agenda agenda = new Agenda(ledger, catalogue, false, NOW);
        send(agenda, catalogue, "a", LAST_WEEK);
        catalogue.of("s", "a").forEach(duty -> agenda.touch(duty, Input.WIND, new Span(NOW, NOW + 1), NOW));
        assertThat(all(agenda).get(0).period().end()).isGreaterThan(NOW - Span.HOUR);
    }

    @Test
    void aPauseMakesAPeriodDueOnlyIfNoBarrierWillCome() {
        Catalogue catalogue = catalogue("height: 2");
        for (boolean drained : new boolean[] {false, true}) {
            Agenda agenda = new Agenda(ledger, catalogue, drained, NOW);
            send(agenda, catalogue, "a", LAST_WEEK);
            assertThat(agenda.due(Duty.Phase.SAMPLES, NOW + Span.HOUR, Agenda.Scope.DUE, 1000)
                            .isEmpty())
                    .isEqualTo(drained);
        }
    }

    @Test
    void pendingWorkOutlastsAChangedWindowAndASecondRestart() {
        Catalogue before = catalogue("height: 2");
        send(new Agenda(ledger, before, false, NOW), before, "a", LAST_WEEK + 15 * Span.MINUTE);

        Catalogue after = catalogue("methods: {probe-fit: {window: 1800}}");
        Agenda restarted = new Agenda(ledger, after, false, NOW);
        restarted.done(all(restarted).get(0));

        assertThat(all(new Agenda(ledger, after, false, NOW)))
                .filteredOn(item -> item.duty().task().equals("probe-fit"))
                .extracting(Agenda.Item::period)
                .containsExactly(new Span(LAST_WEEK, LAST_WEEK + 30 * Span.MINUTE));
    }
}
