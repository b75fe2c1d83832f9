package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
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

    LossCheck(List<InstrumentState> instrumentStates, KafkaView kafka) {
        this.instrumentStates = instrumentStates;
        this.kafka = kafka;
    }

    /** Reads from the ledgers what Kafka acknowledged before this run. */
    void readLedgers() throws IOException {
        for (InstrumentState state : instrumentStates) {
            for (Path ledger : state.folder().ledgers()) {
                LedgerHeader header = LedgerHeader.read(ledger);
                state.acknowledgements().raise(header.standing(state.orders()));
                if (header.finished != null && header.span != null) {
                    state.delivered(header.span.last());
                }
            }
        }
    }

    /** Whether an offset has been given twice since the last check. */
    boolean isUrgent() {
        return instrumentStates.stream()
                .anyMatch(state ->
                        Offsets.ENDLESS.isBeyond(state.acknowledgements().reused()));
    }

    /** @throws KafkaException if Kafka does not answer, or lacks a topic */
    void run() throws IOException {
        // These are taken first, so that every record that they count precedes the ends.
        Map<InstrumentState, Offsets> highest = new HashMap<>();
        instrumentStates.forEach(
                state -> highest.put(state, state.acknowledgements().highest()));
        Map<Topic, KafkaView.TopicState> topics = new HashMap<>();
        Function<Topic, KafkaView.TopicState> described = topic -> topics.computeIfAbsent(topic, this::describe);
        // Where one instrument's record has taken a used offset, the others of its partition have lost theirs too.
        Map<String, Long> reused = new HashMap<>();
        BiFunction<Topic, InstrumentState, String> partition = (topic, state) -> topic.label()
                + described.apply(topic).partitionOf(state.instrument().site());
        for (InstrumentState state : instrumentStates) {
            Offsets twice = state.acknowledgements().reused();
            reused.merge(partition.apply(state.rawTopic(), state), twice.blocks(), Math::min);
            reused.merge(partition.apply(Topic.RAW_FILES, state), twice.outcomes(), Math::min);
        }
        for (InstrumentState state : instrumentStates) {
            KafkaView.TopicState blocks = described.apply(state.rawTopic());
            KafkaView.TopicState outcomes = described.apply(Topic.RAW_FILES);
            String site = state.instrument().site();
            Offsets ends = new Offsets(blocks.endOf(site), outcomes.endOf(site))
                    .min(new Offsets(
                            reused.getOrDefault(partition.apply(state.rawTopic(), state), Long.MAX_VALUE),
                            reused.getOrDefault(partition.apply(Topic.RAW_FILES, state), Long.MAX_VALUE)));
            OrderFile orderFile = state.orderFile();
            if (orderFile.isReplaced(state.rawTopic(), blocks.id())
                    || orderFile.isReplaced(Topic.RAW_FILES, outcomes.id())) {
                LOG.warn(
                        "{}: Kafka's topics are new, so every file is sent again",
                        state.instrument().key());
                lose(state, List.of(Span.ALWAYS), Offsets.NONE);
            } else if (highest.getOrDefault(state, Offsets.NONE).isBeyond(ends)
                    || Offsets.ENDLESS.isBeyond(state.acknowledgements().reused())) {
                loseTail(state, ends);
            }
            orderFile.meet(state.rawTopic(), blocks.id());
            orderFile.meet(Topic.RAW_FILES, outcomes.id());
            orderFile.saveChanges();
        }
    }

    private KafkaView.TopicState describe(Topic topic) {
        return kafka.describe(topic)
                .orElseThrow(() -> new UnknownTopicOrPartitionException(
                        "the topic " + topic.label() + " does not exist; a central service creates it when it starts"));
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
