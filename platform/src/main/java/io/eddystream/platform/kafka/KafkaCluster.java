package io.eddystream.platform.kafka;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** A {@link Cluster} that asks the brokers. */
final class KafkaCluster implements Cluster {
    private static final Duration POLL = Duration.ofMillis(100);

    private final KafkaSettings kafka;
    private final Topic counted;
    private int partitions;

    KafkaCluster(KafkaSettings kafka, Topic counted) {
        this.kafka = kafka;
        this.counted = counted;
    }

    @Override
    public synchronized int partitions() {
        if (partitions == 0) {
            try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
                partitions = consumer.partitionsFor(kafka.name(counted)).size();
            }
        }
        if (partitions == 0) {
            throw new UnknownTopicOrPartitionException(kafka + " has no topic " + kafka.name(counted));
        }
        return partitions;
    }

    @Override
    public Scan scan(Topic topic, String site, Span published) {
        TopicPartition partition = new TopicPartition(kafka.name(topic), Keys.partition(site, partitions()));
        KafkaConsumer<String, byte[]> consumer = kafka.consumer();
        try {
            consumer.assign(List.of(partition));
            if (published.start() > 0) {
                firstOffset(consumer, partition, published.start()).ifPresent(start -> consumer.seek(partition, start));
            }
            // A consumer of committed records is told of no offset beyond the first open transaction.
            long end = firstOffset(consumer, partition, published.end()).orElseGet(() -> lastOffset(partition));
            return new PartitionScan(consumer, partition, site, end);
        } catch (KafkaException e) {
            consumer.close();
            throw e;
        }
    }

    /** The offset of the first record that was published at this time or later. */
    private static Optional<Long> firstOffset(KafkaConsumer<?, ?> consumer, TopicPartition partition, long time) {
        return Optional.ofNullable(
                        consumer.offsetsForTimes(Map.of(partition, time)).get(partition))
                .map(OffsetAndTimestamp::offset);
    }

    /** The end of the partition, with the records of transactions that are still open. */
    private long lastOffset(TopicPartition partition) {
        try (KafkaConsumer<byte[], byte[]> uncommitted =
                new KafkaConsumer<>(kafka.client(Map.of()), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            return Objects.requireNonNull(
                    uncommitted.endOffsets(List.of(partition)).get(partition));
        }
    }

    private record PartitionScan(
            KafkaConsumer<String, byte[]> consumer, TopicPartition partition, String site, long end) implements Scan {
        @Override
        public boolean next(BiConsumer<String, byte @Nullable []> action) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (record.key() != null && Keys.site(record.key()).equals(site)) {
                    action.accept(record.key(), record.value());
                }
            }
            return consumer.position(partition) < end;
        }

        @Override
        public void close() {
            consumer.close();
        }
    }
}
