package io.eddystream.app;

import static org.awaitility.Awaitility.await;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.app.EditedNetwork.DataFile;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.ingest.live.LiveIngest;
import io.eddystream.ingest.live.UploadResource;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Running;
import io.eddystream.platform.kafka.Service;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.qc.QcService;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.BytesDeserializer;
import org.apache.kafka.common.utils.Bytes;
import org.jboss.resteasy.reactive.server.jaxrs.HttpHeadersImpl;

/** The services in the test's JVM, on a real broker with three partitions. Each can be restarted by itself. */
final class ServicesInJvm implements LiveNetwork {
    /** Against the flow. */
    static final List<String> SERVICES = List.of("aggregate", "lidar", "sonic", "qc", "ingest");

    /** Far below what {@code --horizon} allows, so that samples expire within a test. */
    static final Duration SHORT_HORIZON = Duration.ofSeconds(20);

    private static final int PARTITIONS = 3;

    private final Path folder;
    private final int port = EmbeddedBroker.freePort();
    private final KafkaSettings kafka;
    private final EstimatorOptions estimators;
    private final Map<String, Service> running = new HashMap<>();
    private EmbeddedBroker broker;

    ServicesInJvm(Path folder, Duration horizon) {
        this.folder = folder;
        this.kafka = KafkaSettings.of("127.0.0.1:" + port, folder.resolve("state"));
        this.estimators = new EstimatorOptions("", method -> true, horizon);
        startBroker();
    }

    private void startBroker() {
        broker = EmbeddedBroker.start(folder.resolve("kafka"), port, Map.of());
        TopicPlan.of(PARTITIONS).create(kafka);
    }

    @Override
    public KafkaSettings kafka() {
        return kafka;
    }

    @Override
    public void restart(Path networkFile) {
        restart(networkFile, SERVICES);
    }

    /** Returns when these services work again. The others run on with their earlier network file. */
    void restart(Path networkFile, List<String> services) {
        Network network = NetworkFile.read(networkFile);
        stop(services);
        for (String name : services) {
            running.put(name, start(name, network));
        }
        await().atMost(Subscriber.PATIENCE)
                .until(() -> running.values().stream().allMatch(Service::ready));
    }

    private Service start(String name, Network network) {
        return switch (name) {
            case "ingest" -> LiveIngest.start(network, kafka);
            case "qc" -> StreamsService.start(QcService.pipe(network), kafka);
            case "sonic" -> StreamsService.start(EstimatorService.sonic(network, estimators), kafka);
            case "lidar" -> StreamsService.start(EstimatorService.lidar(network, estimators), kafka);
            default -> AggregateService.start(network, kafka, null);
        };
    }

    Service service(String name) {
        return running.get(name);
    }

    void stop(List<String> services) {
        try (Running stopping = new Running()) {
            services.stream().map(running::remove).filter(Objects::nonNull).forEach(stopping::add);
        }
    }

    /** Stops the services, and puts an empty broker in the place of the one that they know. */
    void loseKafka() throws IOException {
        close();
        Folders.delete(folder.resolve("kafka"));
        startBroker();
    }

    /** Waits until the changelogs of the estimators' samples show that none is stored. */
    void awaitExpiry() {
        List<TopicPartition> partitions = Stream.of("sonic", "lidar")
                .map(kind -> kafka.prefix() + "estimator-" + kind + "-samples-changelog")
                .flatMap(topic -> IntStream.range(0, PARTITIONS).mapToObj(number -> new TopicPartition(topic, number)))
                .toList();
        Set<Bytes> stored = new HashSet<>();
        try (KafkaConsumer<Bytes, Bytes> consumer =
                new KafkaConsumer<>(kafka.client(Map.of()), new BytesDeserializer(), new BytesDeserializer())) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            await().atMost(Subscriber.PATIENCE).pollInSameThread().until(() -> {
                for (ConsumerRecord<Bytes, Bytes> record : consumer.poll(Duration.ofMillis(100))) {
                    if (record.value() == null) {
                        stored.remove(record.key());
                    } else {
                        stored.add(record.key());
                    }
                }
                return stored.isEmpty()
                        && consumer.endOffsets(partitions).entrySet().stream()
                                .allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
    }

    @Override
    public int upload(DataFile file) throws IOException {
        try (InputStream body = Files.newInputStream(file.original())) {
            return uploads()
                    .putNamed(file.site(), file.id(), file.name(), headers(), body)
                    .getStatus();
        }
    }

    @Override
    public int delete(DataFile file) {
        return uploads().delete(file.site(), file.id(), file.name(), headers()).getStatus();
    }

    private UploadResource uploads() {
        Running ingest = new Running();
        ingest.add(running.get("ingest"));
        return new UploadResource(ingest);
    }

    private static HttpHeaders headers() {
        return new HttpHeadersImpl(Map.of(HttpHeaders.AUTHORIZATION, "Bearer " + EditedNetwork.TOKEN)
                .entrySet());
    }

    @Override
    public void export(Path out) {
        TableFiles.write(((AggregateService) running.get("aggregate")).archive(), out);
    }

    @Override
    public void close() {
        stop(SERVICES);
        broker.close();
    }
}
