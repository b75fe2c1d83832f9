package io.eddystream.app.topics;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads the committed records of whole topics, without a consumer group. */
public final class TopicReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);
    private static final Duration POLL = Duration.ofMillis(200);

    private final KafkaConsumer<String, byte[]> consumer;
    private final List<TopicPartition> partitions = new ArrayList<>();

    /** Starts at the beginning of each topic. */
    public TopicReader(KafkaSettings kafka, List<Topic> topics) {
        consumer = kafka.consumer();
        try {
            topics.forEach(topic -> addPartitions(kafka, kafka.name(topic)));
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
        consumer.assign(partitions);
    }

    private void addPartitions(KafkaSettings kafka, String topic) {
        List<PartitionInfo> found;
        try {
            // While a network starts, its broker answers shortly before its topics exist.
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            found = consumer.partitionsFor(topic, PATIENCE);
            while (found.isEmpty() && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(POLL.toNanos());
                found = consumer.partitionsFor(topic, PATIENCE);
            }
        } catch (TimeoutException e) {
            throw new KafkaException("no answer from " + kafka + "; is it running, and is --kafka right?", e);
        }
        if (found.isEmpty()) {
            throw new KafkaException(kafka + " has no topic " + topic + "; start a service first, or check --prefix");
        }
        found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
    }

    void skipToEnd() {
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** Reads what the topics hold now, or until the receiver returns false. */
    public void readToEnd(Predicate<ConsumerRecord<String, byte[]>> receiver) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        boolean wanted = true;
        while (wanted && partitions.stream().anyMatch(p -> consumer.position(p) < ends.getOrDefault(p, 0L))) {
            wanted = poll(receiver);
        }
    }

    /** Reads until the receiver returns false. */
    void follow(Predicate<ConsumerRecord<String, byte[]>> receiver) {
        boolean wanted = true;
        while (wanted) {
            wanted = poll(receiver);
        }
    }

    private boolean poll(Predicate<ConsumerRecord<String, byte[]>> receiver) {
        for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
            if (!receiver.test(record)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
