package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;

/** A prefix of its own on a broker that tests share, and an operator's tools for it. */
final class TestNetwork implements AutoCloseable {
    final KafkaSettings kafka;
    final Admin admin;

    TestNetwork(EmbeddedBroker broker, Path state) {
        Map<String, String> quick = Map.of(
                "session.timeout.ms",
                "2000",
                "heartbeat.interval.ms",
                "100",
                "commit.interval.ms",
                "50",
                "fetch.max.wait.ms",
                "50");
        kafka = new KafkaSettings(broker.address(), UUID.randomUUID() + ".", state, quick);
        admin = Admin.create(kafka.client(Map.of()));
    }

    static EmbeddedBroker broker(Path folder) {
        return EmbeddedBroker.start(
                folder,
                EmbeddedBroker.freePort(),
                Map.of("group.min.session.timeout.ms", "100", "log.cleaner.backoff.ms", "100"));
    }

    static void until(Callable<Boolean> condition) {
        Awaitility.await()
                .atMost(Duration.ofMinutes(2))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .until(condition);
    }

    /** A record for stages that do not look at its content. */
    static byte[] anyRecord() {
        return Records.encode(new DeadLetter(Instant.EPOCH, "", "", "", "", ByteBuffer.allocate(0)));
    }

    KafkaSettings with(Path state) {
        return new KafkaSettings(kafka.address(), kafka.prefix(), state, kafka.overrides());
    }

    void send(Topic topic, String key, byte[] value) {
        try (KafkaProducer<String, byte[]> producer = kafka.producer(Map.of())) {
            await(producer.send(new ProducerRecord<>(kafka.name(topic), key, value)));
        }
    }

    void drain(Pipe pipe) {
        try (Drain drain = new Drain(kafka)) {
            drain.await(pipe, () -> {});
        }
    }

    long end(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return Admins.endOffsets(admin, List.of(partition)).get(partition);
    }

    /** The committed records of the first partition. */
    List<ConsumerRecord<String, byte[]>> records(String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        TopicPartition partition = new TopicPartition(topic, 0);
        long end = end(topic);
        try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
            consumer.assign(List.of(partition));
            while (consumer.position(partition) < end) {
                consumer.poll(Duration.ofMillis(20)).forEach(records::add);
            }
        }
        return records;
    }

    List<String> keys(String topic) {
        return records(topic).stream().map(ConsumerRecord::key).toList();
    }

    List<DeadLetter> deadLetters() {
        return records(kafka.name(Topic.DEAD_LETTERS)).stream()
                .map(record -> (DeadLetter) Records.decode(record.value()))
                .toList();
    }

    String setting(String topic, String name) {
        until(() -> topics().contains(topic));
        return TopicSpec.value(Admins.readableSettings(admin, List.of(topic)).get(topic), name);
    }

    void set(String topic, Map<String, String> settings) {
        settings.forEach((name, value) -> {
            AlterConfigOp change = new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
            await(admin.incrementalAlterConfigs(Map.of(Admins.resource(topic), List.of(change)))
                    .all());
            until(() -> setting(topic, name).equals(value));
        });
    }

    List<String> topics() {
        return await(admin.listTopics().names()).stream()
                .filter(topic -> topic.startsWith(kafka.prefix()))
                .toList();
    }

    /** Creates the topics, and waits until the broker knows them. */
    TestNetwork create() {
        TopicPlan.of(1).create(kafka);
        until(() -> topics().containsAll(
                        Arrays.stream(Topic.values()).map(kafka::name).toList()));
        return this;
    }

    void delete(List<String> topics) {
        await(admin.deleteTopics(topics).all());
        until(() -> topics().stream().noneMatch(topics::contains));
    }

    @Override
    public void close() {
        admin.close();
    }
}
