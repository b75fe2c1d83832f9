package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.TOKEN;
import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static io.eddystream.ingest.live.Stares.standing;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.ingest.live.Uploads.Request;
import io.eddystream.ingest.live.Uploads.UploadRefusedException;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.LidarBlock;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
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

    @Test
    void everyUploadIsKeptBesideTheStateAndNoNameBecomesAPath() throws Exception {
        upload("..", file(0, 3));
        upload("b 20240610.hpl", file(3, 6));
        upload("b 20240610.hpl", file(3, 9));
        upload("C:é", "no data");
        Map<String, String> contents = new HashMap<>();
        for (InputFile file : kept().files("s", "halo")) {
            contents.put(file.name(), Files.readString(file.path()));
            assertThat(folder.relativize(file.path()).toString()).matches("kept-uploads.s.halo.files.\\w{64}.upload");
        }
        assertThat(contents)
                .isEqualTo(Map.of(
                        "upload://..", file(0, 3), "upload://b 20240610.hpl", file(3, 9), "upload://C:é", "no data"));
        Files.createFile(folder.resolve("lock"));
        Files.createFile(folder.resolve("format"));
        assertThat(FileSearch.expand(folder, "**")).isEmpty();
    }

    @Test
    void anUploadIsWithdrawnByTheNameInItsAnswer() throws UploadRefusedException {
        upload("a.hpl", file(0, 3));
        String source = upload(null, file(3, 6)).get(0).file();
        Request unnamed = new Request("s", "halo", null, BEARER, -1);
        String name = service.uploads()
                .receive(unnamed, new ByteArrayInputStream(file(6, 9).getBytes(UTF_8)))
                .name();
        assertThat(withdraw(source, BEARER)).isEqualTo(200);
        assertThat(withdraw(name, BEARER)).isEqualTo(200);
        assertThat(standing(sent(LidarBlock.class))).isEqualTo(numbers(0, 3));
        assertThat(keptNames()).containsExactly("upload://a.hpl");
        assertThat(withdraw(name, BEARER)).isEqualTo(404);
        assertThat(withdraw("in/a.hpl", BEARER)).isEqualTo(400);
        assertThat(withdraw("a.hpl", BEARER + "0")).isEqualTo(401);
        assertThat(standing(sent(LidarBlock.class))).isEqualTo(numbers(0, 3));
    }

    @Test
    void anUploadWhoseLedgerIsLostIsStillWithdrawn() throws Exception {
        upload("a.hpl", file(0, 9));
        try (Stream<Path> state = Files.walk(folder.resolve("state"))) {
            state.filter(path -> path.toString().endsWith(Ledger.EXTENSION))
                    .forEach(path -> assertThat(path.toFile().delete()).isTrue());
        }
        assertThat(withdraw("a.hpl", BEARER)).isEqualTo(200);
        assertThat(standing(sent(LidarBlock.class))).isEmpty();
    }

    @Test
    void anUploadThatCannotBeStoredIsNotSent() throws IOException {
        Files.createFile(Files.createDirectories(folder.resolve("kept-uploads")).resolve("s"));
        assertThat(status(new Request("s", "halo", "a.hpl", BEARER, -1), file(0, 1)))
                .isEqualTo(507);
        assertThat(kafka.history()).isEmpty();
        assertThat(folder.resolve("kept-uploads/.incoming")).isEmptyDirectory();
    }

    private KeptUploads kept() {
        return new KeptUploads(folder.resolve("state"));
    }

    private List<String> keptNames() {
        return kept().files("s", "halo").stream().map(InputFile::name).toList();
    }

    private int withdraw(String name, String authorization) {
        try {
            service.uploads().withdraw(new Request("s", "halo", name, authorization, -1));
            return 200;
        } catch (UploadRefusedException refusal) {
            return refusal.status();
        }
    }

    private List<FileReport> upload(String name, String content) throws UploadRefusedException {
        return send(new Request("s", "halo", name, BEARER, content.length()), content);
    }

    private int status(Request request, String content) {
        return catchThrowableOfType(UploadRefusedException.class, () -> send(request, content))
                .status();
    }

    private List<FileReport> send(Request request, String content) throws UploadRefusedException {
        return service.uploads()
                .receive(request, new ByteArrayInputStream(content.getBytes(UTF_8)))
                .reports();
    }
}
