package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileOutcomes;
import io.eddystream.ingest.read.Problem;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.network.Instrument;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Sends the records of one file, and waits for Kafka's acknowledgements. After a {@link KafkaException} it is of no use. */
final class RecordSender {
    private final InstrumentState instrumentState;
    private final Instrument instrument;
    private final SharedProducer sharedProducer;
    private final Queue<CompletableFuture<Offsets>> inFlight = new ArrayDeque<>();
    private Offsets acknowledged = Offsets.NONE;

    RecordSender(InstrumentState instrumentState, SharedProducer sharedProducer) {
        this.instrumentState = instrumentState;
        this.instrument = instrumentState.instrument();
        this.sharedProducer = sharedProducer;
    }

    void sendBlock(byte[] block) {
        send(instrumentState.rawTopic(), instrument.key(), block);
    }

    /** Sends a block without samples in place of this one. */
    void withdrawBlock(String source, Ledger.BlockKey block) {
        BlockId id = new BlockId(
                instrument.site(), instrument.id(), Instant.ofEpochMilli(block.minute()), source, block.part());
        instrumentState.stamp(id);
        ByteBuffer none = Packed.empty();
        sendBlock(Records.encode(
                switch (instrument.kind()) {
                    case SONIC -> new SonicBlock(id, 0.0, null, null, none, none, none, none, none, none, none);
                    case LIDAR -> new LidarBlock(id, List.of());
                    case MET -> new MetBlock(id, null, none, none, none, none, none, none);
                }));
    }

    void sendOutcome(FileOutcome outcome) {
        send(Topic.RAW_FILES, Keys.of(outcome), Records.encode(outcome));
    }

    void withdrawOutcome(String source) {
        send(Topic.RAW_FILES, instrument.key() + '/' + FileOutcomes.cut(source), null);
    }

    void sendDeadLetter(String source, Problem problem) {
        DeadLetter letter =
                DeadLetters.write(LiveIngest.NAME, source, instrument.key(), problem.toString(), new byte[0]);
        inFlight.add(sharedProducer
                .send(Topic.DEAD_LETTERS, instrument.key(), Records.encode(letter))
                .thenApply(place -> Offsets.NONE));
    }

    /** Waits until Kafka has acknowledged all that was sent. */
    void await() {
        long start = IngestTimings.now();
        try {
            for (; !inFlight.isEmpty(); inFlight.remove()) {
                acknowledged = acknowledged.max(inFlight.element().get());
            }
        } catch (ExecutionException e) {
            throw new KafkaException(
                    "Kafka did not take the data: " + DeadLetters.reason(e.getCause() == null ? e : e.getCause()), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            instrumentState.addKafkaWait(IngestTimings.now() - start);
        }
    }

    /** As {@link #await}, and notes the offsets in the ledger's header. */
    void await(LedgerHeader header, Orders orders) {
        await();
        header.acknowledged = header.standing(orders).max(acknowledged);
        header.acknowledgedAt = orders.latest();
    }

    private void send(Topic topic, String key, byte @Nullable [] value) {
        Acknowledgements offsets = instrumentState.acknowledgements();
        Acknowledgements.Before before = offsets.before();
        CompletableFuture<Offsets> sent = sharedProducer
                .send(topic, key, value)
                .thenApply(place -> place.hasOffset()
                        ? offsets.add(topic != Topic.RAW_FILES, place.offset(), before)
                        : Offsets.NONE);
        inFlight.add(sent);
        if (sent.isCompletedExceptionally() || inFlight.element().isCompletedExceptionally()) {
            await();
        }
    }
}
