package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.rays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.LidarBlock;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

/** Restarts with an edited network file. A stare has six rays in a minute. */
class EditedSettingsTest extends CorrectionFixture {
    private static final String AN_HOUR_AHEAD = FILES + ", clock: '+01:00'";
    private static final String AN_HOUR_BEHIND = FILES + ", clock: '-01:00'";

    @Test
    void everyBlockStatesItsSettingsAndAMendedClockLeavesNoneAtTheWrongTime() throws IOException {
        restart(BRISK, AN_HOUR_AHEAD);
        deliver("a.hpl", file(0, 12));
        expectStanding("in/a.hpl -60", "in/a.hpl -59");
        int before = sent(LidarBlock.class).size();
        restart(BRISK, FILES);
        // The file now starts after its earlier end, as the next file of a rotation does.
        expectStanding("in/a.hpl 0", "in/a.hpl 1");
        long stamp = SettingsTimeline.of(network(FILES).instruments().get(0))
                .reading()
                .checksumAt(NOON);
        assertThat(sent(LidarBlock.class).stream().skip(before))
                .hasSize(4)
                .allMatch(block -> block.getId().getReadWith() == stamp);
    }

    @Test
    void aClockThatMovesAFileByLessThanItsLengthWithdrawsItsOldStart() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 18));
        restart(BRISK, FILES + ", clock: '-00:01'");
        expectStanding("in/a.hpl 1", "in/a.hpl 2", "in/a.hpl 3");
    }

    @Test
    void aFileThatIsGrowingIsCorrectedAndFollowedOn() throws IOException {
        restart(PATIENT, FILES);
        write("a.hpl", file(0, 9));
        expectRays(numbers(0, 9));
        service.close();
        append("a.hpl", rays(9, 12));
        restart(PATIENT, AN_HOUR_BEHIND);
        expectStanding("in/a.hpl 60", "in/a.hpl 61");
        append("a.hpl", rays(12, 15));
        expectStanding("in/a.hpl 60", "in/a.hpl 61", "in/a.hpl 62");
    }

    @Test
    void aFileThatIsNowRefusedLosesItsBlocks() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        service.close();
        start(
                BRISK,
                NetworkFile.parse(
                        "sites: [{id: s, instruments: [{id: halo, model: windcube-v2, " + FILES + "}]}]", folder));
        expectStanding();
        eventually(() -> assertThat(outcomes().get("in/a.hpl").getStatus()).isEqualTo("refused"));
    }

    @Test
    void aFileThatWasEmptiedOrHasGoneKeepsItsBlocks() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(6, 12));
        deliver("c.hpl", file(12, 18));
        deliver("a.hpl", Stares.HEADER);
        Files.delete(path("b.hpl"));
        restart(BRISK, AN_HOUR_BEHIND);
        expectStanding("in/a.hpl 0", "in/b.hpl 1", "in/c.hpl 62");
        write("b.hpl", file(6, 12));
        expectStanding("in/a.hpl 0", "in/b.hpl 61", "in/c.hpl 62");
    }

    @Test
    void aCorrectionThatIsStoppedHalfWayAndEditedAgainLeavesOnlyTheLastTimes() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 30));
        MockProducer<String, byte[]> acknowledging = kafka;
        kafka = producer(false);
        restart(BRISK, AN_HOUR_AHEAD);
        eventually(() -> assertThat(sent(LidarBlock.class)).isNotEmpty());
        service.close();
        // Kafka took these, though ingest never heard so.
        kafka.history().forEach(record -> assertThat(acknowledging.send(record)).isDone());
        kafka = acknowledging;
        restart(BRISK, AN_HOUR_BEHIND);
        expectStanding("in/a.hpl 60", "in/a.hpl 61", "in/a.hpl 62", "in/a.hpl 63", "in/a.hpl 64");
    }

    @Test
    void aChangeFromADateSendsOnlyItsMinutes() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 24));
        kafka.clear();
        restart(BRISK, FILES + ", changes: [{from: '2024-06-10T12:02Z', pulses: 20000}]");
        eventually(() -> assertThat(sent(FileOutcome.class)).isNotEmpty());
        assertThat(minutesSent()).containsExactly(2, 3);
    }

    @Test
    void anEditThatDoesNotBearOnReadingOrdersNothing() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        kafka.clear();
        restart(BRISK, FILES + ", min-range: 90");
        deliver("b.hpl", file(6, 12));
        assertThat(outcomes()).containsOnlyKeys("in/b.hpl");
        assertThat(LedgerHeader.read(ledger("b.hpl")).generation).isZero();
    }

    @Test
    void theBlocksFromBeforeARotationGoWhenTheRenamedFileIsCorrected() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        Files.move(path("a.hpl"), path("a.hpl.1"));
        deliver("a.hpl", file(12, 18));
        awaitFinished("a.hpl.1");
        restart(BRISK, AN_HOUR_BEHIND);
        expectStanding("in/a.hpl.1 60", "in/a.hpl.1 61", "in/a.hpl#2024-06-10T12:02:00Z 62");
    }

    @Test
    void aKeptUploadIsCorrected() throws Exception {
        restart(BRISK, FILES);
        upload("a.hpl", file(0, 12));
        restart(BRISK, AN_HOUR_BEHIND);
        expectStanding("upload://a.hpl 60", "upload://a.hpl 61");
    }

    @Test
    void aFileThatAnEditedPatternNoLongerMatchesIsWithdrawnUnlessItHasGone() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(6, 12));
        deliver("c.hpl", file(12, 18));
        Files.delete(path("c.hpl"));
        kafka.sendException = new TopicAuthorizationException("not yet");
        restart(BRISK, "files: 'in/a*'");
        eventually(() -> assertThat(service.lastFault()).isPresent());
        service.close();
        kafka.sendException = null;
        restart(BRISK, "files: 'in/a*'");
        expectStanding("in/a.hpl 0", "in/c.hpl 2");
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl", "in/c.hpl"));
        restart(BRISK, FILES);
        expectStanding("in/a.hpl 0", "in/b.hpl 1", "in/c.hpl 2");
    }

    @Test
    void anEntryThatLeavesItsArchiveLosesItsOutcome() throws IOException {
        restart(BRISK, FILES);
        Files.write(path("a.hpl.zip"), zip("x", file(0, 6), "y", file(6, 12)));
        awaitFinished("a.hpl.zip");
        Files.write(path("a.hpl.zip"), zip("x", file(0, 6)));
        expectStanding("in/a.hpl.zip!x 0");
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl.zip!x"));
    }

    @Test
    void aCorrectionWaitsForServicesThatLagButNewFilesDoNot() throws IOException {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try {
            restart(BRISK, FILES);
            deliver("a.hpl", file(0, 6 * 150));
            kafka.clear();
            view.committed.put("qc", 0L);
            // With this retry time, no service counts as stopped.
            restart(new IngestTimings(10, 20, 150, 600_000, 1000), AN_HOUR_BEHIND);
            eventually(() -> assertThat(view.lagChecks).hasValueGreaterThan(1));
            deliver("b.hpl", file(1200, 1206));
            assertThat(standing()).hasSize(101).contains("in/b.hpl 260");
            Gauge left = registry.get("eddystream.ingest.correction.files").gauge();
            assertThat(left.value()).isOne();
            view.committed.putAll(Map.of("qc", FakeKafkaView.FAR - 1, "estimator-lidar", FakeKafkaView.FAR - 1));
            eventually(() -> assertThat(left.value()).isZero());
            assertThat(standing()).hasSize(151);
        } finally {
            Metrics.removeRegistry(registry);
        }
    }

    @Test
    void aCorrectionGoesOnWithoutAServiceThatHasStopped() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6 * 150));
        view.committed.put("qc", 0L);
        restart(BRISK, AN_HOUR_BEHIND);
        eventually(() -> assertThat(standing()).hasSize(150).contains("in/a.hpl 209"));
    }

    @Test
    void aReadThatFailsDuringACorrectionWithdrawsNothingAndIsRepeated() throws IOException {
        restart(BRISK, FILES);
        Files.write(path("a.hpl.zip"), zip("x", file(0, 6), "y", file(6, 12)));
        awaitFinished("a.hpl.zip");
        service.close();
        InstrumentState state =
                new InstrumentState(network(AN_HOUR_BEHIND).instruments().get(0), folder.resolve("state/ingest"));
        state.applySettings();
        state.orderFile().saveChanges();
        FileStamp stamp = FileStamp.of(path("a.hpl.zip")).orElseThrow();
        try (SharedProducer shared = new SharedProducer(KafkaSettings.of("unused", folder), () -> kafka)) {
            WholeFile whole = new WholeFile(state, "in/a.hpl.zip", path("a.hpl.zip"), shared);
            // An interrupt closes the archive's channel, so its second entry cannot be read.
            assertThatThrownBy(() -> whole.sendChanges(
                            stamp, sender -> Thread.currentThread().interrupt(), reports -> true))
                    .isInstanceOf(ClosedByInterruptException.class);
        } finally {
            Thread.interrupted();
        }
        assertThat(standing()).contains("in/a.hpl.zip!y 1");
        restart(BRISK, AN_HOUR_BEHIND);
        expectStanding("in/a.hpl.zip!x 60", "in/a.hpl.zip!y 61");
    }

    @Test
    void aFailedSystemCallIsThrownAndDamagedContentIsReported() throws IOException {
        restart(BRISK, FILES);
        Instrument lidar = network(FILES).instruments().get(0);
        assertThatThrownBy(() -> Formats.readOrThrow(folder, "a folder", lidar, (id, block) -> {}))
                .isInstanceOf(IOException.class);
        Path cut = Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip("x", file(0, 60)), 200));
        assertThat(Formats.readOrThrow(cut, "cut.zip", lidar, (id, block) -> {}))
                .anyMatch(FileReport::lostInput);
    }
}
