package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Topic;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The live stream of the packaged application, with real connections. */
class StreamIT {
    /** With their long names, these are more than the budget and the operating system's buffers hold. */
    private static final int EVENTS = 30_000;

    @TempDir
    Path folder;

    @Test
    void aClientThatStopsReadingIsDisconnectedAndAnotherMissesNothing() throws Exception {
        Files.writeString(folder.resolve("network.yaml"), "sites: [{id: s, instruments: [{id: i, model: csat3}]}]");
        int port = EmbeddedBroker.freePort();
        try (Launched up = Launched.eddystream(
                                folder,
                                Map.of(),
                                "up",
                                "--network",
                                "network.yaml",
                                "--kafka-port",
                                String.valueOf(port))
                        .awaitReady();
                Socket stalled = listen(up);
                Socket fast = listen(up)) {
            BufferedReader lines =
                    new BufferedReader(new InputStreamReader(fast.getInputStream(), StandardCharsets.UTF_8));
            CompletableFuture<Long> received = CompletableFuture.supplyAsync(() -> lines.lines()
                    .filter("event:withdrawn"::equals)
                    .limit(EVENTS)
                    .count());
            withdrawMany(port);

            assertThat(received.join()).isEqualTo(EVENTS);
            assertThat(up.get("/q/metrics").body()).contains("eddystream_stream_dropped_total 1.0");
            // The server has closed the connection although the client has not read a byte since.
            await().atMost(Subscriber.PATIENCE).until(() -> isRefused(stalled));
        }
    }

    /** Returns once the stream is listening. */
    private static Socket listen(Launched up) throws IOException {
        Socket socket = new Socket("127.0.0.1", URI.create(up.url()).getPort());
        socket.setSoTimeout((int) Subscriber.PATIENCE.toMillis());
        socket.getOutputStream()
                .write("GET /api/v1/stream HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.UTF_8));
        StringBuilder head = new StringBuilder();
        while (head.indexOf("listening") < 0) {
            int next = socket.getInputStream().read();
            assertThat(next).as(head::toString).isNotNegative();
            head.append((char) next);
        }
        return socket;
    }

    private void withdrawMany(int port) {
        KafkaSettings kafka = new KafkaSettings("127.0.0.1:" + port, Topic.DEFAULT_PREFIX, folder, Map.of());
        String key = Keys.ofResult("s", "i".repeat(200), "m".repeat(200), Instant.EPOCH, Instant.EPOCH);
        try (KafkaProducer<String, byte[]> producer = kafka.producer(Map.of())) {
            for (int event = 0; event < EVENTS; event++) {
                producer.send(new ProducerRecord<>(kafka.name(Topic.EPSILON_SONIC), key, null), (sent, fault) -> {});
            }
        }
    }

    /** An empty line between requests means nothing in HTTP, but a closed connection answers it with a reset. */
    private static boolean isRefused(Socket socket) {
        try {
            socket.getOutputStream().write(new byte[] {'\r', '\n'});
            return false;
        } catch (IOException reset) {
            return true;
        }
    }
}
