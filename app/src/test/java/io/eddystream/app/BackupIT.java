package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The procedures of docs/backup.md, with that page's commands. Each must end in the records of an undisturbed run. */
@Tag("faults")
class BackupIT {
    private static final String TOKEN = "a-token-for-this-test";

    @TempDir
    Path folder;

    private final int port = EmbeddedBroker.freePort();
    private final String address = "127.0.0.1:" + port;
    private Feed feed;

    /** The screening of an upload names another source than that of the watched file. */
    private boolean uploaded;

    @BeforeEach
    void writeFiles() throws Exception {
        feed = new Feed(folder);
    }

    private void follow(String command) throws Exception {
        assertThat(Path.of("../docs/backup.md")).content().contains(command);
        try (Launched shell = Launched.program(folder, "sh", "-c", command)) {
            assertThat(shell.exitStatus()).as(shell::output).isZero();
        }
    }

    private Launched up() {
        return Launched.eddystream(
                folder,
                Map.of(),
                "up",
                "--network",
                feed.networkFile().toString(),
                "--kafka-port",
                String.valueOf(port));
    }

    private void awaitSomeResults() {
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            subscriber.eventually(
                    standing -> assertThat(standing.epsilon("tower/")).isNotEmpty());
        }
    }

    private void endsUndisturbed() {
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            subscriber.eventually(standing -> assertThat(results(standing).differences(results(feed.undisturbed())))
                    .isEmpty());
            if (!uploaded) {
                subscriber.eventuallyHas(feed.undisturbed());
            }
        }
    }

    private static Standing results(Standing all) {
        return all.withoutClimatologies().without(Topic.SCREENING);
    }

    private void restartEndsUndisturbed(Launched up) throws InterruptedException {
        up.start();
        up.awaitReady();
        endsUndisturbed();
        up.stop();
    }

    @Test
    void upIsRestoredWithItsUploadsAndRefillsTopicsThatAreGone() throws Exception {
        Files.writeString(
                feed.networkFile(),
                Files.readString(feed.networkFile())
                        .replace("- id: ridge\n", "- id: ridge\n    upload-token: " + TOKEN + "\n"));
        Files.createDirectories(folder.resolve("network/ridge/profiler"));
        try (Launched up = up().awaitReady()) {
            uploadRidge(up);
            feed.growTo(0.5, "tower", "marsh");
            awaitSomeResults();
            up.stop();
            follow("tar -czf backup.tar.gz eddystream-data");
            feed.growTo(1, "tower", "marsh");
            restartEndsUndisturbed(up);

            follow("mv eddystream-data eddystream-data.old");
            follow("tar -xzf backup.tar.gz");
            restartEndsUndisturbed(up);

            follow("rm -r eddystream-data/kafka");
            restartEndsUndisturbed(up);
            assertThat(up.output())
                    .contains("belong to topics that no longer exist")
                    .doesNotContain("SEVERE", "ERROR");
        }
    }

    private void uploadRidge(Launched up) throws Exception {
        uploaded = true;
        try (Stream<Path> files = Files.list(folder.resolve("whole/ridge/profiler"))) {
            for (Path file : files.toList()) {
                URI target =
                        URI.create(up.url() + "/api/v1/sites/ridge/instruments/profiler/files/" + file.getFileName());
                assertThat(Launched.send(HttpRequest.newBuilder(target)
                                        .header("Authorization", "Bearer " + TOKEN)
                                        .PUT(HttpRequest.BodyPublishers.ofFile(file)))
                                .statusCode())
                        .isEqualTo(200);
            }
        }
    }

    /** As after a power cut on a disk that only claims to have written. */
    @Test
    void upRecoversWhenItsBrokerIsBehindItsState() throws Exception {
        try (Launched up = up().awaitReady()) {
            feed.growTo(0.5);
            awaitSomeResults();
            up.kill();
            follow("tar -czf backup.tar.gz eddystream-data");
            feed.growTo(1);
            restartEndsUndisturbed(up);

            follow("rm -r eddystream-data/kafka");
            assertThat(Launched.program(folder, "tar", "-xzf", "backup.tar.gz", "eddystream-data/kafka")
                            .exitStatus())
                    .isZero();
            restartEndsUndisturbed(up);
            assertThat(up.output()).contains("hold records that Kafka has lost");
        }
    }

    @Test
    @SuppressWarnings("try") // The brokers only need to run.
    void aClusterIsRestoredUnderItsServices() throws Exception {
        try (Deployment deployment = new Deployment(folder, address, Map.of())) {
            try (EmbeddedBroker broker = broker()) {
                deployment.startAll();
                feed.growTo(0.5);
                awaitSomeResults();
                stop(deployment);
            }
            follow("tar -czf kafka.tar.gz kafka");
            follow("tar -czf ingest.tar.gz state/ingest-*");
            feed.growTo(1);
            runToTheEnd(deployment);

            follow("rm -r kafka && tar -xzf kafka.tar.gz");
            follow("rm -rf state/qc-* state/estimator-* state/aggregate-*");
            runToTheEnd(deployment);
        }
    }

    private EmbeddedBroker broker() {
        return EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of());
    }

    @SuppressWarnings("try") // The broker only needs to run.
    private void runToTheEnd(Deployment deployment) throws InterruptedException {
        try (EmbeddedBroker broker = broker()) {
            List<Launched> services =
                    Deployment.SERVICES.stream().map(deployment::service).toList();
            services.forEach(Launched::start);
            services.forEach(Launched::awaitReady);
            endsUndisturbed();
            stop(deployment);
        }
    }

    private static void stop(Deployment deployment) throws InterruptedException {
        for (String service : Deployment.SERVICES) {
            deployment.service(service).stop();
        }
    }
}
