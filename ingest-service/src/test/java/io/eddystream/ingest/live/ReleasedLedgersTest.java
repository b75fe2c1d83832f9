package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.rays;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A state folder as release 0.1.0 left it, with a finished file of two minutes and a file named {@code resend}. */
class ReleasedLedgersTest extends CorrectionFixture {
    @BeforeEach
    void writeState() throws IOException {
        Files.createDirectories(folder.resolve("in"));
        Files.createDirectories(ledger("a.hpl").getParent());
        write("a.hpl", file(0, 12));
        // The release's blocks have taken the first offset.
        assertThat(kafka.send(new ProducerRecord<>("eddystream.raw.lidar", "s/halo", new byte[0])))
                .isDone();
        kafka.clear();
        long generation =
                Files.createFile(folder.resolve("state/ingest/resend")).toFile().lastModified();
        Files.writeString(ledger("a.hpl"), """
                done %d,%s,%d 1718020910000 ;
                suffix  ;
                span 1718020800000 1718020910000 ;
                block 1718020800000 0 12345  ;
                block 1718020860000 0 67891  ;
                """.formatted(
                        Files.size(path("a.hpl")),
                        Files.getLastModifiedTime(path("a.hpl")).toInstant(),
                        generation));
    }

    @Test
    void anUpgradeSendsNothingAndALaterEditWithdrawsTheOldBlocks() throws IOException {
        restart(BRISK, FILES);
        deliver("b.hpl", file(12, 18));
        awaitCorrected("a.hpl");
        assertThat(outcomes()).containsOnlyKeys("in/b.hpl");
        restart(BRISK, FILES + ", clock: '-01:00'");
        expectStanding("in/a.hpl 60", "in/a.hpl 61", "in/b.hpl 62");
        eventually(() -> assertThat(withdrawn()).containsExactlyInAnyOrder(0L, 1L, 2L));
    }

    @Test
    void topicsThatNeverHadARecordAreFilled() throws IOException {
        view.ends.put(Topic.RAW_LIDAR, 0L);
        restart(new IngestTimings(10, 20, 150, 600_000, 1000), FILES);
        expectStanding("in/a.hpl 0", "in/a.hpl 1");
    }

    @Test
    void aRequestFromBeforeTheUpgradedStartIsApplied() throws IOException {
        request(Requests.FORGET, "", minutes(0, 1));
        request(Requests.RESEND, "", Span.ALWAYS);
        restart(BRISK, FILES);
        awaitCorrected("a.hpl");
        assertThat(withdrawn()).containsExactly(0L);
        assertThat(standing()).containsExactly("in/a.hpl 1");
    }

    @Test
    void anExportOfTheLastMinutesStillWithdrawsNothing() throws IOException {
        write("a.hpl", file(6, 18));
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        assertThat(withdrawn()).isEmpty();
    }

    @Test
    void aFileThatHasGrownSendsOnlyItsLastMinuteAndTheNewOnes() throws IOException {
        append("a.hpl", rays(12, 18));
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        assertThat(minutesSent()).containsExactly(1, 2);
    }

    @Test
    void soDoesAnUnfinishedFileWhoseFirstReadingIsStopped() throws IOException {
        leaveUnfinished();
        MockProducer<String, byte[]> acknowledging = kafka;
        kafka = producer(false);
        restart(BRISK, FILES);
        eventually(() -> assertThat(minutesSent()).startsWith(1));
        service.close();
        // The kill has cut off the new digest of the first minute.
        List<String> lines = new ArrayList<>(Files.readAllLines(ledger("a.hpl")));
        lines.removeIf(line -> line.matches("block " + NOON + " 0 -?\\d{2,} .*"));
        Files.write(ledger("a.hpl"), lines);
        kafka = acknowledging;
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        assertThat(minutesSent()).containsOnly(1);
    }

    @Test
    void anUnfinishedFileIsSentWholeIfItStartsOtherwise() throws IOException {
        leaveUnfinished();
        write("a.hpl", file(1, 18));
        restart(BRISK, FILES);
        expectRays(numbers(1, 18));
    }

    @Test
    void anUnfinishedFileIsSentWholeIfItsTopicIsEmpty() throws IOException {
        leaveUnfinished();
        view.ends.put(Topic.RAW_LIDAR, 0L);
        restart(new IngestTimings(10, 20, 150, 600_000, 1000), FILES);
        expectRays(numbers(0, 12));
    }

    @Test
    void aFileThatWasRewrittenAtTheSameSizeIsSentWhole() throws IOException {
        write("a.hpl", file(0, 12).replace("1.5", "1.6"));
        Files.setLastModifiedTime(path("a.hpl"), FileTime.fromMillis(NOON));
        restart(BRISK, FILES);
        expectRays(numbers(0, 12));
    }

    @Test
    void whatIsForgottenOfAnUnfinishedFileStaysAway() throws IOException {
        leaveUnfinished();
        request(Requests.FORGET, "", minutes(1, 2));
        append("a.hpl", rays(12, 18));
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        assertThat(withdrawn()).containsExactly(1L);
        assertThat(standing()).containsExactly("in/a.hpl 2");
    }

    private void leaveUnfinished() throws IOException {
        Files.setLastModifiedTime(folder.resolve("state/ingest/resend"), FileTime.fromMillis(NOON));
        Files.writeString(ledger("a.hpl"), Files.readString(ledger("a.hpl")).replaceFirst("done .*", "open ;"));
    }

    private List<Long> withdrawn() {
        return sent(LidarBlock.class).stream()
                .filter(block -> block.getGroups().isEmpty())
                .map(block -> (block.getId().getMinute().toEpochMilli() - NOON) / Span.MINUTE)
                .toList();
    }
}
