package io.eddystream.estimator.engine;

import io.eddystream.platform.explain.Answers;
import io.eddystream.platform.explain.ExplainClients;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.ExplainQuestion;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the topic {@code explain.questions} from its end, and answers the questions that are for this instance. It
 * keeps no offset, so nothing that was asked before its start is answered. One thread computes, so questions take at
 * most one core from the results.
 */
public final class QuestionListener implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(QuestionListener.class);
    private static final int MOST_WAITING = 8;
    private static final Duration POLL = Duration.ofSeconds(10);
    private static final Duration PAUSE_AFTER_FAULT = Duration.ofSeconds(2);

    private final KafkaSettings kafka;
    private final StoredAnswers answers;
    private final KafkaConsumer<String, byte[]> consumer;
    private final ExecutorService worker = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), task -> daemon(task, "explain"));
    private final CountDownLatch closed = new CountDownLatch(1);

    private QuestionListener(KafkaSettings kafka, StoredAnswers answers) {
        this.kafka = kafka;
        this.answers = answers;
        consumer = ExplainClients.consumer(kafka);
    }

    public static QuestionListener start(KafkaSettings kafka, StoredAnswers answers) {
        QuestionListener listener = new QuestionListener(kafka, answers);
        daemon(listener::listen, "explain-questions").start();
        return listener;
    }

    private static Thread daemon(Runnable task, String name) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    private void listen() {
        boolean warned = false;
        try (consumer) {
            while (closed.getCount() > 0) {
                try {
                    if (consumer.assignment().isEmpty()) {
                        assign();
                    }
                    consumer.poll(POLL).forEach(this::take);
                    warned = false;
                } catch (KafkaException e) {
                    if (!closed.await(PAUSE_AFTER_FAULT.toMillis(), TimeUnit.MILLISECONDS) && !warned) {
                        LOG.warn("cannot answer questions on {} for now", kafka.name(Topic.EXPLAIN_QUESTIONS), e);
                        warned = true;
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void assign() {
        String topic = kafka.name(Topic.EXPLAIN_QUESTIONS);
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException(kafka + " has no topic " + topic);
        }
        consumer.assign(partitions);
        consumer.seekToEnd(partitions);
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.key() != null
                    && record.value() != null
                    && Records.decode(record.value()) instanceof ExplainQuestion question
                    && answers.isOwn(question, record.partition())) {
                accept(record.key(), question, record.partition());
            }
        } catch (UnreadableRecordException e) {
            LOG.warn("a record on {} is passed over: {}", record.topic(), e.getMessage());
        }
    }

    private void accept(String key, ExplainQuestion question, int partition) {
        try {
            worker.execute(() -> send(key, answers.answer(question, partition)));
            send(key, answers.plain(Answers.ACCEPTED));
        } catch (RejectedExecutionException full) {
            send(key, answers.plain(Answers.BUSY));
        }
    }

    /** Questions are rare, so no producer is kept open for them. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback is told of a failure.
    private void send(String key, ExplainAnswer answer) {
        Callback report = (sent, fault) -> {
            if (fault != null && closed.getCount() > 0) {
                LOG.warn("an answer could not be sent to {}", kafka.name(Topic.EXPLAIN_ANSWERS), fault);
            }
        };
        try {
            KafkaProducer<String, byte[]> producer = ExplainClients.producer(kafka);
            try {
                producer.send(
                        new ProducerRecord<>(kafka.name(Topic.EXPLAIN_ANSWERS), key, Records.encode(answer)), report);
            } finally {
                producer.close(ExplainClients.PATIENCE);
            }
        } catch (KafkaException e) {
            report.onCompletion(null, e);
        }
    }

    @Override
    public void close() {
        closed.countDown();
        consumer.wakeup();
        worker.shutdownNow();
    }
}
