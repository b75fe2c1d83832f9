package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileOutcomes;
import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.network.Instrument;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the blocks from one read of a file. It sends those that Kafka does not have yet. From their times it
 * decides what happened to the previous file of the same name:
 *
 * <ul>
 *   <li>If this file starts where the previous one ended, the log was rotated. The old blocks are kept. This file's
 *       blocks get another source name, so that both halves of the shared minute are kept.
 *   <li>If the two overlap in time, this file replaces the previous one, and blocks that it lacks are withdrawn. Blocks
 *       before its start are kept if it repeats the old data and continues further, as an export of the last 24 hours
 *       does.
 *   <li>Otherwise the files share only their name, and nothing is withdrawn.
 * </ul>
 *
 * <p>After a {@link KafkaException} from any method, the file must be read again.
 */
final class FilePublisher implements BlockSink {
    /**
     * The overlap that still counts as a rotation, because a logger can repeat a few rows at the start of its next
     * file.
     */
    private static final long ROTATION_OVERLAP = 2 * BlockTimes.MINUTE;

    private static final int MOST_UNCONFIRMED = 500;

    private final InstrumentState instrumentState;
    private final Instrument instrument;
    private final String name;
    private final long resendGeneration;
    private final boolean sendAll;
    private final SharedProducer sharedProducer;
    private final Ledger ledger;
    private final @Nullable BlockTimes before;
    private final Map<Ledger.BlockKey, Long> unconfirmed = new LinkedHashMap<>();
    private final Queue<CompletableFuture<?>> inFlight = new ArrayDeque<>();
    private @Nullable BlockTimes span;
    private boolean overlaps;
    private boolean repeats;

    private FilePublisher(
            InstrumentState instrumentState,
            String name,
            long resendGeneration,
            boolean sendAll,
            SharedProducer sharedProducer)
            throws IOException {
        this.instrumentState = instrumentState;
        this.instrument = instrumentState.instrument();
        this.name = name;
        this.resendGeneration = resendGeneration;
        this.sendAll = sendAll;
        this.sharedProducer = sharedProducer;
        this.ledger = Ledger.open(instrumentState.ledgerOf(name));
        this.before = ledger.span().orElse(null);
    }

    /**
     * A publisher that sends only the blocks that have changed since Kafka acknowledged them in this
     * {@link InstrumentState#resendGeneration}.
     */
    static FilePublisher ofChanges(
            InstrumentState instrumentState, String name, long resendGeneration, SharedProducer sharedProducer)
            throws IOException {
        return new FilePublisher(instrumentState, name, resendGeneration, false, sharedProducer);
    }

    /** A publisher that sends every block. A user may send a file again because its samples have expired. */
    static FilePublisher ofAll(InstrumentState instrumentState, String name, SharedProducer sharedProducer)
            throws IOException {
        return new FilePublisher(instrumentState, name, 0, true, sharedProducer);
    }

    /** Withdraws all of a file's blocks and outcomes, and deletes its ledger once Kafka has acknowledged that. */
    static void withdraw(InstrumentState instrumentState, String name, SharedProducer sharedProducer)
            throws IOException {
        FilePublisher publisher = ofAll(instrumentState, name, sharedProducer);
        Ledger ledger = publisher.ledger;
        Set<String> entries = new TreeSet<>(Set.of(""));
        ledger.earlier().keySet().forEach(block -> ledger.enter(block, Ledger.UNCONFIRMED));
        ledger.save();
        for (Ledger.BlockKey block : ledger.earlier().keySet()) {
            entries.add(block.entry());
            SpecificRecord empty = publisher.emptyBlock(block);
            publisher.send(Topic.rawOf(empty), Records.encode(empty));
        }
        for (String entry : entries) {
            String key = publisher.instrument.key() + '/' + name + entry + ledger.suffix();
            publisher.inFlight.add(sharedProducer.send(Topic.RAW_FILES, key, null));
        }
        publisher.await();
        Files.delete(instrumentState.ledgerOf(name));
    }

    @Override
    public void accept(BlockId id, SpecificRecord block) {
        try {
            take(id, block);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reports a file that has been read to its end, and sends its outcome. */
    void report(FileReport report) {
        report(report.file(), report.problems());
        FileOutcome outcome = FileOutcomes.of(report, ledger.suffix());
        inFlight.add(sharedProducer.send(Topic.RAW_FILES, Keys.of(outcome), Records.encode(outcome)));
    }

    /** Logs a file's notes, and sends its losses to the dead letters unless an earlier reading has. */
    void report(String source, List<Problem> problems) {
        for (Problem problem : problems) {
            String letter = resendGeneration + source + ledger.suffix() + problem;
            if (problem.severity() == Problem.Severity.NOTE) {
                instrumentState.note(source, problem.toString());
            } else if (!ledger.hasTold(letter)) {
                byte[] value = Records.encode(
                        DeadLetters.write(LiveIngest.NAME, source, instrument.key(), problem.toString(), new byte[0]));
                inFlight.add(sharedProducer.send(Topic.DEAD_LETTERS, instrument.key(), value));
                await();
                ledger.enterTold(letter);
            }
        }
    }

    /** Waits until Kafka has acknowledged all that was sent. */
    void await() {
        try {
            for (; !inFlight.isEmpty(); inFlight.remove()) {
                inFlight.element().get();
            }
        } catch (ExecutionException e) {
            throw new KafkaException(
                    "Kafka did not take the data: " + DeadLetters.reason(e.getCause() == null ? e : e.getCause()), e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        if (span != null) {
            instrumentState.delivered(span.last());
        }
    }

    /** Waits until Kafka has acknowledged all that was sent, and then records that in the ledger. */
    void confirm() throws IOException {
        await();
        unconfirmed.forEach(ledger::enter);
        unconfirmed.clear();
        saveSpan();
    }

    /** Whether this read has reached the time at which the previous file of this name ended. */
    boolean hasCaughtUp() {
        return before == null || (span != null && span.last() >= before.last());
    }

    /** Withdraws the blocks that a replaced file no longer has. If the file gains them later, they are sent again. */
    void settle() throws IOException {
        if (span == null || before == null || ledger.earlier().isEmpty()) {
            return;
        }
        long keptBefore = repeats && span.last() > before.last() ? span.first() : Long.MIN_VALUE;
        for (Ledger.BlockKey block : ledger.earlier().keySet()) {
            if (overlaps && block.minute() >= keptBefore) {
                ledger.enter(block, Ledger.UNCONFIRMED);
                ledger.save();
                SpecificRecord empty = emptyBlock(block);
                send(Topic.rawOf(empty), Records.encode(empty));
            }
        }
        await();
        ledger.earlier().keySet().forEach(ledger::forget);
        ledger.earlier().clear();
        ledger.save();
    }

    /** @param label what the file is to be known by as long as it does not change */
    void finish(String label) throws IOException {
        confirm();
        settle();
        ledger.finish(label);
    }

    private void take(BlockId id, SpecificRecord block) throws IOException {
        BlockTimes times = BlockTimes.of(id, block);
        if (span == null && before != null && follows(before, times.first())) {
            ledger.rotate("#" + Instant.ofEpochMilli(times.first()));
        }
        span = new BlockTimes(span == null ? times.first() : span.first(), times.last());
        overlaps |= before != null && times.last() >= before.first() && !follows(before, times.first());

        Ledger.BlockKey key = new Ledger.BlockKey(
                id.getSource().substring(name.length()), id.getMinute().toEpochMilli(), id.getPart());
        id.setSource(id.getSource() + ledger.suffix());
        byte[] value = Records.encode(block);
        long digest = digest(value);
        Long known = ledger.earlier().remove(key);
        boolean unchanged = known != null && known == digest;
        repeats |= unchanged;
        if (unchanged && !sendAll) {
            return;
        }
        if (unconfirmed.put(key, digest) == null) {
            ledger.enter(key, Ledger.UNCONFIRMED);
            saveSpan();
        }
        send(Topic.rawOf(block), value);
        if (unconfirmed.size() >= MOST_UNCONFIRMED) {
            confirm();
        }
    }

    private static boolean follows(BlockTimes earlier, long time) {
        long length = Math.max(0, earlier.last() - earlier.first());
        return time > Math.max(earlier.first(), earlier.last() - Math.min(ROTATION_OVERLAP, length / 10));
    }

    private void saveSpan() throws IOException {
        if (span != null && !span.equals(ledger.span().orElse(null))) {
            ledger.enter(span);
        }
        ledger.save();
    }

    private void send(Topic topic, byte[] block) {

        CompletableFuture<?> sent = sharedProducer.send(topic, instrument.key(), block);
        inFlight.add(sent);
        if (sent.isCompletedExceptionally() || inFlight.element().isCompletedExceptionally()) {
            await();
        }
    }

    private SpecificRecord emptyBlock(Ledger.BlockKey block) {
        String source = name + block.entry() + ledger.suffix();
        BlockId id = new BlockId(
                instrument.site(), instrument.id(), Instant.ofEpochMilli(block.minute()), source, block.part());
        ByteBuffer none = Packed.empty();
        return switch (instrument.kind()) {
            case SONIC -> new SonicBlock(id, 0.0, null, null, none, none, none, none, none, none, none);
            case LIDAR -> new LidarBlock(id, List.of());
            case MET -> new MetBlock(id, null, none, none, none, none, none, none);
        };
    }

    /** A block's checksum. It is never {@link Ledger#UNCONFIRMED}. */
    private long digest(byte[] value) {

        return (Records.checksum(value) ^ (resendGeneration << 1)) | 1;
    }
}
