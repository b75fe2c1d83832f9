package io.eddystream.app.server;

import io.eddystream.app.Ports;
import io.eddystream.app.http.Endpoint;
import io.eddystream.app.http.HttpOptions;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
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
            EmbeddedBroker broker = server.own(EmbeddedBroker.start(folder.resolve("kafka"), brokerPort, Map.of()));
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder.resolve("state"));
            EstimatorOptions estimators = new EstimatorOptions("", method -> true, topics.sampleRetention());
            server.connect(kafka, topics);
            server.startQc(kafka);
            // With a thread to each partition, one computes while the other commits or reads its store.
            Map<String, Integer> threads = Map.of("num.stream.threads", PARTITIONS);
            server.startEstimator(Kind.SONIC, kafka, estimators, threads);
            server.startEstimator(Kind.LIDAR, kafka, estimators, threads);
            server.startAggregate(kafka, endpoint.authority());
            server.startIngest(kafka);
            return server.run(() -> {
                err.println("eddystream is ready. Stop it with Ctrl-C.");
                err.println("  Dashboard   " + endpoint.url());
                err.println("  Subscribe   eddystream subscribe epsilon --kafka " + broker.address());
                err.flush();
            });
        }
    }
}
