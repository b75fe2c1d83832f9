package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds out whether Kafka still has what it acknowledged, and orders the files again whose records it has lost. A topic
 * with another id has lost everything. A partition that ends before an acknowledged offset has lost its tail.
 */
final class LossCheck {
    private static final Logger LOG = LoggerFactory.getLogger(LossCheck.class);

    private final List<InstrumentState> instrumentStates;
    private final KafkaView kafka;
    private final Set<InstrumentState> ledgersRead = new HashSet<>();

    LossCheck(List<InstrumentState> instrumentStates, KafkaView kafka) {
        this.instrumentStates = instrumentStates;
        this.kafka = kafka;
    }

    /** Reads from an instrument's ledgers what Kafka acknowledged before this run, unless that is done. */
    void readLedgers(InstrumentState state) throws IOException {
        if (ledgersRead.contains(state)) {
            return;
        }
        for (Path ledger : state.folder().ledgers()) {
            LedgerHeader header = LedgerHeader.read(ledger);
            state.acknowledgements().raise(header.standing(state.orders()));
            if (header.finished != null && header.span != null) {
                state.delivered(header.span.last());
            }
        }
        ledgersRead.add(state);
    }

    /** Whether an offset has been given twice since the last check. */
    boolean isUrgent() {
        return instrumentStates.stream()
                .anyMatch(state ->
                        Offsets.ENDLESS.isBeyond(state.acknowledgements().reused()));
    }

    /**
     * Asks Kafka for its topics. One answer serves all instruments, since the new records of one would hide another's loss.
     *
     * @throws KafkaException if Kafka does not answer, or lacks a topic
     */
    Round begin() {
        return new Round();
    }

    /** One check of every instrument. */
    final class Round {
        private final Map<InstrumentState, Offsets> highest = new HashMap<>();
        private final Map<Topic, KafkaView.TopicState> topics = new EnumMap<>(Topic.class);
        /** Where one instrument's record has taken a used offset, the others of its partition have lost theirs too. */
        private final Map<String, Long> reused = new HashMap<>();

        private Round() {
            // These are taken first, so that every record that they count precedes the ends.
            ledgersRead.forEach(
                    state -> highest.put(state, state.acknowledgements().highest()));
            for (InstrumentState state : instrumentStates) {
                Offsets twice = state.acknowledgements().reused();
                reused.merge(partition(state.rawTopic(), state), twice.blocks(), Math::min);
                reused.merge(partition(Topic.RAW_FILES, state), twice.outcomes(), Math::min);
            }
        }

        /** Orders what Kafka has lost of this instrument. It does not save the orders. */
        void check(InstrumentState state) throws IOException {
            readLedgers(state);
            // An instrument sends nothing before its ledgers are read.
            Offsets acknowledged =
                    highest.getOrDefault(state, state.acknowledgements().highest());
            KafkaView.TopicState blocks = described(state.rawTopic());
            KafkaView.TopicState outcomes = described(Topic.RAW_FILES);
            String site = state.instrument().site();
            Offsets ends = new Offsets(blocks.endOf(site), outcomes.endOf(site))
                    .min(new Offsets(
                            reused.getOrDefault(partition(state.rawTopic(), state), Long.MAX_VALUE),
                            reused.getOrDefault(partition(Topic.RAW_FILES, state), Long.MAX_VALUE)));
            OrderFile orderFile = state.orderFile();
            if (orderFile.isReplaced(state.rawTopic(), blocks.id())
                    || orderFile.isReplaced(Topic.RAW_FILES, outcomes.id())) {
                LOG.warn(
                        "{}: Kafka's topics are new, so every file is sent again",
                        state.instrument().key());
                lose(state, List.of(Span.ALWAYS), Offsets.NONE);
            } else if (acknowledged.isBeyond(ends)
                    || Offsets.ENDLESS.isBeyond(state.acknowledgements().reused())) {
                loseTail(state, ends);
            }
            orderFile.meet(state.rawTopic(), blocks.id());
            orderFile.meet(Topic.RAW_FILES, outcomes.id());
        }

        private String partition(Topic topic, InstrumentState state) {
            return topic.label()
                    + described(topic).partitionOf(state.instrument().site());
        }

        private KafkaView.TopicState described(Topic topic) {
            return topics.computeIfAbsent(topic, LossCheck.this::describe);
        }
    }

    private KafkaView.TopicState describe(Topic topic) {
        return kafka.describe(topic)
                .orElseThrow(() -> new UnknownTopicOrPartitionException("the topic " + topic.label()
                        + " does not exist, so files wait; start a central service of this release, which creates it"));
    }

    private static void loseTail(InstrumentState state, Offsets ends) throws IOException {
        List<Span> spans = new ArrayList<>();
        for (Path ledger : state.folder().ledgers()) {
            LedgerHeader header = LedgerHeader.read(ledger);
            // A ledger that is being written does not have its latest offsets yet.
            boolean isOpen = header.finished == null && state.folder().isLocked(ledger);
            if (isOpen || header.standing(state.orders()).isBeyond(ends)) {
                spans.add(header.minutes().equals(Span.ALWAYS) ? Orders.NO_SAMPLES : header.minutes());
            }
        }
        LOG.warn(
                "{}: Kafka has lost records that it had acknowledged, as after a power cut; sending {} again",
                state.instrument().key(),
                LogText.count(spans.size(), "file"));
        lose(state, spans, ends);
    }

    private static void lose(InstrumentState state, List<Span> spans, Offsets from) {
        state.orderFile().lose(spans, from);
        state.acknowledgements().reset(from);
    }
}
