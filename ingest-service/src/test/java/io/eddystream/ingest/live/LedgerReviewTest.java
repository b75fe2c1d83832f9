package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.LidarBlock;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** What an edit withdraws of files that are gone or no longer matched. A stare has six rays in a minute. */
class LedgerReviewTest extends CorrectionFixture {
    private static final String LATER = ", clock: '-01:00'";

    @Test
    void nothingIsWithdrawnUntilAnEditedPatternMatchesAFile() throws Exception {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        upload("u.hpl", file(12, 18));
        restartAndReview("files: 'in/b*'");
        assertThat(standing()).contains("in/a.hpl 0");
        write("b.hpl", file(6, 12));
        expectStanding("in/b.hpl 1", "upload://u.hpl 2");
    }

    @Test
    void aRotatedFileIsWithdrawnWithItsNameOnlyIfItCanComeBack() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        Files.delete(path("a.hpl"));
        deliver("a.hpl", file(6, 12));
        Files.move(path("a.hpl"), path("a.hpl.1"));
        deliver("a.hpl", file(12, 18));
        awaitFinished("a.hpl.1");
        deliver("b.hpl", file(18, 24));
        restart(BRISK, "files: 'in/b*'");
        expectStanding("in/a.hpl 0", "in/b.hpl 3");
        restart(BRISK, FILES);
        expectStanding("in/a.hpl 0", "in/a.hpl.1 1", "in/a.hpl#2024-06-10T12:02:00Z 2", "in/b.hpl 3");
    }

    @Test
    void anEarlierPatternThatCannotBeListedHoldsUpNoOther() throws IOException {
        restart(BRISK, "files: ['in/[x', 'in/a*', 'in/b*']");
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(6, 12));
        restart(BRISK, "files: 'in/b*'");
        expectStanding("in/b.hpl 1");
    }

    @Test
    void aForgottenDuplicateIsNoCopy() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(0, 6));
        request(Requests.FORGET, "in/b.hpl", Span.ALWAYS);
        awaitCorrected();
        Files.delete(path("a.hpl"));
        restart(BRISK, FILES + LATER);
        awaitOtherSettings("b.hpl");
        assertThat(standing()).containsExactly("in/a.hpl 0");
    }

    @Test
    void otherSamplesOfTheSameTimesAreNoCopy() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(0, 6).replace("1.5", "1.6"));
        Files.delete(path("a.hpl"));
        restart(BRISK, FILES + LATER);
        awaitOtherSettings("b.hpl");
        assertThat(standing()).containsExactly("in/a.hpl 0", "in/b.hpl 60");
    }

    /** The review precedes every correction, so it is over once the upload has been sent again. */
    private void restartAndReview(String keys) throws IOException {
        service.close();
        int before = sent(LidarBlock.class).size();
        request(Requests.RESEND, "upload://u.hpl", Span.ALWAYS);
        restart(BRISK, keys);
        eventually(() -> assertThat(minutesSent().stream().skip(before)).contains(2));
    }

    private void awaitOtherSettings(String name) {
        eventually(() -> assertThat(LedgerHeader.read(ledger(name)).settings).isPositive());
    }
}
