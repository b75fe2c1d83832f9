package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.Admins.await;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.LagInfo;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a Streams service's local stores true to its topics. Before the start it deletes stores that do not match
 * them. While the service runs it notes which stores are up to date, and notices a topic that is deleted.
 */
final class StateGuard implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StateGuard.class);
    private static final long CHECK_MILLIS = 2000;
    private static final long NOTE_MILLIS = 30_000;

    /** A broker can be late to hear of a new topic. */
    private static final int TRIES_FOR_NEW_TOPIC = 50;

    private final String application;
    private final Admin admin;
    private final ServiceTopics topics;
    private final StateNotes notes;
    private final StoreAges ages;
    private final InputGaps gaps;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Map<TopicPartition, Long> earlierEnds = new HashMap<>();
    private boolean missedBefore;
    private volatile @Nullable Throwable fault;

    /** Waits for Kafka as long as it takes. */
    static StateGuard prepare(Pipe pipe, KafkaSettings kafka, InstantSource clock) {
        Admin admin = Admin.create(kafka.client(Map.of()));
        try {
            for (int tries = 1; ; tries++) {
                try {
                    return new StateGuard(pipe, kafka, admin, clock);
                } catch (UnknownTopicOrPartitionException e) {
                    if (tries >= TRIES_FOR_NEW_TOPIC) {
                        throw e;
                    }
                } catch (RetriableException e) {
                    LOG.warn("waiting for {}", kafka, e);
                }
                Admins.pause();
            }
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    private StateGuard(Pipe pipe, KafkaSettings kafka, Admin admin, InstantSource clock) {
        this.admin = admin;
        application = kafka.prefix() + pipe.name();
        topics = ServiceTopics.setUp(pipe, kafka, admin);
        notes = new StateNotes(kafka.stateDirectory(), pipe.name());
        ages = new StoreAges(notes, topics, clock);
        LossReports reports = new LossReports(kafka, pipe.name());
        gaps = new InputGaps(kafka, admin, topics, notes, reports);

        ReplacedTopics replaced = new ReplacedTopics(topics, notes);
        String stores = kafka.overrides()
                .getOrDefault(
                        StreamsConfig.STATE_DIR_CONFIG, kafka.stateDirectory().toString());
        new TaskFolders(topics, replaced.names(), ages).deleteUnfit(Path.of(stores, application));
        replaced.recover(pipe, kafka, admin, reports);
        notes.save();
        StaticMembers.removeEarlier(pipe, kafka, admin);
    }

    /** Creates the service's client, which this guard watches until it is closed. */
    KafkaStreams newStreams(Topology topology, StreamsConfig settings) {
        KafkaStreams streams = new KafkaStreams(topology, settings, new GapReportingClients(gaps));
        streams.setGlobalStateRestoreListener(ages);
        streams.setStandbyUpdateListener(ages);
        every(CHECK_MILLIS, this::checkTopics);
        every(NOTE_MILLIS, () -> noteCurrentStores(streams));
        return streams;
    }

    /** Why the service must restart, if it must. */
    Optional<Throwable> fault() {
        return Optional.ofNullable(fault);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task handles its own faults, and ends with the timer.
    private void every(long millis, Runnable check) {
        Runnable guarded = () -> {
            try {
                check.run();
            } catch (RuntimeException e) {
                // Kafka is away, or tasks are moving. The next check makes up for this one.
                LOG.debug("{} could not check its state", application, e);
            }
        };
        timer.scheduleWithFixedDelay(guarded, millis, millis, TimeUnit.MILLISECONDS);
    }

    /** A topic must be missed twice in a row, since one broker can be behind the others. */
    private void checkTopics() {
        Optional<String> missed = admin.describeTopics(topics.ids().keySet()).topicNameValues().entrySet().stream()
                .filter(topic -> !hasItsId(topic.getKey(), topic.getValue()))
                .map(Map.Entry::getKey)
                .min(String::compareTo);
        if (missed.isPresent() && missedBefore) {
            fault = new IllegalStateException("Kafka no longer has the topic " + missed.get()
                    + " that the service started with; start the service again, and it says what was lost");
        }
        missedBefore = missed.isPresent();
    }

    private boolean hasItsId(String topic, Future<TopicDescription> answer) {
        try {
            return await(answer).topicId().toString().equals(topics.ids().get(topic));
        } catch (UnknownTopicOrPartitionException e) {
            return false;
        }
    }

    /** This asks Kafka, so an instance that is cut off from it notes nothing. */
    private void noteCurrentStores(KafkaStreams streams) {
        streams.allLocalStorePartitionLags()
                .forEach((store, lags) -> lags.forEach((partition, lag) -> noteIfCurrent(
                        new TopicPartition(ServiceTopics.changelog(application, store), partition), lag)));
        saveNotes();
    }

    /** A standby of a busy task is never at the end, but it has what was there at the check before. */
    private void noteIfCurrent(TopicPartition changelog, LagInfo lag) {
        Long earlierEnd = earlierEnds.put(changelog, lag.endOffsetPosition());
        long next = lag.currentOffsetPosition();
        boolean keepsUp = earlierEnd != null && !StoreAges.isBehind(next, earlierEnd) && !ages.isTooOld(changelog);
        if (keepsUp || !StoreAges.isBehind(next, lag.endOffsetPosition())) {
            ages.markCurrent(changelog);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        admin.close(Duration.ZERO);
        saveNotes();
    }

    /** Older notes are safe: they only make a store look older than it is. */
    private void saveNotes() {
        try {
            notes.save();
        } catch (UncheckedIOException e) {
            LOG.warn("{} cannot note which stores are up to date", application, e);
        }
    }
}
