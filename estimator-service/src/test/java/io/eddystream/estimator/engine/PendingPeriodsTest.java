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

class PendingPeriodsTest {
    private static final long NOW = Instant.parse("2024-06-10T12:00:00Z").toEpochMilli();
    private static final long LAST_WEEK = NOW - 7 * Span.DAY;

    private final KeyValueStore<Bytes, byte[]> index =
            Stores.inMemoryKeyValueStore("ledger").get();

    @BeforeEach
    void open(@TempDir File folder) {
        Properties settings = new Properties();
        index.init(new MockProcessorContext<>(settings, new TaskId(0, 0), folder).getStateStoreContext(), index);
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

    private static void send(PendingPeriods pending, Catalogue catalogue, String sonic, long minute) {
        catalogue
                .of("s", sonic)
                .forEach(assignment ->
                        pending.markChanged(assignment, Input.SAMPLES, new Span(minute, minute + Span.MINUTE), NOW));
    }

    private static List<PendingPeriods.AssignedPeriod> all(PendingPeriods pending) {
        return pending.due(MethodAssignment.Phase.SAMPLES, NOW, PendingPeriods.Scope.ALL, 1000);
    }

    @Test
    void liveAndShortPeriodsGoFirstAndMethodsThatShareBlocksGoTogether() {
        Catalogue catalogue = catalogue("height: 2");
        PendingPeriods pending = new PendingPeriods(index, catalogue, false, NOW);
        send(pending, catalogue, "a", LAST_WEEK);
        send(pending, catalogue, "a", NOW);
        send(pending, catalogue, "b", NOW);
        assertThat(all(pending).stream()
                        .map(item -> item.period().end() < NOW - Span.DAY
                                ? "archive"
                                : item.assignment().subject() + " "
                                        + item.assignment().task())
                        .distinct())
                .containsExactly(
                        "a sonic-structure",
                        "b sonic-structure",
                        "a sonic-spectrum",
                        "a probe-fit",
                        "a variances",
                        "b sonic-spectrum",
                        "b probe-fit",
                        "b variances",
                        "a flux",
                        "b flux",
                        "archive");
    }

    @Test
    void aLaterWindRevisesAtLeisureButSamplesArePressing() {
        Catalogue catalogue = lidar();
        PendingPeriods pending = new PendingPeriods(index, catalogue, false, NOW);
        long quiet = NOW + 2 * Span.MINUTE;
        catalogue
                .of("s", "a")
                .forEach(assignment -> pending.markChanged(assignment, Input.WIND, new Span(NOW, NOW + 1), NOW));
        assertThat(pending.due(MethodAssignment.Phase.SAMPLES, quiet, PendingPeriods.Scope.LIVE, 1000))
                .isEmpty();
        assertThat(pending.due(MethodAssignment.Phase.SAMPLES, quiet, PendingPeriods.Scope.DUE, 1000))
                .isNotEmpty();

        send(pending, catalogue, "a", NOW);
        assertThat(pending.due(MethodAssignment.Phase.SAMPLES, quiet, PendingPeriods.Scope.LIVE, 1000))
                .extracting(item -> item.assignment().task())
                .contains("lidar-variance");
        assertThat(all(pending)).doesNotHaveDuplicates();
    }

    @Test
    void theWindThatComesAfterAPauseDoesNotStartTheWaitAgain() {
        Catalogue catalogue = lidar();
        PendingPeriods pending = new PendingPeriods(index, catalogue, false, NOW);
        long quiet = NOW + 90 * Span.SECOND;
        send(pending, catalogue, "a", NOW);
        List<PendingPeriods.AssignedPeriod> due =
                pending.due(MethodAssignment.Phase.SAMPLES, quiet, PendingPeriods.Scope.LIVE, 1000);
        catalogue
                .of("s", "a")
                .forEach(assignment -> pending.markChanged(assignment, Input.WIND, new Span(NOW, NOW + 1), quiet));
        assertThat(pending.due(MethodAssignment.Phase.SAMPLES, quiet, PendingPeriods.Scope.LIVE, 1000))
                .isNotEmpty()
                .isEqualTo(due);
    }

    @Test
    void aRevisionOfThePresentGoesBeforeAnArchive() {
        Catalogue catalogue = lidar();
        PendingPeriods pending = new PendingPeriods(index, catalogue, false, NOW);
        send(pending, catalogue, "a", LAST_WEEK);
        catalogue
                .of("s", "a")
                .forEach(assignment -> pending.markChanged(assignment, Input.WIND, new Span(NOW, NOW + 1), NOW));
        assertThat(all(pending).get(0).period().end()).isGreaterThan(NOW - Span.HOUR);
    }

    @Test
    void aPauseMakesAPeriodDueOnlyIfNoBarrierWillCome() {
        Catalogue catalogue = catalogue("height: 2");
        for (boolean drained : new boolean[] {false, true}) {
            PendingPeriods pending = new PendingPeriods(index, catalogue, drained, NOW);
            send(pending, catalogue, "a", LAST_WEEK);
            assertThat(pending.due(MethodAssignment.Phase.SAMPLES, NOW + Span.HOUR, PendingPeriods.Scope.DUE, 1000)
                            .isEmpty())
                    .isEqualTo(drained);
        }
    }

    @Test
    void pendingWorkOutlastsAChangedWindowAndASecondRestart() {
        Catalogue before = catalogue("height: 2");
        send(new PendingPeriods(index, before, false, NOW), before, "a", LAST_WEEK + 15 * Span.MINUTE);

        Catalogue after = catalogue("methods: {probe-fit: {window: 1800}}");
        PendingPeriods restarted = new PendingPeriods(index, after, false, NOW);
        restarted.done(all(restarted).get(0));

        assertThat(all(new PendingPeriods(index, after, false, NOW)))
                .filteredOn(item -> item.assignment().task().equals("probe-fit"))
                .extracting(PendingPeriods.AssignedPeriod::period)
                .containsExactly(new Span(LAST_WEEK, LAST_WEEK + 30 * Span.MINUTE));
    }
}
