package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TLS, SASL and the ACLs of docs/security.md on a real broker, and the HTTP token. */
@Tag("checks")
class SecurityIT {
    /** Part of every password and token, so that one search finds any of them. */
    private static final String SECRET = "s3cr3t";

    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final Map<String, String> TOKEN =
            Map.of("EDDYSTREAM_HTTP_TOKEN", SECRET + "-http", "EDDYSTREAM_LOG", "info");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Path keys;

    @BeforeAll
    static void start() throws Exception {
        keys = folder.resolve("keys.p12");
        String keytool = Path.of(Launched.JAVA).resolveSibling("keytool").toString();
        Launched made = Launched.program(
                folder,
                keytool,
                "-genkeypair",
                "-keyalg",
                "EC",
                "-dname",
                "CN=test",
                "-ext",
                "SAN=ip:127.0.0.1",
                "-keystore",
                keys.toString(),
                "-storepass",
                SECRET + "-store");
        assertThat(made.exitStatus()).as(made::output).isZero();
        int port = EmbeddedBroker.freePort();
        broker = EmbeddedBroker.start(folder.resolve("kafka"), port, brokerSettings(port));
        TopicPlan.of(2).create(as("admin"));
        try (Admin admin = Admin.create(as("admin").client(Map.of()))) {
            admin.createAcls(List.of(
                            allow("site", AclOperation.DESCRIBE, ResourceType.TOPIC, "eddystream."),
                            allow("site", AclOperation.WRITE, ResourceType.TOPIC, "eddystream.raw."),
                            allow("site", AclOperation.WRITE, ResourceType.TOPIC, "eddystream.dead-letters"),
                            allow("site", AclOperation.READ, ResourceType.TOPIC, "eddystream.requests"),
                            allow("site", AclOperation.DESCRIBE, ResourceType.GROUP, "eddystream."),
                            allow("pipeline", AclOperation.ALL, ResourceType.TOPIC, "eddystream."),
                            allow("pipeline", AclOperation.ALL, ResourceType.GROUP, "eddystream."),
                            allow("pipeline", AclOperation.ALL, ResourceType.TRANSACTIONAL_ID, "eddystream."),
                            allow("reader", AclOperation.READ, ResourceType.TOPIC, "eddystream.epsilon.")))
                    .all()
                    .get();
        }
    }

    private static Map<String, String> brokerSettings(int port) {
        String controller = "127.0.0.1:" + EmbeddedBroker.freePort();
        StringBuilder users = new StringBuilder(login("admin").replace(";", ""));
        for (String user : List.of("admin", "site", "pipeline", "reader")) {
            users.append(" user_" + user + "=\"" + SECRET + user + "\"");
        }
        Map<String, String> settings = new HashMap<>(trust());
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("listeners", "SECURE://127.0.0.1:" + port + ",CONTROLLER://" + controller);
        settings.put("advertised.listeners", "SECURE://127.0.0.1:" + port);
        settings.put("listener.security.protocol.map", "SECURE:SASL_SSL,CONTROLLER:PLAINTEXT");
        settings.put("inter.broker.listener.name", "SECURE");
        settings.put("sasl.enabled.mechanisms", "PLAIN");
        settings.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
        settings.put("listener.name.secure.plain.sasl.jaas.config", users + ";");
        settings.put("ssl.keystore.location", keys.toString());
        settings.put("ssl.keystore.password", SECRET + "-store");
        settings.put("authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer");
        // Only the controller's own listener is anonymous.
        settings.put("super.users", "User:admin;User:ANONYMOUS");
        return settings;
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    private static AclBinding allow(String user, AclOperation operation, ResourceType type, String prefix) {
        return new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:" + user, "*", operation, AclPermissionType.ALLOW));
    }

    private static String login(String user) {
        return LOGIN + "username=\"" + user + "\" password=\"" + SECRET + user + "\";";
    }

    private static Map<String, String> trust() {
        return Map.of("ssl.truststore.location", keys.toString(), "ssl.truststore.password", SECRET + "-store");
    }

    private static KafkaSettings as(String user) {
        Map<String, String> client = new HashMap<>(trust());
        client.putAll(
                Map.of("security.protocol", "SASL_SSL", "sasl.mechanism", "PLAIN", "sasl.jaas.config", login(user)));
        return new KafkaSettings(broker.address(), Topic.DEFAULT_PREFIX, folder, client);
    }

    private static String configOf(String user) throws IOException {
        Properties properties = new Properties();
        properties.putAll(as(user).overrides());
        Path file = folder.resolve(user + ".properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            properties.store(out, null);
        }
        return file.toString();
    }

    private static Launched subscribeAs(String user, Map<String, String> environment) throws IOException {
        return Launched.eddystream(
                folder,
                environment,
                "subscribe",
                "epsilon",
                "--exit",
                "--kafka",
                broker.address(),
                "--kafka-config",
                configOf(user));
    }

    @Test
    void thePipelineRunsOverTlsWithTheDocumentedAclsAndKeepsItsSecrets() throws Exception {
        Campaign.write(folder.resolve("network"), Instant.parse("2024-06-10T00:00:00Z"));
        try (Deployment deployment = new Deployment(folder, broker.address(), TOKEN)) {
            deployment.start("ingest", "--site", "ridge", "--kafka-config", configOf("site"));
            for (String service : List.of("qc", "estimator", "aggregate")) {
                deployment.start(service, "--kafka-config", configOf("pipeline"));
            }
            Launched api = deployment.service("aggregate").awaitReady();
            String basic =
                    Base64.getEncoder().encodeToString(("any:" + SECRET + "-http").getBytes(StandardCharsets.UTF_8));
            await().atMost(Subscriber.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    api.get("/api/v1/epsilon?format=csv", "Authorization", "Bearer " + SECRET + "-http")
                                            .body())
                            .contains("ridge,profiler"));
            for (String path : List.of("/", "/api/v1/sites", "/api/v1/openapi", "/q/metrics", "/q/health/../metrics")) {
                assertThat(api.get(path).statusCode()).as(path).isEqualTo(401);
                assertThat(api.get(path, "Authorization", "Bearer wrong").statusCode())
                        .as(path)
                        .isEqualTo(401);
            }
            for (String path : List.of("/api/v1/sites", "/q/metrics", "/q/health")) {
                assertThat(api.get(path, "Authorization", "Basic " + basic)).satisfies(answer -> {
                    assertThat(answer.statusCode()).isEqualTo(200);
                    assertThat(answer.body()).doesNotContain(SECRET);
                });
            }
            String explain = "/api/v1/explain?site=ridge&instrument=profiler&method=wind&time=2024-06-10";
            await().atMost(Subscriber.PATIENCE)
                    .until(() ->
                            api.get(explain, "Authorization", "Basic " + basic).statusCode() == 200);

            Launched reader = subscribeAs("reader", Map.of());
            assertThat(reader.exitStatus()).as(reader::output).isZero();
            assertThat(reader.output()).contains("ridge/profiler/");
            assertThat(deployment.output()).contains("SASL_SSL").doesNotContain(SECRET);
        }
    }

    @Test
    void aSitesIngestCannotWriteResults() {
        KafkaSettings site = as("site");
        for (Topic topic : List.of(Topic.EPSILON_SONIC, Topic.QC_LIDAR, Topic.CLIMATOLOGY)) {
            try (KafkaProducer<String, byte[]> producer = site.producer(Map.of())) {
                assertThatThrownBy(() -> producer.send(new ProducerRecord<>(site.name(topic), "ridge/x", new byte[1]))
                                .get())
                        .hasCauseInstanceOf(TopicAuthorizationException.class);
            }
        }
    }

    @Test
    void aWrongOrMalformedLoginFailsClearlyWithoutShowingThePassword() throws Exception {
        for (String login : List.of(
                login("nobody"),
                LOGIN + "username=\"a\" password " + SECRET + "x y;",
                LOGIN + "password=a " + SECRET + ";")) {
            Launched refused = subscribeAs("reader", Map.of("EDDYSTREAM_CLIENT_SASL_JAAS_CONFIG", login));
            assertThat(refused.exitStatus()).isNotZero();
            assertThat(refused.output())
                    .containsPattern("(?i)authentication|jaas")
                    .doesNotContain(SECRET);
        }
    }

    @Test
    void listeningBeyondLoopbackWithoutATokenIsRefusedBeforeAnythingListens() throws Exception {
        Path network = Campaign.describe(folder.resolve("unused")).networkFile();
        Launched refused = Launched.eddystream(
                folder, Map.of(), "serve", "qc", "--network", network.toString(), "--listen", "0.0.0.0");
        assertThat(refused.exitStatus()).isEqualTo(ExitStatus.USAGE);
        assertThat(refused.output()).contains("--allow-anonymous");
    }
}
