package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A site's ingest behind a field modem. */
@Tag("faults")
class SlowLinkIT {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static final Duration PATIENCE = Duration.ofMinutes(10);
    private static final String TOKEN = "a-token-for-this-test";
    private static final int WATCHED_MINUTES = 16;
    private static final int UPLOADED_MINUTES = 4;
    private static final String NETWORK = """
            sites:
              - id: field
                upload-token: {env: UPLOAD_TOKEN}
                instruments:
                  - {id: watched, model: csat3, files: 'field/watched/*', height: 10, azimuth: 270}
                  - {id: uploaded, model: csat3, height: 20, azimuth: 270}
            """;

    @TempDir
    Path folder;

    @Test
    void aBacklogAndAnUploadShare24KilobitsASecondAndArriveWhole() throws Exception {
        write("watched", WATCHED_MINUTES);
        Path upload = write("uploaded", UPLOADED_MINUTES);
        Files.writeString(folder.resolve("network.yaml"), NETWORK);
        int direct = EmbeddedBroker.freePort();
        int behindLink = EmbeddedBroker.freePort();
        try (SlowLink link = new SlowLink(behindLink, 24_000);
                EmbeddedBroker broker =
                        EmbeddedBroker.start(folder.resolve("kafka"), direct, listeners(direct, behindLink, link))) {
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder);
            TopicPlan.of(1).create(kafka);
            try (Launched ingest = Launched.eddystream(
                            folder,
                            Map.of("UPLOAD_TOKEN", TOKEN),
                            ("serve ingest --network network.yaml --kafka " + link.address()).split(" "));
                    KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
                ingest.awaitReady();
                HttpResponse<String> answer = put(ingest, upload);
                assertThat(answer.statusCode()).as(ingest::output).isEqualTo(200);

                List<String> blocks = new ArrayList<>();
                consumer.assign(List.of(new TopicPartition(kafka.name(Topic.RAW_SONIC), 0)));
                await().atMost(PATIENCE).pollInSameThread().until(() -> {
                    consumer.poll(Duration.ofMillis(100))
                            .forEach(block -> blocks.add(block.key()
                                    + ((SonicBlock) Records.decode(block.value()))
                                            .getId()
                                            .getMinute()));
                    return blocks.stream().distinct().count() == WATCHED_MINUTES + UPLOADED_MINUTES;
                });
                assertThat(ingest.output()).doesNotContain("WARN");
                assertThat(ingest.get("/q/health/ready").statusCode()).isEqualTo(200);
            }
        }
    }

    private Path write(String instrument, int minutes) throws Exception {
        Simulation.of(1, Station.of("field", Weather.steady(Campaign.AIR), Boom.of(instrument, 10, 20)))
                .write(folder, START, START.plus(Duration.ofMinutes(minutes)));
        try (Stream<Path> files = Files.list(folder.resolve("field").resolve(instrument))) {
            return files.findFirst().orElseThrow();
        }
    }

    private static HttpResponse<String> put(Launched ingest, Path file) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(ingest.url() + "/api/v1/sites/field/instruments/uploaded/files/a.dat"))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", "Bearer " + TOKEN)
                .timeout(PATIENCE)
                .PUT(HttpRequest.BodyPublishers.ofFile(file))
                .build();
        return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static Map<String, String> listeners(int direct, int behindLink, SlowLink link) {
        String controller = "127.0.0.1:" + EmbeddedBroker.freePort();
        String plain = "PLAINTEXT://127.0.0.1:" + direct;
        return Map.of(
                "controller.quorum.voters", "1@" + controller,
                "listeners", plain + ",SLOW://127.0.0.1:" + behindLink + ",CONTROLLER://" + controller,
                "advertised.listeners", plain + ",SLOW://" + link.address(),
                "listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,SLOW:PLAINTEXT,CONTROLLER:PLAINTEXT");
    }
}
