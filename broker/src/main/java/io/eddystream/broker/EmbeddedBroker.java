package io.eddystream.broker;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A KRaft node on loopback, from Kafka's own jars. By default it is a whole cluster: broker and controller. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final Set<Integer> HANDED_OUT = ConcurrentHashMap.newKeySet();

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on a free port. */
    public static EmbeddedBroker start(Path directory) {
        return start(directory, freePort(), Map.of());
    }

    /** Starts a one-node cluster, with the data that the directory holds from before. */
    public static EmbeddedBroker start(Path directory, int port, Map<String, String> overrides) {
        return start(directory, port, overrides, Uuid.randomUuid().toString());
    }

    /**
     * Starts one node of a cluster.
     *
     * @param overrides broker settings, which can change the node's id, roles and listeners
     * @param clusterId written to a new directory; an existing one keeps its own
     */
    public static EmbeddedBroker start(Path directory, int port, Map<String, String> overrides, String clusterId) {
        Properties settings = settings(directory, port);
        settings.putAll(overrides);
        KafkaConfig config = KafkaConfig.fromProps(settings, false);
        if (!Files.exists(directory.resolve("meta.properties"))) {
            format(directory.toString(), config.nodeId(), clusterId);
        }
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, port);
    }

    private static Properties settings(Path directory, int port) {
        int controllerPort = freePort();
        while (controllerPort == port) {
            controllerPort = freePort();
        }
        String clients = "PLAINTEXT://" + HOST + ":" + port;
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("controller.quorum.voters", "1@" + HOST + ":" + controllerPort);
        settings.put("listeners", clients + ",CONTROLLER://" + HOST + ":" + controllerPort);
        settings.put("advertised.listeners", clients);
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("log.dirs", directory.toString());
        settings.put("auto.create.topics.enable", "false");
        settings.put("offsets.topic.replication.factor", "1");
        settings.put("transaction.state.log.replication.factor", "1");
        settings.put("transaction.state.log.min.isr", "1");
        settings.put("share.coordinator.state.topic.replication.factor", "1");
        settings.put("share.coordinator.state.topic.min.isr", "1");
        // Kafka forgets a stopped service's position after a week, and the service would then start over.
        settings.put("offsets.retention.minutes", String.valueOf(10 * 365 * 24 * 60));
        // A small node starts sooner and in less memory.
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("log.cleaner.dedupe.buffer.size", "8388608");
        settings.put("num.io.threads", "2");
        settings.put("num.network.threads", "1");
        settings.put("background.threads", "2");
        settings.put("group.coordinator.threads", "1");
        settings.put("group.coordinator.append.linger.ms", "0");
        // After a kill, the node must wait until its own earlier session has expired.
        settings.put("broker.session.timeout.ms", "3000");
        settings.put("broker.heartbeat.interval.ms", "250");
        return settings;
    }

    private static void format(String directory, int nodeId, String clusterId) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(nodeId)
                    .setClusterId(clusterId)
                    .setDirectories(List.of(directory))
                    .setMetadataLogDirectory(directory)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("cannot prepare " + directory + " for Kafka: " + e.getMessage(), e);
        }
    }

    /** A loopback port that nothing listens on just now, and that no earlier caller may be about to take. */
    public static int freePort() {
        while (true) {
            try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
                if (HANDED_OUT.add(socket.getLocalPort())) {
                    return socket.getLocalPort();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** {@code host:port} for clients. */
    public String address() {
        return HOST + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
