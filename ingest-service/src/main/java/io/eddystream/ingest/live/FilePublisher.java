package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.read.BlockSink;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Records;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Publishes the blocks from one reading of a file. It sends those that Kafka does not have yet, and withdraws those that
 * {@link Predecessor} names. The caller holds the file's {@link InstrumentState#lock}.
 *
 * <p>After a {@link KafkaException} from any method, the file must be read again.
 */
final class FilePublisher implements BlockSink {
    private static final int MOST_UNCONFIRMED = 500;

    /** How a file is read. */
    enum Mode {
        /** For as long as it grows. */
        FOLLOWED,
        /** Once, to its end. */
        WHOLE,
        /** Once, and every block is sent. A user may upload a file again because its samples have expired. */
        UPLOADED
    }

    private final InstrumentState instrumentState;
    private final String name;
    private final Path path;
    private final Mode mode;
    private final Orders orders;
    private final RecordSender sender;
    private final Ledger ledger;
    private final LedgerHeader header;
    private final boolean isSameFile;
    /** Whether the file begins with the bytes that were read before. For release 0.1.0 only its stamp can tell. */
    private final boolean continues;
    /** The last sample of the previous reading. */
    private final long lastBefore;

    /** Before this time, the blocks in the ledger come from the same bytes as then, and are only sent again for a request. */
    private final long repeatedBefore;

    private final Predecessor predecessor;
    private final ForgottenFilter forgotten;
    private final FileReporter reporter;
    private final Map<Ledger.BlockKey, Long> unconfirmed = new LinkedHashMap<>();
    private Consumer<RecordSender> pace = unpaced -> {};
    private @Nullable BlockTimes span;
    private Ledger.@Nullable BlockKey firstKey;

    FilePublisher(
            InstrumentState instrumentState,
            String name,
            Path path,
            FileStamp stamp,
            Mode mode,
            SharedProducer sharedProducer)
            throws IOException {
        this.instrumentState = instrumentState;
        this.name = name;
        this.path = path;
        this.mode = mode;
        sender = new RecordSender(instrumentState, sharedProducer);
        orders = instrumentState.orders();
        ledger = Ledger.read(instrumentState.ledgerOf(name));
        header = ledger.header();
        lastBefore = header.span == null ? Long.MIN_VALUE : header.span.last();
        ledger.assumeEarlierResend(instrumentState.folder().resendTime());
        boolean hasOtherSettings = header.settings != orders.settings();
        boolean hasSameBytes = header.isOf(path, stamp);
        isSameFile = (hasOtherSettings || !header.forgotten.isEmpty()) && hasSameBytes;
        continues = hasSameBytes || (header.content == null && header.span != null && header.mayHaveGrownTo(stamp));
        if (isSameFile && header.content == null) {
            header.content = head();
        }
        boolean unchanged = mode != Mode.FOLLOWED && header.content != null && header.content.size() == stamp.size();
        repeatedBefore = hasSameBytes ? repeatedBefore(stamp) : Long.MIN_VALUE;
        predecessor = new Predecessor(header.span, isSameFile && hasOtherSettings);
        forgotten = new ForgottenFilter(isSameFile ? header.forgotten : new Forgotten(), unchanged);
        reporter = new FileReporter(instrumentState, name, ledger, sender, forgotten);
        header.acknowledged = header.standing(orders);
        header.name = name;
        if (ledger.earlier().isEmpty() && ledger.withdrawn().isEmpty()) {
            markAsCarriedOut();
        }
        if (!continues) {
            ledger.distrustOldDigests();
            if (header.span == null) {
                header.firstRead = System.currentTimeMillis();
            }
        }
        ledger.open();
    }

    /** An order for all time does not count: it is how an operator has everything computed again. */
    private long repeatedBefore(FileStamp stamp) {
        boolean requested = mode != Mode.UPLOADED
                && orders.outdate(header.minutes(), header.generation)
                && orders.resend().at(Span.ALWAYS.end() - 1) <= header.generation;
        BlockTimes before = header.span;
        if (!requested || before == null) {
            return Long.MIN_VALUE;
        }
        boolean grown = header.finished == null || (header.content != null && header.content.size() < stamp.size());
        return grown ? Span.holding(before.last(), Span.MINUTE).start() : Long.MAX_VALUE;
    }

    /** Sets what is done after each block that is sent. */
    void pace(Consumer<RecordSender> afterBlock) {
        pace = afterBlock;
    }

    FileReporter reporter() {
        return reporter;
    }

    @Override
    public void accept(BlockId id, SpecificRecord block) {
        try {
            take(id, block);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether an order for the file's minutes has come since this reading began. */
    boolean isOutdated() {
        return instrumentState.orders().outdate(header.minutes(), orders.latest());
    }

    /** Waits until Kafka has acknowledged all that was sent. */
    void await() {
        sender.await(header, orders);
        if (span != null) {
            instrumentState.delivered(span.last());
        }
    }

    /** Waits until Kafka has acknowledged all that was sent, and then records that in the ledger. */
    void confirm() throws IOException {
        await();
        unconfirmed.forEach(ledger::enter);
        unconfirmed.clear();
        ledger.save();
    }

    /** Whether this reading has reached the time at which the previous file of this name ended. */
    boolean hasCaughtUp() {
        return predecessor.isPassedBy(span);
    }

    /** Withdraws the blocks that the file no longer gives. If it gains them later, they are sent again. */
    void settle() throws IOException {
        if (!predecessor.isDecidedBy(span)) {
            return;
        }
        List<Ledger.BlockKey> withdrawn = new ArrayList<>();
        ledger.withdrawn().stream()
                .filter(block -> orders.resend().at(block.minute()) > header.generation)
                .forEach(withdrawn::add);
        ledger.earlier().keySet().stream()
                .filter(block -> predecessor.withdraws(block.minute(), span))
                .forEach(withdrawn::add);
        withdrawn.forEach(block -> ledger.enter(block, Ledger.UNCONFIRMED));
        if (!withdrawn.isEmpty()) {
            ledger.save();
            for (Ledger.BlockKey block : withdrawn) {
                sender.withdrawBlock(name + block.entry() + header.suffix, block);
                pace.accept(sender);
            }
            await();
        }
        ledger.earlier().keySet().forEach(ledger::drop);
        withdrawn.forEach(ledger::enterWithdrawn);
        ledger.earlier().clear();
        ledger.withdrawn().clear();
        markAsCarriedOut();
        ledger.save();
    }

    /** Ends a reading before the file is finished. */
    void suspend(FileChecksum read) throws IOException {
        identify(read);
        confirm();
    }

    /**
     * Ends a reading that has reached the end of the file.
     *
     * @param stamp what the file is to be known by as long as it does not change
     */
    void finish(List<FileReport> reports, FileStamp stamp, FileChecksum read) throws IOException {
        forgotten.finish();
        identify(read);
        reporter.finish(reports, read);
        confirm();
        settle();
        header.generation = orders.latest();
        ledger.finish(stamp);
    }

    /** A file without samples leaves the ledger to the one whose blocks it lists. */
    private void identify(FileChecksum read) {
        if (span != null || isSameFile || (ledger.earlier().isEmpty() && header.forgotten.isEmpty())) {
            header.content = read;
        }
    }

    private void markAsCarriedOut() {
        header.generation = orders.latest();
        header.settings = orders.settings();
    }

    private void take(BlockId id, SpecificRecord block) throws IOException {
        BlockTimes times = BlockTimes.of(id, block);
        if (span == null) {
            begin(times.first());
        }
        span = new BlockTimes(span == null ? times.first() : span.first(), times.last());
        header.span = span;
        reporter.add(id);
        Ledger.BlockKey key = new Ledger.BlockKey(
                id.getSource().substring(name.length()), id.getMinute().toEpochMilli(), id.getPart());
        describe(key, id, block, times);
        if (forgotten.holdsBack(key)) {
            predecessor.meet(times, false);
            instrumentState.note(name, "forgotten minutes are not sent again");
            return;
        }
        id.setSource(id.getSource() + header.suffix);
        instrumentState.stamp(id);
        byte[] value = Records.encode(block);
        long digest = (Records.checksum(value) ^ (orders.resend().at(key.minute()) << 1)) | 1;
        ledger.withdrawn().remove(key);
        Long known = ledger.earlier().remove(key);
        boolean unchanged = known != null && known == digest;
        // Where digests cannot be compared, the block counts as repeated, which withdraws less.
        boolean outdated = orders.outdate(Span.holding(key.minute(), Span.MINUTE), header.generation);
        boolean isOld = known != null && (known == Ledger.OLD || known == Ledger.OLD_COMPLETE);
        predecessor.meet(times, unchanged || isOld || (known != null && outdated));
        if (known != null && known == Ledger.OLD_COMPLETE && !outdated && mode != Mode.UPLOADED) {
            // An upgrade sends nothing again.
            ledger.enter(key, digest);
        } else if (!unchanged || mode == Mode.UPLOADED) {
            id.setRepeated(known != null && known != Ledger.UNCONFIRMED && key.minute() < repeatedBefore);
            send(key, digest, id.getRepeated() ? Records.encode(block) : value);
            id.setRepeated(false);
        }
    }

    /** Notes in the header what a block tells about the file. The first one comes again while its minute grows. */
    private void describe(Ledger.BlockKey key, BlockId id, SpecificRecord block, BlockTimes times) {
        if (firstKey == null || firstKey.equals(key)) {
            firstKey = key;
            String source = id.getSource();
            id.setSource("");
            header.firstBlock = Records.checksum(Records.encode(block));
            id.setSource(source);
        }
        if (times.last() > lastBefore) {
            header.lastRead = System.currentTimeMillis();
        }
    }

    /** Takes note of the file's first sample. */
    private void begin(long first) throws IOException {
        boolean startsAsBefore = header.span != null && header.span.first() == first;
        if (!startsAsBefore) {
            ledger.distrustOldDigests();
        }
        if (predecessor.endsBefore(first)) {
            ledger.rotate(
                    instrumentState.folder().rotatedLedgerOf(name, header.suffix), "#" + Instant.ofEpochMilli(first));
        }
        if (mode == Mode.UPLOADED || !(isSameFile || (continues && startsAsBefore))) {
            header.firstRead = System.currentTimeMillis();
        }
        if (!isSameFile) {
            header.content = head();
            header.forgotten = new Forgotten();
        } else if (header.span != null && header.settings != orders.settings()) {
            forgotten.follow(header.span.first(), first);
        }
    }

    private FileChecksum head() throws IOException {
        try {
            return FileChecksum.ofFirst(Source.HEAD_BYTES, path);
        } catch (NoSuchFileException renamed) {
            // The reader still has it open. No file will match this.
            return new FileChecksum(0, "renamed");
        }
    }

    /** @param digest never {@link Ledger#UNCONFIRMED} */
    private void send(Ledger.BlockKey key, long digest, byte[] value) throws IOException {
        if (unconfirmed.put(key, digest) == null) {
            ledger.enter(key, Ledger.UNCONFIRMED);
            ledger.save();
        }
        sender.sendBlock(value);
        pace.accept(sender);
        if (unconfirmed.size() >= MOST_UNCONFIRMED) {
            confirm();
        }
    }
}
