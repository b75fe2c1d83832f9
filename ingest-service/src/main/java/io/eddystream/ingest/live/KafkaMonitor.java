package io.eddystream.ingest.live;

import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that checks Kafka for losses, first before anything is sent and then regularly, and follows the requests. */
final class KafkaMonitor extends IngestThread {
    private static final Logger LOG = LoggerFactory.getLogger(KafkaMonitor.class);
    /** The time between two checks, as a multiple of {@link IngestTimings#retry}. */
    private static final int CHECK_FACTOR = 6;
    /** The same for two attempts at reading requests without the right to. */
    private static final int DENIAL_FACTOR = 120;
    /** How long files wait at the start for earlier requests, which another service's open transaction can hold back. */
    private static final int MOST_EMPTY_POLLS = 20;

    private final List<InstrumentState> instrumentStates;
    private final KafkaView kafka;
    private final IngestTimings timings;
    private final LossCheck losses;
    private final RequestFollower requests;
    private final Set<String> warned = new HashSet<>();
    private long emptyPolls;
    private long deniedUntil = Long.MIN_VALUE;
    private long nextCheck = Long.MIN_VALUE;

    KafkaMonitor(
            List<InstrumentState> instrumentStates, KafkaView kafka, RequestFollower requests, IngestTimings timings) {
        super("ingest-requests", timings);
        this.instrumentStates = instrumentStates;
        this.kafka = kafka;
        this.requests = requests;
        this.timings = timings;
        losses = new LossCheck(instrumentStates, kafka);
    }

    @Override
    void step() throws IOException, InterruptedException {
        if (IngestTimings.now() >= nextCheck || losses.isUrgent()) {
            check();
            nextCheck = IngestTimings.now() + CHECK_FACTOR * timings.retry();
        }
        instrumentStates.forEach(this::release);
        if (IngestTimings.now() < deniedUntil) {
            Thread.sleep(timings.poll());
            return;
        }
        try {
            // A poll that fails counts too, so that a request which cannot be applied does not stop the data.
            emptyPolls++;
            if (requests.poll()) {
                emptyPolls = 0;
            }
        } catch (TopicAuthorizationException e) {
            if (e.unauthorizedTopics().stream().noneMatch(name -> name.endsWith(Topic.REQUESTS.label()))) {
                throw e;
            }
            deny();
        }
    }

    private void check() throws IOException {
        Optional<LossCheck.Round> round = beginRound();
        try {
            Optional<KafkaView.TopicState> topic = kafka.describe(Topic.REQUESTS);
            if (topic.isEmpty()) {
                warnOfRequests("does not exist; start a central service of this release, which creates it");
            }
            requests.meet(topic);
        } catch (AuthorizationException e) {
            deny();
        }
        for (InstrumentState state : instrumentStates) {
            losses.readLedgers(state);
            if (round.isPresent()) {
                round.get().check(state);
            }
            state.orderFile().saveChanges();
            release(state);
        }
        requests.saveChanges();
    }

    /** Empty without the right to check for losses. */
    private Optional<LossCheck.Round> beginRound() throws IOException {
        try {
            return Optional.of(losses.begin());
        } catch (AuthorizationException e) {
            warnOnce("Kafka cannot be checked for lost data; allow this principal to Describe the raw topics");
            return Optional.empty();
        } catch (KafkaException e) {
            // The ledgers also give the age of the data, which matters most while Kafka is away.
            for (InstrumentState state : instrumentStates) {
                losses.readLedgers(state);
            }
            throw e;
        }
    }

    /** Lets an instrument send if no earlier request is waiting for it. */
    private void release(InstrumentState state) {
        boolean waitsNoLonger = IngestTimings.now() < deniedUntil || emptyPolls >= MOST_EMPTY_POLLS;
        if (!state.isChecked() && (waitsNoLonger || requests.hasCaughtUp(state.folder(), state.orderFile()))) {
            state.markChecked();
        }
    }

    private void deny() {
        deniedUntil = IngestTimings.now() + DENIAL_FACTOR * timings.retry();
        warnOfRequests("may not be read; allow this principal to Read and Describe it");
    }

    private void warnOfRequests(String cause) {
        warnOnce("the topic 'requests' " + cause + ". Until then ingest goes on, but does not forget files, or send"
                + " them again for the corrections of other services");
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            LOG.warn("{}", warning);
        }
    }
}
