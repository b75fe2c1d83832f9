package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.batch.FileMinutes;
import io.eddystream.ingest.batch.FileOutcomes;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.schemas.BlockId;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Publishes what came of one reading of a file: its outcomes, and its problems as notes and dead letters. */
final class FileReporter {
    private final InstrumentState instrumentState;
    private final String name;
    private final Ledger ledger;
    private final RecordSender sender;
    private final ForgottenFilter forgotten;
    private final FileMinutes minutes = new FileMinutes();

    FileReporter(
            InstrumentState instrumentState,
            String name,
            Ledger ledger,
            RecordSender sender,
            ForgottenFilter forgotten) {
        this.instrumentState = instrumentState;
        this.name = name;
        this.ledger = ledger;
        this.sender = sender;
        this.forgotten = forgotten;
    }

    /** Notes a block as its reader gave it. */
    void add(BlockId block) {
        minutes.add(block);
    }

    /** Logs a file's notes, and sends its losses to the dead letters unless an earlier reading has. */
    void problems(String source, List<Problem> problems) {
        if (forgotten.holdsBackOutcome(entryOf(source))) {
            return;
        }
        for (Problem problem : problems) {
            String letter = instrumentState.folder().resendTime() + source + ledger.header().suffix + problem;
            if (problem.severity() == Problem.Severity.NOTE) {
                instrumentState.note(source, problem.toString());
            } else if (!ledger.hasTold(letter)) {
                sender.sendDeadLetter(source, problem);
                sender.await();
                ledger.enterTold(letter);
            }
        }
    }

    /** Sends the outcome so far of a file that is still growing, and returns whether it may have one. */
    boolean growing(FileReport report) throws IOException {
        if (report.records() == 0 || forgotten.holdsBackOutcome("")) {
            return false;
        }
        ledger.enterOutcome("", true);
        ledger.save();
        sender.sendOutcome(FileOutcomes.of(report, ledger.header().suffix, null, minutes));
        return true;
    }

    /** Reports a file that has been read to its end, and withdraws the outcomes of entries that it no longer has. */
    void finish(List<FileReport> reports, FileChecksum checksum) throws IOException {
        String suffix = ledger.header().suffix;
        List<FileReport> shown = reports.stream()
                .filter(report -> !forgotten.holdsBackOutcome(entryOf(report.file())))
                .toList();
        Set<String> stale = new TreeSet<>(ledger.outcomes());
        for (FileReport report : shown) {
            problems(report.file(), report.problems());
            stale.remove(entryOf(report.file()));
            ledger.enterOutcome(entryOf(report.file()), true);
        }
        ledger.save();
        shown.forEach(report -> sender.sendOutcome(FileOutcomes.of(report, suffix, checksum, minutes)));
        stale.forEach(entry -> sender.withdrawOutcome(name + entry + suffix));
        sender.await();
        stale.forEach(entry -> ledger.enterOutcome(entry, false));
    }

    private String entryOf(String source) {
        return source.substring(name.length());
    }
}
