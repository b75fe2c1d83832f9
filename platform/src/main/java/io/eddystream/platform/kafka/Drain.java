package io.eddystream.platform.kafka;

import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Waits until a service has processed all its input. A barrier record is sent to the end of each of its input
 * partitions. The service answers each barrier in the transaction that holds the last output before it, or in a later
 * one. Draining the services from first to last therefore drains the pipeline, with no guess from idle time or lag.
 */
public final class Drain implements AutoCloseable {
    private final KafkaSettings kafka;
    private final KafkaProducer<String, byte[]> producer;
    private final KafkaConsumer<String, byte[]> receipts;
    private final int partitions;

    public Drain(KafkaSettings kafka) {
        this.kafka = kafka;
        this.producer = kafka.producer(Map.of());
        this.receipts = kafka.consumer();
        String topic = kafka.name(Topic.RECEIPTS);
        this.partitions = producer.partitionsFor(topic).size();
        receipts.assign(producer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
    }

    /**
     * Returns once the service has committed the outcome of everything now on its input topics.
     *
     * @param whileWaiting run about ten times a second; it can throw to give up
     */
    public void await(Pipe service, Runnable whileWaiting) {
        Set<String> unanswered = sendBarriers(service);
        while (!unanswered.isEmpty()) {
            whileWaiting.run();
            for (ConsumerRecord<String, byte[]> receipt : receipts.poll(Duration.ofMillis(100))) {
                if (Records.decode(receipt.value()) instanceof Barrier barrier) {
                    unanswered.remove(barrier.getToken());
                }
            }
        }
    }

    private Set<String> sendBarriers(Pipe service) {
        Set<String> tokens = new HashSet<>();
        List<Future<?>> sent = new ArrayList<>();
        for (Topic topic : service.inputs()) {
            for (int partition = 0; partition < partitions; partition++) {
                Barrier barrier = new Barrier(service.name(), UUID.randomUUID().toString());
                tokens.add(barrier.getToken());
                sent.add(producer.send(
                        new ProducerRecord<>(kafka.name(topic), partition, "#barrier", Records.encode(barrier))));
            }
        }
        producer.flush();
        try {
            for (Future<?> acknowledged : sent) {
                acknowledged.get();
            }
        } catch (ExecutionException e) {
            throw new KafkaException("cannot reach " + kafka, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new KafkaException(e);
        }
        return tokens;
    }

    @Override
    public void close() {
        producer.close();
        receipts.close();
    }
}
