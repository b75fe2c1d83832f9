package io.eddystream.app.server;

import io.eddystream.app.Ports;
import io.eddystream.app.http.Endpoint;
import io.eddystream.app.http.HttpOptions;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.platform.kafka.Connection;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All four services and a broker in one process, with the options that choose its ports. */
public final class AllInOne {
    public static final int PARTITIONS = 2;

    private static final int USUAL_KAFKA_PORT = 9092;

    /**
     * Kafka leaves writing to the operating system and relies on replicas, which this broker lacks. After a power cut
     * its topics would each have lost a different tail, so that transactions could survive in part.
     */
    private static final Map<String, String> FORCED_TO_DISK = Map.of("log.flush.interval.messages", "1");

    /** Ingest's own settings allow for a slow link. Here large batches cost least, since each is forced to disk. */
    private static final Map<String, String> FOR_LOOPBACK = Map.of(
            "batch.size",
            String.valueOf(512 << 10),
            "buffer.memory",
            String.valueOf(32 << 20),
            "compression.type",
            "none");

    @Mixin
    private HttpOptions http;

    @Option(
            names = "--kafka-port",
            paramLabel = "N",
            description = "The broker's port on loopback. Default: 9092, or a free one if that is taken.")
    private @Nullable Integer kafkaPort;

    /** Runs until the process is stopped or a service dies, and returns the exit status. */
    public int run(Network network, Path folder, TopicPlan topics, PrintWriter err) throws InterruptedException {
        Endpoint endpoint = http.endpoint(Role.AGGREGATE.usualPort());
        int brokerPort = Ports.choose("--kafka-port", InetAddress.getLoopbackAddress(), kafkaPort, USUAL_KAFKA_PORT);
        try (Server server = new Server(network, DataFolder.claim(folder), endpoint)) {
            EmbeddedBroker broker =
                    server.own(EmbeddedBroker.start(folder.resolve("kafka"), brokerPort, FORCED_TO_DISK));
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder.resolve("state"));
            EstimatorOptions estimators = new EstimatorOptions("", method -> true, topics.sampleRetention());
            server.connect(kafka, () -> setUp(topics, kafka, folder), Connection::new);
            server.startQc(kafka);
            // With a thread to each partition, one computes while the other commits or reads its store.
            Map<String, Integer> threads = Map.of("num.stream.threads", PARTITIONS);
            server.startEstimator(Kind.SONIC, kafka, estimators, threads);
            server.startEstimator(Kind.LIDAR, kafka, estimators, threads);
            server.startAggregate(kafka, endpoint.authority());
            server.startIngest(
                    new KafkaSettings(kafka.address(), kafka.prefix(), kafka.stateDirectory(), FOR_LOOPBACK));
            return server.run(() -> {
                err.println("eddystream is ready. Stop it with Ctrl-C.");
                err.println("  Dashboard   " + endpoint.url());
                err.println("  Subscribe   eddystream subscribe epsilon --kafka " + broker.address());
                err.flush();
            });
        }
    }

    /** Kafka's tools reach this broker only while it runs, so what can be mended is mended here. */
    private static void setUp(TopicPlan topics, KafkaSettings kafka, Path folder) {
        topics.adjust(kafka);
        try {
            topics.create(kafka);
        } catch (ConfigurationException e) {
            throw new ConfigurationException(e.getMessage() + "\nThis broker stops with 'up', so restore " + folder
                    + " from a backup, or delete " + folder.resolve("kafka")
                    + " to compute everything again from the files");
        }
    }
}
