package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.rays;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.junit.jupiter.api.Test;

/** Requests to send again, to forget and to restore. A stare has six rays in a minute. */
class RequestsTest extends CorrectionFixture {
    @Test
    void aBurstOfRequestsReadsEachFileOnceAndSendsOnlyTheirMinutes() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 36));
        deliver("b.hpl", file(36, 42));
        service.close();
        kafka.clear();
        for (int i = 0; i < 100; i++) {
            request(Requests.RESEND, "", minutes(1, 2));
            request(Requests.REPROCESS, "", minutes(4, 5));
        }
        restart(BRISK, FILES);
        awaitCorrected("a.hpl", "b.hpl");
        assertThat(minutesSent()).containsExactly(1, 4);
        assertThat(sent(FileOutcome.class)).hasSize(1);
    }

    @Test
    void requestsFromBeforeTheFirstStartForOthersOrForAMethodSendNothing() throws IOException {
        request(Requests.FORGET, "", Span.ALWAYS);
        request(Requests.RESEND, "", Span.ALWAYS);
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 18));
        kafka.clear();
        view.publish(Requests.of(Requests.RESEND, "s", "other", Span.ALWAYS, "a test"));
        Request method = Requests.of(Requests.REPROCESS, "s", "", Span.ALWAYS, "a test");
        method.setMethod("wind");
        view.publish(method);
        view.requests.add(new byte[] {1, 2, 3});
        view.publish(Requests.of(Requests.RESEND, "s", "", minutes(2, 3), "a test"));
        awaitCorrected("a.hpl");
        assertThat(minutesSent()).containsExactly(2);
    }

    @Test
    void aGrowingFileIsSentAgainOnRequest() throws IOException {
        restart(PATIENT, FILES);
        write("a.hpl", file(0, 20));
        expectRays(numbers(0, 20));
        kafka.clear();
        request(Requests.RESEND, "", minutes(1, 2));
        eventually(() -> assertThat(minutesSent()).contains(1).doesNotContain(0, 2));
    }

    @Test
    void aForgottenFileStaysAwayThroughEditsAndRequestsUntilItIsRestored() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        deliver("b.hpl", file(12, 18));
        request(Requests.FORGET, "in/a.hpl", Span.ALWAYS);
        expectStanding("in/b.hpl 2");
        request(Requests.RESEND, "", Span.ALWAYS);
        awaitCorrected("a.hpl", "b.hpl");
        restart(BRISK, FILES + ", clock: '-01:00'");
        expectStanding("in/b.hpl 62");
        awaitCorrected("a.hpl", "b.hpl");
        assertThat(standing()).containsExactly("in/b.hpl 62");
        assertThat(outcomes()).containsOnlyKeys("in/b.hpl");
        service.close();
        request(Requests.RESTORE, "in/a.hpl", Span.ALWAYS);
        restart(BRISK, FILES + ", clock: '-01:00'");
        expectStanding("in/a.hpl 60", "in/a.hpl 61", "in/b.hpl 62");
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl", "in/b.hpl"));
    }

    @Test
    void aFileThatReplacesAForgottenOneIsSentEvenIfIngestWasStopped() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 12));
        service.close();
        request(Requests.FORGET, "in/a.hpl", Span.ALWAYS);
        write("a.hpl", file(1, 12));
        restart(BRISK, FILES);
        awaitFinished("a.hpl");
        awaitCorrected("a.hpl");
        assertThat(Stares.standing(sent(LidarBlock.class))).isEqualTo(numbers(1, 12));
    }

    @Test
    void aGrowingFileSendsItsNewMinutesAndItsForgottenSamplesFollowAMendedClock() throws IOException {
        restart(PATIENT, FILES);
        write("a.hpl", file(0, 12));
        expectRays(numbers(0, 12));
        request(Requests.FORGET, "", Span.ALWAYS);
        expectStanding();
        awaitCorrected();
        append("a.hpl", rays(12, 18));
        expectStanding("in/a.hpl 2");
        restart(PATIENT, FILES + ", clock: '+00:01'");
        expectStanding("in/a.hpl 1");
        expectRays(numbers(12, 18));
    }

    @Test
    void aPeriodIsForgottenAndRestoredInPartsAlsoWhereItsFileHasGone() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 18));
        deliver("b.hpl", file(18, 30));
        Files.delete(path("b.hpl"));
        request(Requests.FORGET, "", minutes(1, 4));
        expectStanding("in/a.hpl 0", "in/b.hpl 4");
        request(Requests.RESTORE, "", minutes(2, 3));
        expectStanding("in/a.hpl 0", "in/a.hpl 2", "in/b.hpl 4");
        assertThat(outcomes()).containsOnlyKeys("in/a.hpl", "in/b.hpl");
    }

    @Test
    void oneEntryOfAnArchiveAndARefusedFileCanBeForgotten() throws IOException {
        restart(BRISK, FILES);
        Files.write(path("a.hpl.zip"), zip("x", file(0, 6), "y", file(6, 12)));
        awaitFinished("a.hpl.zip");
        deliver("b.hpl", "no lidar wrote this\n");
        request(Requests.FORGET, "in/a.hpl.zip!y", Span.ALWAYS);
        request(Requests.FORGET, "in/b.hpl", Span.ALWAYS);
        request(Requests.RESEND, "", Span.ALWAYS);
        awaitCorrected("a.hpl.zip", "b.hpl");
        assertThat(standing()).containsExactly("in/a.hpl.zip!x 0");
        assertThat(outcomes()).containsOnlyKeys("in/a.hpl.zip!x");
        request(Requests.RESTORE, "in/b.hpl", Span.ALWAYS);
        eventually(() -> assertThat(outcomes()).containsOnlyKeys("in/a.hpl.zip!x", "in/b.hpl"));
    }

    @Test
    void anUploadIsDeletedOnlyIfAllOfItIsForgotten() throws Exception {
        restart(BRISK, FILES);
        upload("a.hpl", file(0, 6));
        upload("b.hpl", file(6, 18));
        request(Requests.FORGET, "", minutes(0, 2));
        awaitCorrected();
        assertThat(standing()).containsExactly("upload://b.hpl 2");
        assertThat(keptUploads()).containsExactly("upload://b.hpl");
        upload("a.hpl", file(0, 6));
        upload("b.hpl", file(6, 24));
        expectStanding("upload://a.hpl 0", "upload://b.hpl 2", "upload://b.hpl 3");
    }

    @Test
    void anInstrumentThatHasLeftTheNetworkFileKeepsItsStateUntilItIsForgotten() throws Exception {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        upload("b.hpl", file(6, 12));
        service.close();
        kafka.clear();
        start(BRISK, NetworkFile.parse("sites: [{id: t, instruments: [{id: nw, model: csat3}]}]", folder));
        request(Requests.RESEND, "", Span.ALWAYS);
        awaitCorrected();
        assertThat(ledger("a.hpl")).exists();
        view.publish(Requests.of(Requests.FORGET, "s", "", Span.ALWAYS, "a test"));
        eventually(() -> assertThat(ledger("a.hpl").getParent()).doesNotExist());
        assertThat(keptUploads()).isEmpty();
        assertThat(kafka.history()).isEmpty();
    }

    @Test
    void filesAreSentWithoutTheRightToReadRequests() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        service.close();
        request(Requests.FORGET, "", Span.ALWAYS);
        view.pollFault = new TopicAuthorizationException(Set.of("eddystream.requests"));
        restart(BRISK, FILES);
        deliver("b.hpl", file(6, 12));
        assertThat(standing()).containsExactly("in/a.hpl 0", "in/b.hpl 1");
        assertThat(service.lastFault()).isEmpty();
    }

    private List<String> keptUploads() {
        return new KeptUploads(folder.resolve("state"))
                .files("s", "halo").stream().map(InputFile::name).toList();
    }
}
