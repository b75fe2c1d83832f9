package io.eddystream.ingest.live;

import io.eddystream.platform.network.Instrument;
import io.eddystream.schemas.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * Slows a correction so that live blocks never queue behind many of its blocks, either on the link to Kafka or on the
 * topics. For one thread.
 */
final class CorrectionPace {
    /** The blocks between two looks at the services' lag, and the most that are sent without an acknowledgement. */
    private static final int STEP = 100;
    /** The offsets by which a service may lag. Each transaction's marker takes one, so a lag need never reach 0. */
    private static final int MOST_LAG = 300;
    /** The milliseconds for which a correction may fill the link at a stretch. */
    private static final long LONGEST_SEND = 1000;
    /** The time after which a service that does not advance counts as stopped, as a multiple of the retry time. */
    private static final int STALL_FACTOR = 12;

    /** A service's position in one partition. */
    private record Reader(String service, Topic topic, String site) {}

    private final KafkaView kafka;
    private final IngestTimings timings;
    /** The offsets at which services have stopped. */
    private final Map<Reader, Long> stalled = new HashMap<>();

    private final Map<String, Integer> sinceLook = new HashMap<>();
    private boolean mayAsk = true;
    private int window = 2;
    private int unacknowledged;
    private long workingSince = IngestTimings.now();
    private long worked;

    CorrectionPace(KafkaView kafka, IngestTimings timings) {
        this.kafka = kafka;
        this.timings = timings;
    }

    /**
     * What is to be run after each block of a file.
     *
     * @param isUrgent whether live data or a request now wait for this file
     */
    Consumer<RecordSender> ofFile(Instrument instrument, BooleanSupplier isUrgent) {
        workingSince = IngestTimings.now();
        unacknowledged = 0;
        return sender -> {
            if (++unacknowledged >= window) {
                long start = IngestTimings.now();
                sender.await();
                boolean slow = IngestTimings.now() - start > LONGEST_SEND / 2;
                window = slow ? Math.max(1, window / 2) : Math.min(STEP, window + 1 + window / 2);
                unacknowledged = 0;
            }
            count(instrument, 1, isUrgent);
        };
    }

    /** Counts blocks that were sent, and waits if the services have fallen behind. */
    void count(Instrument instrument, int blocks, BooleanSupplier isUrgent) {
        worked += Math.min(LONGEST_SEND, IngestTimings.now() - workingSince);
        if (sinceLook.merge(instrument.key(), blocks, Integer::sum) >= STEP) {
            sinceLook.remove(instrument.key());
            try {
                boolean allKnown = true;
                for (Reader reader : readers(instrument)) {
                    allKnown &= awaitReader(reader, isUrgent);
                }
                // Without the lag, a correction rests for as long as it has worked.
                Thread.sleep(allKnown || isUrgent.getAsBoolean() ? 0 : Math.min(worked, timings.retry()));
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
            worked = 0;
        }
        workingSince = IngestTimings.now();
    }

    /** Waits while a service lags. Returns false if its lag is not known, or it has stopped. */
    private boolean awaitReader(Reader reader, BooleanSupplier isUrgent) throws InterruptedException {
        long last = -1;
        long advancedAt = IngestTimings.now();
        try {
            while (mayAsk && !isUrgent.getAsBoolean()) {
                Optional<KafkaView.TopicState> topic = kafka.describe(reader.topic());
                OptionalLong read = topic.isEmpty()
                        ? OptionalLong.empty()
                        : kafka.committed(
                                reader.service(), reader.topic(), topic.get().partitionOf(reader.site()));
                if (topic.isEmpty() || read.isEmpty()) {
                    return false;
                }
                if (topic.get().endOf(reader.site()) - read.getAsLong() <= MOST_LAG) {
                    return true;
                }
                if (read.getAsLong() != last) {
                    last = read.getAsLong();
                    advancedAt = IngestTimings.now();
                } else if (IngestTimings.now() - advancedAt > STALL_FACTOR * timings.retry()) {
                    stalled.put(reader, last);
                }
                if (stalled.getOrDefault(reader, -1L) == last) {
                    return false;
                }
                Thread.sleep(timings.poll() / 2);
            }
        } catch (AuthorizationException e) {
            mayAsk = false;
        } catch (RetriableException | GroupIdNotFoundException e) {
            // The lag is asked for again after the next blocks.
        }
        return false;
    }

    private static List<Reader> readers(Instrument instrument) {
        String site = instrument.site();
        Reader qc = new Reader("qc", InstrumentState.rawTopicOf(instrument), site);
        return switch (instrument.kind()) {
            case SONIC -> List.of(qc, new Reader("estimator-sonic", Topic.QC_SONIC, site));
            case LIDAR -> List.of(qc, new Reader("estimator-lidar", Topic.QC_LIDAR, site));
            case MET ->
                List.of(
                        qc,
                        new Reader("estimator-sonic", Topic.QC_SONIC, site),
                        new Reader("estimator-lidar", Topic.QC_LIDAR, site));
        };
    }
}
