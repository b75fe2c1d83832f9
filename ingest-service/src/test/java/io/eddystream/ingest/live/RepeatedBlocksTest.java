package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.rays;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which blocks say that they are only sent again. A stare has six rays in a minute. */
class RepeatedBlocksTest extends CorrectionFixture {
    @BeforeEach
    void sendThreeMinutes() throws IOException {
        restart(BRISK, FILES);
        deliver("a.hpl", file(0, 15));
        assertThat(repeated()).containsOnly(entry(0, false), entry(1, false), entry(2, false));
        service.close();
        kafka.clear();
    }

    @Test
    void thoseOfAnUnchangedFileThatARequestForAPeriodAsksFor() throws IOException {
        request(Requests.RESEND, "", minutes(1, 3));
        expectAfterRestart(Map.of(1, true, 2, true));
    }

    @Test
    void notTheLastMinuteOfAFileThatHasGrown() throws IOException {
        request(Requests.RESEND, "", minutes(1, 4));
        append("a.hpl", rays(15, 24));
        expectAfterRestart(Map.of(1, true, 2, false, 3, false));
    }

    @Test
    void notThoseOfAChangedFile() throws IOException {
        request(Requests.RESEND, "", minutes(1, 3));
        write("a.hpl", file(0, 15).replace("1.5", "1.75"));
        expectAfterRestart(Map.of(0, false, 1, false, 2, false));
    }

    @Test
    void notThoseForARequestWithoutLimits() throws IOException {
        request(Requests.RESEND, "", Span.ALWAYS);
        expectAfterRestart(Map.of(0, false, 1, false, 2, false));
    }

    @Test
    void notThoseForTheResendFile() throws IOException {
        Files.createFile(folder.resolve("state/ingest/resend"));
        expectAfterRestart(Map.of(0, false, 1, false, 2, false));
    }

    @Test
    void notThoseOfAnUploadEvenIfARequestWaitsForIt() throws Exception {
        restart(BRISK, FILES);
        upload("b.hpl", file(30, 36));
        Files.delete(new KeptUploads(folder.resolve("state"))
                .files("s", "halo")
                .get(0)
                .path());
        request(Requests.RESEND, "", minutes(5, 6));
        awaitCorrected();
        kafka.clear();
        upload("b.hpl", file(30, 36));
        assertThat(repeated()).containsOnly(entry(5, false));
    }

    private void expectAfterRestart(Map<Integer, Boolean> expected) throws IOException {
        // Requests are stored as soon as they are read, so that they precede the reading of a changed file.
        restart(new IngestTimings(10, 0, 150, 20, 1000), FILES);
        eventually(() -> assertThat(repeated()).isEqualTo(expected));
    }

    /** For each minute that was sent, whether any of its blocks is marked. */
    private Map<Integer, Boolean> repeated() {
        return sent(LidarBlock.class).stream()
                .map(LidarBlock::getId)
                .collect(Collectors.toMap(
                        id -> (int) ((id.getMinute().toEpochMilli() - NOON) / Span.MINUTE),
                        BlockId::getRepeated,
                        Boolean::logicalOr));
    }
}
