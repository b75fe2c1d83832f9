package io.eddystream.ingest.live;

import static io.eddystream.ingest.live.Stares.TOKEN;
import static io.eddystream.ingest.live.Stares.file;
import static io.eddystream.ingest.live.Stares.numbers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Span;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.kafka.clients.producer.MockProducer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What happens to kept uploads and their ledgers. A stare has six rays in a minute. */
class KeptUploadsTest extends CorrectionFixture {
    @ParameterizedTest
    @ValueSource(strings = {"", "no lidar wrote this", Stares.HEADER})
    void aFileWithoutRecordsLeavesTheGoodCopyToCorrections(String useless) throws Exception {
        restart(BRISK, FILES);
        upload("a.hpl", file(0, 6));
        upload("a.hpl", useless);
        restart(BRISK, FILES + ", clock: '-01:00'");
        expectStanding("upload://a.hpl 60");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aContinuationThatIsRemovedAndSentAgainLeavesTheFirstHalfOfItsMinute(boolean byForget) throws Exception {
        restart(BRISK, FILES);
        upload("a.hpl", file(0, 9));
        upload("a.hpl", file(9, 18));
        Uploads.Request delete = new Uploads.Request("s", "halo", "a.hpl", "Bearer " + TOKEN, -1);
        if (byForget) {
            request(Requests.FORGET, "upload://a.hpl#2024-06-10T12:01:30Z", Span.ALWAYS);
            awaitCorrected();
        } else {
            service.uploads().withdraw(delete);
        }
        expectRays(numbers(0, 9));
        assertThatThrownBy(() -> service.uploads().withdraw(delete)).hasMessageContaining("no upload of this name");
        upload("a.hpl", file(9, 18));
        expectRays(numbers(0, 18));
    }

    @Test
    void theLimitsSpareAnUploadUntilItIsSent() throws Exception {
        restart(BRISK, FILES);
        Network network = NetworkFile.parse(
                "sites: [{id: s, upload-token: %s, upload-storage: 0, instruments: [{id: halo, model: halo-streamline}]}]"
                        .formatted(TOKEN),
                folder);
        Path root = folder.resolve("other/state");
        InstrumentState state = new InstrumentState(network.instruments().get(0), root);
        state.markChecked();
        KeptUploads kept = new KeptUploads(root);
        MockProducer<String, byte[]> slow = producer(false);
        try (SharedProducer shared = new SharedProducer(KafkaSettings.of("unused", root), () -> slow);
                Uploads uploads = new Uploads(network, List.of(state), kept, shared)) {
            FutureTask<Uploads.Received> answer = new FutureTask<>(() -> uploads.receive(
                    new Uploads.Request("s", "halo", "a.hpl", "Bearer " + TOKEN, -1),
                    new ByteArrayInputStream(file(0, 6).getBytes(StandardCharsets.UTF_8))));
            new Thread(answer).start();
            eventually(() -> assertThat(slow.history()).isNotEmpty());
            new UploadRetention(kept, network.sites().get(0)).apply();
            assertThat(kept.files("s", "halo")).hasSize(1);
            eventually(() -> assertThat(!slow.completeNext() && answer.isDone()).isTrue());
            assertThat(answer.get().reports().get(0).records()).isEqualTo(6);
            assertThat(kept.files("s", "halo")).isEmpty();
        }
    }
}
