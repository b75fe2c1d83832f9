package io.eddystream.app;

import io.eddystream.app.EditedNetwork.DataFile;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The packaged {@code up}. Each restart is a {@code kill -9}. */
final class PackagedUp implements LiveNetwork {
    private final Path folder;
    private final String port = String.valueOf(EmbeddedBroker.freePort());
    private Launched up;

    PackagedUp(Path folder) {
        this.folder = folder;
    }

    @Override
    public KafkaSettings kafka() {
        return KafkaSettings.of("127.0.0.1:" + port, folder);
    }

    @Override
    public void restart(Path networkFile) {
        if (up == null) {
            up = Launched.eddystream(folder, Map.of(), "up", "--network", networkFile.toString(), "--kafka-port", port);
        } else {
            up.kill();
            up.start();
        }
        up.awaitReady();
    }

    @Override
    public int upload(DataFile file) throws IOException, InterruptedException {
        return Launched.send(request(file).PUT(HttpRequest.BodyPublishers.ofFile(file.original())))
                .statusCode();
    }

    @Override
    public int delete(DataFile file) throws IOException, InterruptedException {
        return Launched.send(request(file).DELETE()).statusCode();
    }

    private HttpRequest.Builder request(DataFile file) {
        String path = "/api/v1/sites/" + file.site() + "/instruments/" + file.id() + "/files/" + file.name();
        return HttpRequest.newBuilder(URI.create(up.url() + path))
                .header("Authorization", "Bearer " + EditedNetwork.TOKEN);
    }

    @Override
    public void export(Path out) {
        CommandRun.of(List.of("export", "--url", up.url(), "--out", out.toString()))
                .succeeded();
    }

    @Override
    public void close() {
        if (up != null) {
            up.close();
        }
    }
}
