package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.common.KafkaException;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kafka or the state folder loses data. A stare has six rays in a minute. */
class LossesTest extends CorrectionFixture {
    @Test
    void newTopicsAreFilledFromWatchedFilesAndUploadsButNotWithWhatIsForgotten() throws Exception {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        upload("b.hpl", file(12, 18));
        request(Requests.FORGET, "", minutes(1, 2));
        awaitCorrected("a.hpl");
        service.close();
        kafka = producer(true);
        view = new FakeKafkaView();
        view.id = "second";
        restart(BRISK, FILES);
        expectStanding("in/a.hpl 0", "upload://b.hpl 2");
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl", "upload://b.hpl"));
    }

    @Test
    void aLostTailSendsOnlyItsFilesAgain() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        long end = sent(LidarBlock.class).size();
        deliver("b.hpl", file(12, 24));
        service.close();
        kafka.clear();
        view.ends.put(Topic.RAW_LIDAR, end + 1);
        restart(new IngestTimings(10, 20, 150, 600_000, 1000), FILES);
        expectStanding("in/b.hpl 2", "in/b.hpl 3");
        awaitCorrected("a.hpl", "b.hpl");
        assertThat(outcomes()).containsOnlyKeys("in/b.hpl");
    }

    @Test
    void aLostWithdrawalIsSentAgain() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        deliver("a.hpl", file(0, 6));
        service.close();
        view.ends.put(Topic.RAW_LIDAR, sent(LidarBlock.class).size() - 1L);
        kafka.clear();
        restart(new IngestTimings(10, 20, 150, 600_000, 1000), FILES);
        eventually(() -> assertThat(minutesSent()).containsExactly(0, 1));
        assertThat(standing()).containsExactly("in/a.hpl 0");
    }

    @Test
    void anOffsetThatIsGivenTwiceShowsALossThatNewRecordsHide() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        service.close();
        // This one starts at offset 0, while the partition's end stays high, as if other sites had filled it.
        kafka = producer(true);
        restart(BRISK, FILES);
        write("b.hpl", file(12, 18));
        expectStanding("in/a.hpl 0", "in/a.hpl 1", "in/b.hpl 2");
    }

    @Test
    void nothingIsSentBeforeKafkaHasBeenChecked() throws IOException {
        view.describeFault = new KafkaException("no broker");
        Files.createDirectories(folder.resolve("in"));
        write("a.hpl", file(0, 6));
        restart(BRISK, FILES);
        eventually(() ->
                assertThat(service.ready() && service.lastFault().isPresent()).isTrue());
        Awaitility.await()
                .during(Duration.ofMillis(200))
                .until(() -> kafka.history().isEmpty());
        view.describeFault = null;
        expectStanding("in/a.hpl 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4096})
    void stateFilesThatAPowerCutLeftEmptyOrFullOfZerosOnlyCauseSendingAgain(int zeros) throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(6, 12));
        service.close();
        kafka.clear();
        Files.write(ledger("a.hpl"), new byte[zeros]);
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        assertThat(standing()).containsExactly("in/a.hpl 0");
        service.close();
        kafka.clear();
        Files.write(ledger("a.hpl").resolveSibling("orders"), new byte[zeros]);
        restart(BRISK, FILES);
        expectStanding("in/a.hpl 0", "in/b.hpl 1");
    }

    @Test
    void keptUploadsAreSentAgainIfTheStateFolderIsLost() throws Exception {
        restart(BRISK, FILES);
        upload("a.hpl", file(0, 6));
        service.close();
        kafka.clear();
        Files.move(folder.resolve("state"), folder.resolve("lost"));
        restart(BRISK, FILES);
        expectStanding("upload://a.hpl 0");
    }

    @Test
    void filesWaitForTheTopicOfOutcomesButNotForThatOfRequests() throws IOException {
        view.absent.addAll(List.of(Topic.RAW_FILES, Topic.REQUESTS));
        restart(BRISK, FILES);
        write("a.hpl", file(0, 6));
        eventually(() -> assertThat(service.lastFault())
                .hasValueSatisfying(
                        fault -> assertThat(fault).hasMessageContaining("raw.files does not exist, so files wait")));
        view.absent.remove(Topic.RAW_FILES);
        expectStanding("in/a.hpl 0");
    }

    @Test
    void anInstrumentDoesNotWaitForTheCheckOfTheNext() throws IOException {
        // The second instrument's orders cannot be written.
        Files.createDirectories(folder.resolve("state/ingest/sites/closed/halo.files/orders.new/taken"));
        start(BRISK);
        write("a.hpl", file(0, 6));
        expectStanding("in/a.hpl 0");
    }
}
