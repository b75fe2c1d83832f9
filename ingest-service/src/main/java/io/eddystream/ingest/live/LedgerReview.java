package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks after the ledgers of one instrument whose files its patterns do not match, or which are gone. */
final class LedgerReview {
    private static final Logger LOG = LoggerFactory.getLogger(LedgerReview.class);
    /** How long a ledger outlives its file. */
    private static final long LEDGER_LIFE = 30 * Span.DAY;
    /** How often a ledger's time is renewed while its file is there. */
    private static final long RENEWAL = 5 * Span.DAY;

    private final InstrumentWatcher watch;
    private final InstrumentState state;
    private final Withdrawal withdrawal;
    private final CorrectionPace pace;
    private boolean awaitsFiles;

    LedgerReview(InstrumentWatcher watch, Withdrawal withdrawal, CorrectionPace pace) {
        this.watch = watch;
        this.state = watch.instrumentState();
        this.withdrawal = withdrawal;
        this.pace = pace;
    }

    /** Whether the last run left a withdrawal until the patterns match a file, and they now do. */
    boolean isDue() {
        return awaitsFiles && !watch.names().isEmpty();
    }

    void run(List<InputFile> uploads) throws IOException {
        withdrawUnmatched();
        Set<Path> present = present(uploads);
        Map<Path, LedgerHeader> gone = gone(present);
        Map<Object, List<LedgerHeader>> presentByMark = new HashMap<>();
        for (Path ledger : present) {
            if (age(ledger) > RENEWAL && Files.exists(ledger)) {
                Files.setLastModifiedTime(ledger, FileTime.from(Instant.now()));
            }
            LedgerHeader header = gone.isEmpty() ? new LedgerHeader() : LedgerHeader.read(ledger);
            marks(header)
                    .forEach(mark -> presentByMark
                            .computeIfAbsent(mark, same -> new ArrayList<>())
                            .add(header));
        }
        for (Map.Entry<Path, LedgerHeader> entry : gone.entrySet()) {
            LedgerHeader header = entry.getValue();
            String name = header.name;
            boolean hasCopy = marks(header)
                    .flatMap(mark -> presentByMark.getOrDefault(mark, List.of()).stream())
                    .anyMatch(other -> isCopy(other, header));
            boolean hasEarlierSettings = state.orders().reread().max(header.minutes()) > header.generation;
            if (hasCopy && hasEarlierSettings && name != null) {
                // The copy is corrected, and these blocks would stay beside it as they were.
                withdraw(entry.getKey(), name);
            } else if (!hasCopy && !hasEarlierSettings && mayExpire(header) && age(entry.getKey()) > LEDGER_LIFE) {
                Files.deleteIfExists(entry.getKey());
            }
        }
    }

    /** Logs the periods for which orders later than this generation have no files. */
    void nameMissing(List<InputFile> uploads, Orders orders, long generation) throws IOException {
        List<Span> held = Span.joined(watch.minutesSent());
        List<Span> missing = gone(present(uploads)).values().stream()
                .filter(header -> header.blockMinutes != null && !header.forgotten.isWhole(""))
                .filter(header -> held.stream().noneMatch(span -> span.contains(header.minutes())))
                .filter(header -> orders.outdate(header.minutes(), Math.max(generation, header.generation)))
                .map(LedgerHeader::minutes)
                .toList();
        if (!missing.isEmpty()) {
            LOG.warn(
                    "{}: cannot read {} again, for {}. To correct that time, put the files back or upload them",
                    state.instrument().key(),
                    LogText.count(missing.size(), "missing file"),
                    LogText.periods(missing));
        }
    }

    /** Withdraws the files that still exist, and that only a pattern which has left the network file matches. */
    private void withdrawUnmatched() throws IOException {
        awaitsFiles = false;
        for (String pattern : state.orderFile().earlierPatterns()) {
            try {
                withdrawUnmatched(pattern);
            } catch (ConfigurationException e) {
                LOG.warn(
                        "{}: the files of the earlier pattern '{}' are not withdrawn yet: {}",
                        state.instrument().key(),
                        pattern,
                        e.getMessage());
            }
        }
    }

    private void withdrawUnmatched(String pattern) throws IOException {
        List<InputFile> earlier = watch.patterns().expand(List.of(pattern));
        if (earlier.isEmpty()) {
            // It may lie on a share that is not mounted now.
            return;
        }
        Set<String> matched = watch.patterns().expand(state.instrument().files()).stream()
                .map(InputFile::name)
                .collect(Collectors.toSet());
        if (matched.isEmpty()) {
            LOG.warn(
                    "{}: 'files' matches no file, which may be a typing error. The files of the earlier pattern '{}'"
                            + " are withdrawn only once it matches one",
                    state.instrument().key(),
                    pattern);
            awaitsFiles = watch.names().isEmpty();
            return;
        }
        Set<String> unmatched = earlier.stream()
                .filter(file -> !matched.contains(file.name()) && Files.exists(file.path()))
                .map(InputFile::name)
                .filter(name -> Files.exists(state.ledgerOf(name)))
                .collect(Collectors.toSet());
        if (!unmatched.isEmpty()) {
            LOG.info(
                    "{}: withdrawing {} that only the earlier pattern '{}' matches",
                    state.instrument().key(),
                    LogText.count(unmatched.size(), "file"),
                    pattern);
            withdrawWithRotated(unmatched);
        }
        state.orderFile().dropEarlierPattern(pattern);
    }

    /** A file that had one of these names before a rotation goes too, if one of them can bring its samples back. */
    private void withdrawWithRotated(Set<String> names) throws IOException {
        Set<Path> ledgers = names.stream().map(state::ledgerOf).collect(Collectors.toSet());
        List<LedgerHeader> headers = ledgers.stream().map(LedgerHeader::read).toList();
        for (Map.Entry<Path, LedgerHeader> other : gone(ledgers).entrySet()) {
            LedgerHeader header = other.getValue();
            String name = header.name;
            if (name != null && names.contains(name) && headers.stream().anyMatch(copy -> isCopy(copy, header))) {
                withdraw(other.getKey(), name);
            }
        }
        for (String name : names) {
            withdraw(state.ledgerOf(name), name);
        }
    }

    private void withdraw(Path ledger, String name) throws IOException {
        pace.count(state.instrument(), withdrawal.ofLedger(ledger, name, true), () -> false);
    }

    private Set<Path> present(List<InputFile> uploads) {
        return Stream.concat(watch.names().stream(), uploads.stream().map(InputFile::name))
                .map(state::ledgerOf)
                .collect(Collectors.toSet());
    }

    private Map<Path, LedgerHeader> gone(Set<Path> present) throws IOException {
        Map<Path, LedgerHeader> gone = new HashMap<>();
        for (Path ledger : state.folder().ledgers()) {
            if (!present.contains(ledger) && !state.folder().isLocked(ledger)) {
                gone.put(ledger, LedgerHeader.read(ledger));
            }
        }
        return gone;
    }

    /** What a copy shares with its original: the checksum, or the first sample if it was compressed or has grown. */
    private static Stream<Object> marks(LedgerHeader header) {
        return header.span == null
                ? Stream.empty()
                : Stream.concat(Stream.of(header.span.first()), Stream.ofNullable(header.content));
    }

    /** Whether a file has all the samples of one that is gone, as after a rotation or a change of name. */
    private static boolean isCopy(LedgerHeader copy, LedgerHeader gone) {
        if (!copy.forgotten.isEmpty() || copy.span == null || gone.span == null) {
            return false;
        }
        boolean hasSameBytes = gone.finished != null && gone.content != null && gone.content.equals(copy.content);
        if (copy.settings != gone.settings) {
            return hasSameBytes;
        }
        return copy.span.first() == gone.span.first()
                && copy.span.last() >= gone.span.last()
                && (hasSameBytes || (gone.firstBlock != null && gone.firstBlock.equals(copy.firstBlock)));
    }

    /** An upload can be deleted at any time, and a forgotten file can come back. */
    private static boolean mayExpire(LedgerHeader header) {
        boolean isUpload =
                header.name == null ? "uploaded".equals(header.finished) : header.name.startsWith(KeptUploads.SOURCE);
        return !isUpload && header.forgotten.isEmpty();
    }

    private static long age(Path ledger) {
        return System.currentTimeMillis() - ledger.toFile().lastModified();
    }
}
