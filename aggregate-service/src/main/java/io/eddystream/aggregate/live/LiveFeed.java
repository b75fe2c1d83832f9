package io.eddystream.aggregate.live;

import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads committed results of all sites from the result topics, while there is at least one listener. The store cannot
 * be used for this, because it holds only one instance's sites and shows results before they are committed.
 */
public final class LiveFeed implements AutoCloseable {
    public static final int MAX_LISTENERS = 100;

    private static final Logger LOG = LoggerFactory.getLogger(LiveFeed.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BROKER_TIMEOUT = Duration.ofSeconds(15);

    private final KafkaSettings kafka;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private final Backlog backlog = new Backlog(subscriptions, Backlog.PAUSE);
    private boolean reading;
    private boolean closed;

    public LiveFeed(KafkaSettings kafka) {
        this.kafka = kafka;
    }

    /** Adds a listener. Returns false if the feed is closed or already has the maximum number of listeners. */
    public synchronized boolean listen(Set<Table> tables, Filter filter, Listener listener) {
        if (closed || subscriptions.size() >= MAX_LISTENERS) {
            return false;
        }
        subscriptions.add(new Subscription(tables, filter, listener));
        if (!reading) {
            reading = true;
            Thread reader = new Thread(this::read, "live-feed");
            reader.setDaemon(true);
            reader.start();
        }
        return true;
    }

    private void read() {
        try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
            List<TopicPartition> partitions = Table.TOPICS.stream()
                    .flatMap(topic -> consumer.partitionsFor(kafka.name(topic), BROKER_TIMEOUT).stream())
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.endOffsets(partitions, BROKER_TIMEOUT).forEach(consumer::seek);
            while (hasListeners()) {
                subscriptions.forEach(Subscription::sendHeartbeatIfDue);
                consumer.poll(POLL).forEach(this::forward);
            }
        } catch (RuntimeException e) {
            LOG.warn("the live stream has stopped; its clients can connect again", e);
            closeSubscriptions();
        }
    }

    private synchronized boolean hasListeners() {
        List<Subscription> ended =
                subscriptions.stream().filter(Subscription::hasEnded).toList();
        subscriptions.removeAll(ended);
        ended.forEach(Subscription::close);
        reading = !subscriptions.isEmpty();
        return reading;
    }

    private void forward(ConsumerRecord<String, byte[]> record) {
        try {
            ResultKey key =
                    ResultKey.parse(Table.ofTopic(record.topic()), Objects.requireNonNullElse(record.key(), ""));
            List<Subscription> interested =
                    subscriptions.stream().filter(one -> one.wants(key)).toList();
            if (record.value() == null) {
                deliver(interested, one -> one.withdraw(key));
            } else if (!interested.isEmpty()) {
                Profile result = Profile.of(Records.decode(record.value()));
                if (result.key().equals(key)) {
                    deliver(interested, one -> one.send(result));
                }
            }
        } catch (IllegalArgumentException | ArithmeticException | UnreadableRecordException e) {
            // A barrier, or a record that the service itself sends to the dead letters.
            LOG.debug("not a result: {}", record.key(), e);
        }
    }

    private void deliver(List<Subscription> interested, Consumer<Subscription> event) {
        for (Subscription subscription : interested) {
            backlog.makeRoom();
            event.accept(subscription);
        }
    }

    private synchronized void closeSubscriptions() {
        subscriptions.forEach(Subscription::close);
        subscriptions.clear();
        reading = false;
    }

    @Override
    public synchronized void close() {
        closed = true;
        closeSubscriptions();
    }
}
