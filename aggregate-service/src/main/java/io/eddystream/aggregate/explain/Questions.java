package io.eddystream.aggregate.explain;

import io.eddystream.platform.explain.Answers;
import io.eddystream.platform.explain.ExplainClients;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.ExplainQuestion;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the estimators for the evidence of a row, and waits for the answer. Several threads can use it at once. */
public final class Questions {
    /** Each question holds a thread of the HTTP server, and takes a core of an estimator. */
    private static final int MOST_IN_FLIGHT = 4;
    /** The time within which an estimator must accept a question. */
    public static final Duration ACCEPTANCE = Duration.ofSeconds(10);
    /** The time that it then has for the answer. */
    public static final Duration WORK = Duration.ofSeconds(60);

    private static final Duration POLL = Duration.ofMillis(500);

    private final KafkaSettings kafka;
    private final Semaphore inFlight = new Semaphore(MOST_IN_FLIGHT);

    public Questions(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    /**
     * The last answer that came in time; empty if no estimator accepted the question.
     *
     * @throws KafkaException if Kafka does not answer
     */
    public Optional<ExplainAnswer> ask(ExplainQuestion question) {
        if (!inFlight.tryAcquire()) {
            return Optional.of(Answers.of(Answers.BUSY, "", Duration.ZERO));
        }
        KafkaConsumer<String, byte[]> consumer = null;
        try {
            String key = question.getSite() + '/' + question.getId();
            consumer = ExplainClients.consumer(kafka);
            follow(consumer, key);
            send(key, question);
            return await(consumer, key);
        } finally {
            inFlight.release();
            if (consumer != null) {
                // Else it would wait for its last fetch.
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
    }

    /** Finds the end of the answers' partition before the question is sent, so that no answer is missed. */
    private void follow(KafkaConsumer<String, byte[]> consumer, String key) {
        String topic = kafka.name(Topic.EXPLAIN_ANSWERS);
        int partitions = consumer.partitionsFor(topic, ExplainClients.PATIENCE).size();
        if (partitions == 0) {
            throw new UnknownTopicOrPartitionException(
                    "the topic " + topic + " is missing; a restart of this service creates it");
        }
        TopicPartition partition = new TopicPartition(topic, Keys.partition(key, partitions));
        consumer.assign(List.of(partition));
        consumer.position(partition, ExplainClients.PATIENCE);
    }

    private void send(String key, ExplainQuestion question) {
        KafkaProducer<String, byte[]> producer = ExplainClients.producer(kafka);
        try {
            producer.send(new ProducerRecord<>(kafka.name(Topic.EXPLAIN_QUESTIONS), key, Records.encode(question)))
                    .get(ExplainClients.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new KafkaException("the question was not acknowledged", e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    private static Optional<ExplainAnswer> await(KafkaConsumer<String, byte[]> consumer, String key) {
        Optional<ExplainAnswer> accepted = Optional.empty();
        long asked = System.nanoTime();
        while (System.nanoTime() - asked < (accepted.isEmpty() ? ACCEPTANCE : WORK).toNanos()) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (key.equals(record.key())
                        && record.value() != null
                        && Records.decode(record.value()) instanceof ExplainAnswer answer) {
                    if (!answer.getStatus().equals(Answers.ACCEPTED)) {
                        return Optional.of(answer);
                    }
                    accepted = Optional.of(answer);
                }
            }
        }
        return accepted;
    }
}
