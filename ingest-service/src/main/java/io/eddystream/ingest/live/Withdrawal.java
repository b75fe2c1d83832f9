package io.eddystream.ingest.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Takes back what a ledger lists, without reading its file. */
final class Withdrawal {
    private final InstrumentState instrumentState;
    private final SharedProducer sharedProducer;

    Withdrawal(InstrumentState instrumentState, SharedProducer sharedProducer) {
        this.instrumentState = instrumentState;
        this.sharedProducer = sharedProducer;
    }

    /**
     * Withdraws all of a file's blocks and outcomes, and discards its ledger.
     *
     * @param keepForgotten whether a ledger with forgotten minutes stays, in case the file is read again
     * @return the number of blocks
     */
    @SuppressWarnings("try") // The lock is only held.
    int ofLedger(Path path, String name, boolean keepForgotten) throws IOException {
        try (LedgerFolder.Lock lock = instrumentState.folder().lock(path)) {
            Ledger ledger = Ledger.read(path);
            List<Ledger.BlockKey> blocks = List.copyOf(ledger.earlier().keySet());
            Set<String> entries = new TreeSet<>(ledger.outcomes());
            entries.add("");
            send(ledger, name, blocks, entries);
            if (keepForgotten && !ledger.header().forgotten.isEmpty()) {
                ledger.open();
            } else {
                ledger.discard(instrumentState.folder(), name);
            }
            return blocks.size();
        }
    }

    /**
     * Withdraws these blocks and the outcomes of these entries, and removes them from the ledger in memory. On disk the
     * ledger is left unfinished, so that a kill leads to another reading. The caller holds its lock, and stores it.
     */
    void send(Ledger ledger, String name, Collection<Ledger.BlockKey> blocks, Set<String> entries) throws IOException {
        RecordSender sender = new RecordSender(instrumentState, sharedProducer);
        LedgerHeader header = ledger.header();
        String finished = header.finished;
        blocks.forEach(block -> ledger.earlier().put(block, Ledger.UNCONFIRMED));
        ledger.open();
        blocks.forEach(block -> sender.withdrawBlock(name + block.entry() + header.suffix, block));
        entries.forEach(entry -> sender.withdrawOutcome(name + entry + header.suffix));
        sender.await(header, instrumentState.orders());
        blocks.forEach(ledger.earlier()::remove);
        ledger.outcomes().removeAll(entries);
        header.finished = finished;
    }
}
