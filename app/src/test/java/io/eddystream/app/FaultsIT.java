package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The slower faults. Each must end in the records of an undisturbed run. Restart times are printed, not asserted. */
@Tag("faults")
class FaultsIT {
    @TempDir
    Path folder;

    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private final int port = EmbeddedBroker.freePort();
    private final String address = "127.0.0.1:" + port;
    private Feed feed;

    @BeforeEach
    void writeFiles() throws Exception {
        feed = new Feed(folder);
    }

    @AfterEach
    void stop() throws Exception {
        while (!open.isEmpty()) {
            open.pop().close();
        }
    }

    private <R extends AutoCloseable> R own(R resource) {
        open.push(resource);
        return resource;
    }

    private EmbeddedBroker broker() {
        return own(EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of()));
    }

    private void shutDown(EmbeddedBroker broker) {
        open.remove(broker);
        broker.close();
    }

    private Deployment deployment() throws Exception {
        return own(new Deployment(folder, address, Map.of()));
    }

    /** Grows the files, and returns when the first of what they gained comes out, with the rest still on its way. */
    private void growUntilResults(double share) throws Exception {
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            int before = subscriber.now().names().size();
            feed.growTo(share);
            subscriber.eventually(standing -> assertThat(standing.names()).hasSizeGreaterThan(before));
        }
    }

    private void endsUndisturbed() throws Exception {
        feed.growTo(1);
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            subscriber.eventuallyHas(feed.undisturbed());
        }
    }

    private static void killAndRestart(String name, Launched process) {
        process.kill();
        long start = System.nanoTime();
        process.start();
        process.awaitReady();
        System.out.printf(Locale.ROOT, "%s was ready %.1f s after kill -9%n", name, (System.nanoTime() - start) / 1e9);
    }

    @Test
    void eachServiceKilledInTurn() throws Exception {
        broker();
        Deployment deployment = deployment().startAll();
        double share = 0;
        for (String service : Deployment.SERVICES) {
            share += 0.2;
            growUntilResults(share);
            killAndRestart(service, deployment.service(service));
        }
        endsUndisturbed();
    }

    @Test
    void upKilledAndThenStopped() throws Exception {
        String[] command = {"up", "--network", feed.networkFile().toString(), "--kafka-port", String.valueOf(port)};
        Launched up = own(Launched.eddystream(folder, Map.of(), command)).awaitReady();
        growUntilResults(0.4);
        killAndRestart("up", up);
        growUntilResults(0.7);
        up.stop();
        up.start();
        up.awaitReady();
        endsUndisturbed();
    }

    @Test
    void theBrokerAwayWhileFilesGrow() throws Exception {
        EmbeddedBroker broker = broker();
        Deployment deployment = deployment().startAll();
        growUntilResults(0.4);
        shutDown(broker);
        feed.growTo(0.8);
        await().atMost(Subscriber.PATIENCE)
                .until(() -> deployment.service("qc").get("/q/health/ready").statusCode() == 503);
        assertThat(deployment.service("qc").get("/q/health/live").statusCode()).isEqualTo(200);
        broker();
        endsUndisturbed();
    }

    @Test
    void oneOfThreeBrokersLost() throws Exception {
        List<EmbeddedBroker> brokers = threeBrokers();
        String all = brokers.stream().map(EmbeddedBroker::address).collect(Collectors.joining(","));
        own(new Deployment(folder, all, Map.of())).startAll();
        KafkaSettings kafka = KafkaSettings.of(all, folder);
        try (Admin admin = Admin.create(kafka.client(Map.of()))) {
            String topic = kafka.name(Topic.EPSILON_LIDAR);
            assertThat(admin.describeTopics(List.of(topic))
                            .allTopicNames()
                            .get()
                            .get(topic)
                            .partitions())
                    .allMatch(partition -> partition.replicas().size() == 3);
        }
        growUntilResults(0.5);
        shutDown(brokers.get(2));
        endsUndisturbed();
    }

    /** The first is also the controller. */
    private List<EmbeddedBroker> threeBrokers() {
        String cluster = Uuid.randomUuid().toString();
        int controller = EmbeddedBroker.freePort();
        List<EmbeddedBroker> brokers = new ArrayList<>();
        for (int node = 1; node <= 3; node++) {
            int clients = node == 1 ? port : EmbeddedBroker.freePort();
            Map<String, String> settings = new HashMap<>(Map.of(
                    "node.id",
                    String.valueOf(node),
                    "process.roles",
                    node == 1 ? "broker,controller" : "broker",
                    "controller.quorum.voters",
                    "1@127.0.0.1:" + controller,
                    "listeners",
                    "PLAINTEXT://127.0.0.1:" + clients + (node == 1 ? ",CONTROLLER://127.0.0.1:" + controller : ""),
                    "broker.session.timeout.ms",
                    "9000"));
            Stream.of("default", "offsets.topic", "transaction.state.log")
                    .forEach(what -> settings.put(what + ".replication.factor", "3"));
            settings.put("min.insync.replicas", "2");
            settings.put("transaction.state.log.min.isr", "2");
            brokers.add(own(EmbeddedBroker.start(folder.resolve("kafka-" + node), clients, settings, cluster)));
        }
        return brokers;
    }

    @Test
    void everyStateFolderLost() throws Exception {
        broker();
        Deployment deployment = deployment().startAll();
        growUntilResults(0.6);
        Deployment.SERVICES.forEach(service -> deployment.service(service).kill());
        Folders.delete(folder.resolve("state"));
        Deployment.SERVICES.forEach(service -> deployment.service(service).start());
        endsUndisturbed();
    }

    /** The pipeline knows no wall-clock lateness short of the horizon, so the day is that of the other sites' data. */
    @Test
    void aSiteOfflineUntilTheOthersHaveFinished() throws Exception {
        broker();
        Deployment deployment = deployment();
        List.of("qc", "estimator", "aggregate").forEach(deployment::start);
        Launched remote = deployment.start("ingest", "--site", "marsh").awaitReady();
        deployment.start("ingest", "--site", "tower,ridge").awaitReady();
        growUntilResults(0.3);
        remote.kill();
        feed.growTo(1);
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            String last = "/sonic-structure/2024-06-10T01:08";
            subscriber.eventually(standing ->
                    assertThat(standing.epsilon("tower/mast" + last)).isNotEmpty());
            assertThat(subscriber.now().epsilon("marsh/sonic" + last)).isEmpty();
        }
        remote.start();
        endsUndisturbed();
    }

    @Test
    void aMethodSplitOffInMidStream() throws Exception {
        broker();
        Deployment deployment = deployment().startAll();
        growUntilResults(0.4);
        deployment.service("estimator").stop();
        deployment.start("estimator", "--except", "lidar-variance");
        deployment.start("estimator", "--only", "lidar-variance");
        endsUndisturbed();
    }

    @Test
    void aSiteAndAnInstrumentAddedInMidStream() throws Exception {
        String whole = Files.readString(feed.networkFile());
        Files.writeString(feed.networkFile(), whole.substring(0, whole.indexOf("      - id: stare")));
        broker();
        Deployment deployment = deployment().startAll();
        growUntilResults(0.5);
        Files.writeString(feed.networkFile(), whole);
        // Against the flow, so that no service gets records of an instrument that it does not know.
        for (String service : List.of("aggregate", "estimator", "qc", "ingest")) {
            deployment.service(service).stop();
            deployment.service(service).start();
        }
        endsUndisturbed();
    }

    @Test
    void filesSentAgainUnderMendedSettings() throws Exception {
        String right = Files.readString(feed.networkFile());
        Files.writeString(
                feed.networkFile(),
                right.replace(
                        "azimuth: 90, level: mast",
                        "azimuth: 0, level: mast, methods: {sonic-structure: {window: 60}}"));
        broker();
        Deployment deployment = deployment().startAll();
        feed.growTo(1);
        try (Subscriber subscriber = new Subscriber(KafkaSettings.of(address, folder))) {
            String minute = "tower/mast/sonic-structure/2024-06-10T01:08:00Z/2024-06-10T01:09:00Z";
            subscriber.eventually(
                    standing -> assertThat(standing.epsilon(minute)).isNotEmpty());
        }
        Files.writeString(feed.networkFile(), right);
        for (String service : List.of("estimator", "ingest")) {
            deployment.service(service).stop();
            deployment.service(service).start();
        }
        deployment.service("ingest").awaitReady();
        Files.createFile(folder.resolve("state/ingest-1/state/ingest/resend"));
        endsUndisturbed();
    }
}
