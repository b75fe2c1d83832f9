package io.eddystream.app.release;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.app.Eddystream;
import io.eddystream.app.Launched;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.qc.QcService;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The packaged {@code up}, on the {@code network.yaml} and the {@code data} of a folder. */
final class RunningNetwork implements AutoCloseable {
    /** Only a guard against hanging. */
    static final Duration PATIENCE = Duration.ofMinutes(3);

    static final String SITE = "simulated";
    static final String TOKEN_VARIABLE = "UPLOAD_TOKEN";

    private static final String TOKEN = "a-token-for-this-test";
    /** A century. It is also the sample topics' retention, so nothing in a recorded folder expires. */
    private static final String HORIZON = "36500d";

    private final Path folder;
    private final String broker;
    private final Launched up;

    /** Returns once it is ready. */
    RunningNetwork(Path folder) {
        this.folder = folder;
        int port = EmbeddedBroker.freePort();
        broker = "127.0.0.1:" + port;
        String arguments = "up --network network.yaml --data data --partitions 1 --horizon " + HORIZON;
        up = Launched.eddystream(
                folder, Map.of(TOKEN_VARIABLE, TOKEN), (arguments + " --kafka-port " + port).split(" "));
        try {
            up.awaitReady();
        } catch (RuntimeException | Error e) {
            up.close();
            throw e;
        }
    }

    String get(String path) throws IOException, InterruptedException {
        return body(up.get(path));
    }

    /** What it has printed so far. */
    String output() {
        return up.output();
    }

    int status(String path) throws IOException, InterruptedException {
        return up.get(path).statusCode();
    }

    private String body(HttpResponse<String> response) {
        if (response.statusCode() != 200) {
            throw new AssertionError(response + ": " + response.body() + "\n" + up.output());
        }
        return response.body();
    }

    /** The lines that {@code subscribe} prints. */
    List<String> subscribe(String topic) {
        StringWriter out = new StringWriter();
        int status = Eddystream.commandLine()
                .setOut(new PrintWriter(out))
                .execute("subscribe", topic, "--exit", "--kafka", broker);
        if (status != 0) {
            throw new AssertionError("subscribe " + topic + " ended with status " + status);
        }
        return out.toString().lines().toList();
    }

    /** Uploads the files in {@code INSTRUMENT/} under a folder, and returns once all that follows is published. */
    void upload(Path input) throws IOException, InterruptedException {
        try (Stream<Path> files = Files.walk(input)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String path = "/api/v1/sites/%s/instruments/%s/files/%s"
                        .formatted(SITE, file.getParent().getFileName(), file.getFileName());
                body(Launched.send(HttpRequest.newBuilder(URI.create(up.url() + path))
                        .header("Authorization", "Bearer " + TOKEN)
                        .PUT(HttpRequest.BodyPublishers.ofFile(file))));
            }
        }
        drain();
    }

    private void drain() {
        Network network = NetworkFile.read(folder.resolve("network.yaml"));
        Instant deadline = Instant.now().plus(PATIENCE);
        try (Drain drain = new Drain(KafkaSettings.of(broker, folder))) {
            for (Pipe service : List.of(
                    QcService.pipe(network),
                    EstimatorService.sonic(network, EstimatorOptions.DEFAULT),
                    EstimatorService.lidar(network, EstimatorOptions.DEFAULT),
                    AggregateService.pipe(network))) {
                drain.await(service, () -> {
                    if (Instant.now().isAfter(deadline)) {
                        throw new AssertionError(service.name() + " did not finish: " + up.output());
                    }
                });
            }
        }
    }

    /** Stops it as Ctrl-C does. */
    void stop() throws InterruptedException {
        up.stop();
    }

    @Override
    public void close() {
        up.close();
    }
}
