package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.platform.explain.Answers;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.ExplainAnswer;
import io.eddystream.schemas.ExplainQuestion;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.state.QueryableStoreTypes;

/**
 * Answers questions from the stores of a running estimator application. It reads them through interactive queries, so
 * the stream threads do none of the work.
 */
public final class StoredAnswers {
    private final Catalogue catalogue;
    private final KafkaStreams streams;
    private final Duration horizon;
    private final RawBlocks raw;

    public StoredAnswers(Catalogue catalogue, KafkaStreams streams, KafkaSettings kafka, Duration horizon) {
        this.catalogue = catalogue;
        this.streams = streams;
        this.horizon = horizon;
        Topic topic = catalogue.kind() == Kind.SONIC ? Topic.RAW_SONIC : Topic.RAW_LIDAR;
        raw = new RawTopic(Cluster.of(kafka, topic), topic);
    }

    /** Whether this application publishes the question's method, and this instance runs the task of its partition. */
    boolean isOwn(ExplainQuestion question, int partition) {
        try {
            // Only the use of a store shows whether it is here.
            return !catalogue
                            .publishing(question.getSite(), question.getInstrument(), question.getMethod())
                            .isEmpty()
                    && store(EstimatorStage.INDEX, partition).approximateNumEntries() >= 0;
        } catch (InvalidStateStoreException | IllegalStateException elsewhereOrNotRunning) {
            return false;
        }
    }

    ExplainAnswer plain(String status) {
        return Answers.of(status, "", horizon);
    }

    ExplainAnswer answer(ExplainQuestion question, int partition) {
        try {
            return compute(question, partition);
        } catch (ExpiredException e) {
            return plain(Answers.EXPIRED);
        } catch (InvalidStateStoreException movedMeanwhile) {
            return plain(Answers.BUSY);
        } catch (RuntimeException e) {
            return Answers.of(Answers.FAILED, DeadLetters.reason(e), horizon);
        }
    }

    private ExplainAnswer compute(ExplainQuestion question, int partition) {
        ReadOnlyStore index = store(EstimatorStage.INDEX, partition);
        Explainer.Explained explained = new Explainer(
                        catalogue,
                        new InputStore(index, store(EstimatorStage.CONTENTS, partition)),
                        new AppliedSettings(index, catalogue),
                        question.getSite(),
                        question.getInstrument(),
                        question.getMethod())
                .explain(Span.of(question.getStart(), question.getEnd()), Fields.orNaN(question.getHeight()), raw);
        return explained.results().isEmpty()
                ? plain(Answers.ABSENT)
                : Answers.done(explained.results(), explained.evidence(), horizon);
    }

    private ReadOnlyStore store(String name, int partition) {
        return new ReadOnlyStore(
                name,
                streams.store(
                        StoreQueryParameters.fromNameAndType(name, QueryableStoreTypes.<Bytes, byte[]>keyValueStore())
                                .withPartition(partition)));
    }
}
