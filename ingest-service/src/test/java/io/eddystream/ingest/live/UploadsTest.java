package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.TOKEN;
import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.standing;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.eddystream.ingest.live.Uploads.Request;
import io.eddystream.ingest.live.Uploads.UploadRefusedException;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.LidarBlock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.errors.TimeoutException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class UploadsTest extends LiveFixture {
    private static final String BEARER = "Bearer " + TOKEN;

    @BeforeEach
    void startService() throws IOException {
        start(BRISK);
    }

    @Test
    void filesWithoutANameAddUpAndOneWithANameReplacesItsNamesake() throws UploadRefusedException {
        assertThat(upload(null, file(0, 3))).extracting(FileReport::records).containsExactly(3L);
        upload(null, file(3, 6));
        upload("a.hpl", file(6, 30));
        upload("a.hpl", file(6, 14));
        assertThat(standing(sent(LidarBlock.class))).isEqualTo(numbers(0, 14));
    }

    @Test
    void aFileThatIsSentAgainGoesToKafkaAgain() throws UploadRefusedException {
        upload("a.hpl", file(0, 9));
        kafka.clear();
        upload("a.hpl", file(0, 9));
        assertThat(standing(sent(LidarBlock.class))).isEqualTo(numbers(0, 9));
    }

    @Test
    void theTokenCanBeAPassword() throws UploadRefusedException {
        String basic = "Basic " + Base64.getEncoder().encodeToString(("anyone:" + TOKEN).getBytes(UTF_8));
        assertThat(send(new Request("s", "halo", null, basic, -1), file(0, 1))).hasSize(1);
    }

    @Test
    void eachRefusalHasItsStatusAndSendsNothing() {
        assertThat(status(new Request("s", "halo", null, null, -1), file(0, 1))).isEqualTo(401);
        assertThat(status(new Request("s", "halo", null, BEARER + "0", -1), file(0, 1)))
                .isEqualTo(401);
        assertThat(status(new Request("closed", "halo", null, BEARER, -1), file(0, 1)))
                .isEqualTo(403);
        assertThat(status(new Request("s", "other", null, BEARER, -1), file(0, 1)))
                .isEqualTo(404);
        assertThat(status(new Request("s", "halo", "../a", BEARER, -1), file(0, 1)))
                .isEqualTo(400);
        assertThat(status(new Request("s", "halo", null, BEARER, 9999), file(0, 1)))
                .isEqualTo(400);
        assertThat(status(new Request("s", "halo", null, BEARER, 2 << 20), "")).isEqualTo(413);
        assertThat(status(new Request("s", "halo", null, BEARER, -1), file(0, 1) + " ".repeat(1 << 20)))
                .isEqualTo(413);
        assertThat(kafka.history()).isEmpty();
    }

    @Test
    void theAnswerWaitsForKafka() throws IOException {
        service.close();
        kafka = producer(false);
        start(BRISK);
        CompletableFuture<Integer> answer =
                CompletableFuture.supplyAsync(() -> status(new Request("s", "halo", null, BEARER, -1), file(0, 1)));
        eventually(() -> assertThat(sent(FileOutcome.class)).hasSize(1));
        assertThat(answer).isNotDone();
        kafka.errorNext(new TimeoutException("no broker"));
        assertThat(answer.join()).isEqualTo(503);
    }

    @Test
    void aWeakTokenIsRefusedWithoutBeingShown() {
        String network = "sites: [{id: s, upload-token: hunter2, instruments: [{id: i, model: csat3}]}]";
        assertThatThrownBy(() -> NetworkFile.parse(network, folder))
                .hasMessageContaining("at least 16")
                .hasMessageNotContaining("hunter2");
    }

    private List<FileReport> upload(String name, String content) throws UploadRefusedException {
        return send(new Request("s", "halo", name, BEARER, content.length()), content);
    }

    private int status(Request request, String content) {
        return catchThrowableOfType(UploadRefusedException.class, () -> send(request, content))
                .status();
    }

    private List<FileReport> send(Request request, String content) throws UploadRefusedException {
        return service.uploads().receive(request, new ByteArrayInputStream(content.getBytes(UTF_8)));
    }
}
