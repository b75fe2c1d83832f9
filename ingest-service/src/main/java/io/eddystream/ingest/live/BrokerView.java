package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** A {@link KafkaView} that asks the brokers. It connects when it is first asked. Only one thread may read requests. */
final class BrokerView implements KafkaView {
    /** A broker answers a fetch as soon as it has a record, so a long wait costs no time and saves a modem's traffic. */
    private static final int FETCH_WAIT_MILLIS = 15_000;

    private final KafkaSettings kafka;
    private @Nullable Admin admin;
    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private boolean closed;

    BrokerView(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    @Override
    public Optional<TopicState> describe(Topic topic) {
        String name = kafka.name(topic);
        try {
            TopicDescription description = await(Objects.requireNonNull(
                    admin().describeTopics(List.of(name)).topicNameValues().get(name)));
            List<TopicPartition> partitions = IntStream.range(
                            0, description.partitions().size())
                    .mapToObj(number -> new TopicPartition(name, number))
                    .toList();
            ListOffsetsResult ends = admin().listOffsets(
                            partitions.stream().collect(Collectors.toMap(same -> same, same -> OffsetSpec.latest())));
            return Optional.of(new TopicState(
                    description.topicId().toString(),
                    partitions.stream()
                            .map(partition ->
                                    await(ends.partitionResult(partition)).offset())
                            .toList()));
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.empty();
        }
    }

    @Override
    public void seekRequests(Map<Integer, Long> positions) {
        // A consumer that has read an earlier topic of this name would take the new one's epochs for stale.
        closeConsumer();
        KafkaConsumer<byte[], byte[]> fresh = new KafkaConsumer<>(
                kafka.client(Map.of(
                        ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest",
                        ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false",
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, FETCH_WAIT_MILLIS)),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer = fresh;
        String name = kafka.name(Topic.REQUESTS);
        fresh.assign(positions.keySet().stream()
                .map(partition -> new TopicPartition(name, partition))
                .toList());
        positions.forEach((partition, offset) -> fresh.seek(new TopicPartition(name, partition), offset));
    }

    @Override
    public List<StoredRequest> pollRequests(long millis) {
        List<StoredRequest> requests = new ArrayList<>();
        Objects.requireNonNull(consumer)
                .poll(Duration.ofMillis(millis))
                .forEach(
                        record -> requests.add(new StoredRequest(record.partition(), record.offset(), record.value())));
        return requests;
    }

    @Override
    public long requestPosition(int partition) {
        return Objects.requireNonNull(consumer).position(new TopicPartition(kafka.name(Topic.REQUESTS), partition));
    }

    @Override
    public OptionalLong committed(String service, Topic topic, int partition) {
        String group = kafka.prefix() + service;
        TopicPartition read = new TopicPartition(kafka.name(topic), partition);
        OffsetAndMetadata offset = await(admin().listConsumerGroupOffsets(
                                Map.of(group, new ListConsumerGroupOffsetsSpec().topicPartitions(List.of(read))))
                        .partitionsToOffsetAndMetadata(group))
                .get(read);
        return offset == null ? OptionalLong.empty() : OptionalLong.of(offset.offset());
    }

    /** Call it once the thread that reads requests has ended. */
    @Override
    public synchronized void close() {
        closed = true;
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
        closeConsumer();
    }

    private void closeConsumer() {
        KafkaConsumer<byte[], byte[]> old = consumer;
        consumer = null;
        if (old != null) {
            old.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private synchronized Admin admin() {
        if (closed) {
            throw new KafkaException("ingest is stopping");
        }
        if (admin == null) {
            admin = Admin.create(kafka.client(Map.of()));
        }
        return admin;
    }

    private static <T> T await(KafkaFuture<T> future) {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
