package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.aggregate.explain.ExplainPage;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.examples.Subscribe;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compose file's services as processes, scaled, killed and fed poison while files grow, and then their users. */
class NetworkIT {
    private static final String A_KEY = "marsh/sonic/sonic-structure/2024-06-10T00:10:00Z/2024-06-10T00:12:00Z";
    private static final List<Topic> POISONED = List.of(Topic.RAW_LIDAR, Topic.QC_SONIC, Topic.QC_LIDAR);

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Deployment deployment;
    private static Subscriber subscriber;
    private static Feed feed;

    @BeforeAll
    static void runThroughFaults() throws Exception {
        broker = EmbeddedBroker.start(folder.resolve("kafka"));
        KafkaSettings kafka = KafkaSettings.of(broker.address(), folder);
        feed = new Feed(folder);
        deployment = new Deployment(folder, broker.address(), Map.of());
        deployment.startAll();
        subscriber = new Subscriber(kafka);

        feed.growTo(0.3);
        Launched second = deployment.start("estimator").awaitReady();
        feed.growTo(0.5);
        subscriber.eventually(standing -> assertThat(standing.epsilon("marsh/sonic/sonic-structure/2024-06-10T00:25"))
                .isNotEmpty());
        Deployment.SERVICES.forEach(service -> deployment.service(service).kill());
        try (KafkaProducer<String, byte[]> producer = kafka.producer(Map.of())) {
            POISONED.forEach(topic -> producer.send(new ProducerRecord<>(kafka.name(topic), "tower/x", new byte[9])));
        }
        feed.growTo(0.8);
        Deployment.SERVICES.forEach(service -> deployment.service(service).start());
        Deployment.SERVICES.forEach(service -> deployment.service(service).awaitReady());
        feed.growTo(1);
        second.stop();
        subscriber.eventuallyHas(feed.undisturbed());
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable resource : new AutoCloseable[] {subscriber, deployment, broker}) {
            if (resource != null) {
                resource.close();
            }
        }
    }

    private static double expected() {
        return feed.undisturbed().epsilon(A_KEY).get(0).getEpsilon();
    }

    private static String run(String... arguments) throws InterruptedException {
        try (Launched command = Launched.eddystream(folder, Map.of("EDDYSTREAM_KAFKA", broker.address()), arguments)) {
            assertThat(command.exitStatus()).as(command::output).isZero();
            return command.output();
        }
    }

    @Test
    void eachPoisonRecordIsOneDeadLetter() throws Exception {
        List<String> poison = run("dead-letters")
                .lines()
                .filter(line -> line.contains("tower/x"))
                .toList();
        assertThat(poison).hasSameSizeAs(POISONED).allMatch(line -> line.contains("single-object"));
    }

    @Test
    void subscribePrintsJsonLines() throws Exception {
        List<String> lines =
                run("subscribe", "epsilon", "--site", "marsh", "--exit").lines().toList();
        assertThat(lines).allMatch(line -> line.startsWith("{\"key\":\"marsh/"));
        JsonNode last = new ObjectMapper()
                .readTree(lines.stream()
                        .filter(line -> line.contains(A_KEY))
                        .reduce((a, b) -> b)
                        .orElseThrow());
        assertThat(last.at("/window/start").asText()).isEqualTo("2024-06-10T00:10:00Z");
        assertThat(last.at("/levels/0/epsilon").asDouble()).isCloseTo(expected(), within(1e-8));
    }

    @Test
    void openApiDescribesWhatThePathsShare() throws Exception {
        String description = deployment
                .service("aggregate")
                .get("/api/v1/openapi?format=json", "Accept", "application/json")
                .body();
        JsonNode export = new ObjectMapper()
                .readTree(description)
                .path("paths")
                .path("/api/v1/export")
                .path("get");
        assertThat(export.path("parameters").findValuesAsText("name")).contains("site", "from", "max_height");
        assertThat(export.at("/responses/503/description").asText()).contains("Ask again later");
    }

    @ParameterizedTest
    @CsvSource({"tower, mast, sonic-spectrum, 50", "tower, blind, probe-fit, 105"})
    void theRouteExplainGivesTheCurvesOfTheCommand(String site, String instrument, String method, String height)
            throws Exception {
        String time = "2024-06-10T00:20:00Z";
        Path out = folder.resolve("why");
        CommandRun.of(List.of(
                        "explain",
                        "--network",
                        feed.networkFile().toString(),
                        "--out",
                        out.toString(),
                        "--site",
                        site,
                        "--instrument",
                        instrument,
                        "--method",
                        method,
                        "--time",
                        time,
                        "--height",
                        height))
                .succeeded();
        String path = "/api/v1/explain?site=" + site + "&instrument=" + instrument + "&method=" + method + "&time="
                + time + "&height=" + height;
        Launched api = deployment.service("aggregate");

        // The tasks of the instance that was stopped may still be moving.
        await().atMost(Subscriber.PATIENCE)
                .pollDelay(Duration.ZERO)
                .until(() -> api.get(path + "&format=csv").body().equals(Files.readString(out.resolve("curves.csv"))));
        assertThat(api.get(path)).satisfies(page -> {
            assertThat(page.headers().firstValue("Content-Security-Policy")).hasValue(ExplainPage.POLICY);
            assertThat(page.body()).contains("<svg").doesNotContain("differs from the stored one");
        });
    }

    @Test
    void theJavaExampleReadsEpsilon() throws Exception {
        Path example = Path.of(Subscribe.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String classPath = example + File.pathSeparator + Launched.JAR.resolveSibling("lib") + File.separator + "*";
        printsTheValue(
                Launched.program(folder, Launched.JAVA, "-cp", classPath, Subscribe.class.getName(), broker.address()));
    }

    @Test
    void thePythonExampleReadsEpsilon() throws Exception {
        String python = "/usr/bin/python3";
        boolean installed = Files.isExecutable(Path.of(python))
                && Launched.program(folder, python, "-c", "import avro, confluent_kafka")
                                .exitStatus()
                        == 0;
        if (!installed) {
            System.err.println("Skipping the Python example: it needs python3-confluent-kafka and python3-avro.");
        }
        assumeTrue(installed);
        String script = Path.of("../examples/subscribe.py").toAbsolutePath().toString();
        printsTheValue(Launched.program(
                folder,
                python,
                script,
                broker.address(),
                deployment.service("qc").url()));
    }

    private static void printsTheValue(Launched example) {
        try (example) {
            await().atMost(Subscriber.PATIENCE).untilAsserted(() -> {
                Stream<String> values = example.output()
                        .lines()
                        .filter(line -> line.matches(A_KEY + " 10.0 [\\d.eE-]+"))
                        .map(line -> line.split(" ")[2]);
                assertThat(values).anyMatch(value -> Math.abs(Double.parseDouble(value) - expected()) < 1e-8);
            });
        }
    }

    @Test
    void eachServiceHasItsMetricsAndOnlyItsOwnRoutes() throws Exception {
        assertThat(deployment.service("estimator").get("/q/metrics").body())
                .contains("eddystream_lag_records{service=\"estimator-lidar\"}", "eddystream_dead_letters_total");
        assertThat(deployment.service("qc").get("/q/metrics").body())
                .containsPattern("eddystream_dead_letters_total\\{service=\"qc\"} [1-9]");
        assertThat(deployment.service("ingest").get("/q/metrics").body()).containsPattern("eddystream_.*age.*profiler");
        assertThat(deployment.service("aggregate").get("/q/metrics").body())
                .containsPattern("eddystream_.*precipitation");
        assertThat(deployment.service("qc").get("/q/health/live").statusCode()).isEqualTo(200);
        assertThat(deployment.service("qc").get("/api/v1/sites").statusCode()).isEqualTo(404);
        assertThat(deployment.service("qc").get("/api/v1/schemas/00").statusCode())
                .isEqualTo(404);
        assertThat(deployment.service("aggregate").get("/api/v1/sites").body()).contains("profiler");
    }
}
