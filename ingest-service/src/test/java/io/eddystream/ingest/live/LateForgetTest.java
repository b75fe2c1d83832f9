package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.io.IOException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request to forget that reaches ingest after newer data. A stare has six rays in a minute. */
class LateForgetTest extends CorrectionFixture {
    @Test
    void filesAndUploadsThatCameAfterTheRequestStay() throws Exception {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 6));
        deliver("b.hpl", file(6, 12));
        Request request = Requests.of(Requests.FORGET, "s", "halo", Span.ALWAYS, "a test");
        eventually(() -> assertThat(System.currentTimeMillis())
                .isGreaterThan(request.getTime().toEpochMilli()));
        append("a.hpl", "\n");
        awaitFinished("a.hpl");
        deliver("b.hpl", file(7, 12));
        deliver("c.hpl", file(12, 18));
        upload("d.hpl", file(18, 24));
        view.publish(request);
        awaitCorrected();
        assertThat(standing()).containsExactly("in/b.hpl 1", "in/c.hpl 2", "upload://d.hpl 3");
        assertThat(new KeptUploads(folder.resolve("state")).files("s", "halo")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60})
    void aGrowingFileKeepsItsLaterMinutesAlsoIfItsClockIsAhead(int minutesAhead) throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 24));
        service.close();
        // The file was read as it was written.
        long start = NOON - minutesAhead * Span.MINUTE;
        Ledger ledger = Ledger.read(ledger("a.hpl"));
        assertThat(ledger.header().lastRead).isGreaterThanOrEqualTo(ledger.header().firstRead);
        ledger.header().firstRead = start;
        ledger.header().lastRead = start + 230_000;
        ledger.rewrite();
        Request request = Requests.of(Requests.FORGET, "s", "halo", Span.ALWAYS, "a test");
        request.setTime(Instant.ofEpochMilli(start + 115_000));
        view.publish(request);
        restart(BRISK, FILES);
        awaitCorrected();
        assertThat(standing()).containsExactly("in/a.hpl 2", "in/a.hpl 3");
    }
}
