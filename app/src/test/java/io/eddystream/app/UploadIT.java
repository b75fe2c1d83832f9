package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UploadIT {
    private static final String TOKEN = "a-token-for-one-site";
    private static final String STARE = """
            Number of gates:\t1
            Range gate length (m):\t30.0
            Gate length (pts):\t10
            Pulses/ray:\t10000
            Start time:\t20240610 12:00:00.00
            ****
            12.00000000 0.00 90.00
            0 0.5 1.5 1E-6
            """;

    @TempDir
    Path folder;

    @Test
    void takesFilesAsCurlSendsThem() throws IOException, InterruptedException {
        Files.writeString(folder.resolve("network.yaml"), """
                sites:
                  - id: ridge
                    upload-token: {env: RIDGE_TOKEN}
                    instruments: [{id: halo, model: halo-streamline}]
                """);
        Map<String, String> environment = Map.of("RIDGE_TOKEN", TOKEN, "EDDYSTREAM_HTTP_TOKEN", "another-for-results");
        String port = String.valueOf(EmbeddedBroker.freePort());
        try (Launched up = Launched.eddystream(
                        folder, environment, "up", "--network", "network.yaml", "--kafka-port", port)
                .awaitReady()) {
            String files = up.url() + "/api/v1/sites/ridge/instruments/halo/files";
            HttpResponse<String> named = send("PUT", files + "/a.hpl", TOKEN, STARE);
            assertThat(named.statusCode()).isEqualTo(200);
            assertThat(named.body()).contains("\"file\":\"upload://a.hpl\"", "\"records\":1");
            assertThat(send("POST", files, TOKEN, STARE).statusCode()).isEqualTo(200);
            assertThat(send("POST", files, TOKEN, "no data").statusCode()).isEqualTo(422);
            assertThat(send("POST", files, "another-for-results", STARE).statusCode())
                    .isEqualTo(401);
            assertThat(send("GET", files, TOKEN, "").statusCode()).isEqualTo(401);
            assertThat(send("HEAD", files, TOKEN, "").statusCode()).isEqualTo(401);
            assertThat(send("PUT", files + "/b.hpl", TOKEN, STARE.replace("0 0.5", "0 2.5"))
                            .statusCode())
                    .isEqualTo(200);
            awaitList(files + "?status=conflict&name=b.hpl", list -> list.contains("same time than upload://a.hpl"));
            assertThat(send("DELETE", files + "/a.hpl", "another-for-results", "")
                            .statusCode())
                    .isEqualTo(401);
            assertThat(send("DELETE", files + "/upload:%2F%2Fa.hpl", TOKEN, "").body())
                    .isEqualTo("{\"withdrawn\":\"upload://a.hpl\"}");
            assertThat(send("DELETE", files + "/a.hpl", TOKEN, "").statusCode()).isEqualTo(404);
            assertThat(send("DELETE", files + "/b.hpl", TOKEN, "").statusCode()).isEqualTo(200);
            awaitList(files, list -> list.contains("\"ok\"") && !list.contains("conflict") && !list.contains(".hpl"));
            assertThat(up.output()).containsOnlyOnce("upload://a.hpl and upload://b.hpl have different samples");
            assertThat(up.output()).doesNotContain(TOKEN);
        }
    }

    private static void awaitList(String url, Predicate<String> wanted) {
        await().atMost(Subscriber.PATIENCE)
                .until(() -> send("GET", url, "another-for-results", "").body(), wanted);
    }

    private static HttpResponse<String> send(String method, String url, String token, String body)
            throws IOException, InterruptedException {
        return Launched.send(HttpRequest.newBuilder(URI.create(url))
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .method(method, HttpRequest.BodyPublishers.ofString(body)));
    }
}
