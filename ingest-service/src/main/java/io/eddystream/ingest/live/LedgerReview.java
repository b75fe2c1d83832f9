package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.InputFile;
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

    LedgerReview(InstrumentWatcher watch, Withdrawal withdrawal, CorrectionPace pace) {
        this.watch = watch;
        this.state = watch.instrumentState();
        this.withdrawal = withdrawal;
        this.pace = pace;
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
                pace.count(state.instrument(), withdrawal.ofLedger(entry.getKey(), name, true), () -> false);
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
        for (String pattern : state.orderFile().earlierPatterns()) {
            List<InputFile> earlier = watch.patterns().expand(List.of(pattern));
            Set<String> matched = watch.patterns().expand(state.instrument().files()).stream()
                    .map(InputFile::name)
                    .collect(Collectors.toSet());
            Set<String> unmatched = earlier.stream()
                    .filter(file -> !matched.contains(file.name()) && Files.exists(file.path()))
                    .map(InputFile::name)
                    .collect(Collectors.toSet());
            Map<Path, String> ledgers = new HashMap<>();
            unmatched.forEach(name -> ledgers.put(state.ledgerOf(name), name));
            ledgers.keySet().removeIf(Files::notExists);
            if (!ledgers.isEmpty()) {
                LOG.info(
                        "{}: withdrawing {} that only the earlier pattern '{}' matches",
                        state.instrument().key(),
                        LogText.count(ledgers.size(), "file"),
                        pattern);
            }
            // Files that had these names before a rotation go too.
            gone(present(List.of())).forEach((ledger, header) -> {
                if (header.name != null && unmatched.contains(header.name)) {
                    ledgers.put(ledger, header.name);
                }
            });
            for (Map.Entry<Path, String> ledger : ledgers.entrySet()) {
                pace.count(
                        state.instrument(), withdrawal.ofLedger(ledger.getKey(), ledger.getValue(), true), () -> false);
            }
            // A pattern without files may lie on a share that is not mounted now.
            if (!earlier.isEmpty()) {
                state.orderFile().dropEarlierPattern(pattern);
            }
        }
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
        boolean covers = copy.settings == gone.settings
                && copy.span != null
                && gone.span != null
                && copy.span.first() == gone.span.first()
                && copy.span.last() >= gone.span.last();
        return covers || (gone.finished != null && gone.content != null && gone.content.equals(copy.content));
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
