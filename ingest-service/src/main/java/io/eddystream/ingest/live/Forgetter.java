package io.eddystream.ingest.live;

import io.eddystream.ingest.batch.FileChecksum;
import io.eddystream.ingest.batch.InputFile;
import io.eddystream.ingest.source.Source;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies requests to one instrument's ledgers: it forgets and restores files, or some of their minutes. */
final class Forgetter {
    private static final Logger LOG = LoggerFactory.getLogger(Forgetter.class);

    private final LedgerFolder folder;
    private final KeptUploads kept;
    private final Supplier<List<InputFile>> watched;
    private final @Nullable Withdrawal withdrawal;

    /**
     * A ledger that a request may concern.
     *
     * @param name null for a ledger of release 0.1.0 whose file is gone
     * @param file null if it is gone
     */
    private record Found(
            Path ledger, @Nullable String name, @Nullable Path file, Span minutes) {}

    /**
     * @param watched the files that the instrument's patterns match now
     * @param withdrawal null if the network file no longer has the instrument, whose blocks would be dead letters
     */
    Forgetter(
            LedgerFolder folder, KeptUploads kept, Supplier<List<InputFile>> watched, @Nullable Withdrawal withdrawal) {
        this.folder = folder;
        this.kept = kept;
        this.watched = watched;
        this.withdrawal = withdrawal;
    }

    /** Returns whether the instrument still has state here. */
    @SuppressWarnings("try") // The lock is only held.
    boolean forget(Request request) throws IOException {
        Span span = Requests.span(request);
        boolean isAlways = span.contains(Span.ALWAYS);
        long asked = request.getTime().toEpochMilli();
        int blocks = 0;
        int later = 0;
        for (Found found : find(request)) {
            try (LedgerFolder.Lock lock = folder.lock(found.ledger())) {
                if (LedgerHeader.read(found.ledger()).firstRead > asked) {
                    later++;
                } else if (Files.exists(found.ledger())) {
                    blocks += forget(request, found);
                }
            }
        }
        for (InputFile upload : isAlways ? kept.files(folder.site(), folder.instrument()) : List.<InputFile>of()) {
            Path ledger = folder.ledgerOf(upload.name());
            try (LedgerFolder.Lock lock = folder.lock(ledger)) {
                if (Requests.isForSource(request, upload.name())
                        && upload.path().toFile().lastModified() <= asked
                        && Ledger.read(ledger).isBlank()) {
                    kept.delete(folder.site(), folder.instrument(), upload.name());
                }
            }
        }
        LOG.info(
                "{}: forgot {} of {} for {} ({})",
                folder.key(),
                LogText.count(blocks, "block"),
                request.getFile().isEmpty() ? "every file" : request.getFile(),
                LogText.periods(List.of(span)),
                request.getReason());
        if (later > 0) {
            LOG.info(
                    "{}: did not forget {} that came after the request of {}",
                    folder.key(),
                    LogText.count(later, "file"),
                    request.getTime());
        } else if (withdrawal == null && isAlways && request.getFile().isEmpty()) {
            folder.delete();
            return false;
        }
        return true;
    }

    /** Lets forgotten minutes be sent again. That needs an order for {@link #spansOf} the request too. */
    @SuppressWarnings("try") // The lock is only held.
    void restore(Request request) throws IOException {
        for (Found found : find(request)) {
            if (LedgerHeader.read(found.ledger()).forgotten.isEmpty()) {
                continue;
            }
            try (LedgerFolder.Lock lock = folder.lock(found.ledger())) {
                Ledger ledger = Ledger.read(found.ledger());
                Forgotten forgotten = ledger.header().forgotten;
                boolean changed = false;
                for (String entry : forgotten.entries()) {
                    changed |= isFor(request, found, ledger, entry) && forgotten.restore(entry, Requests.span(request));
                }
                if (changed) {
                    ledger.rewrite();
                }
            }
        }
    }

    /** The spans that must be ordered so that what the request names is sent again. */
    List<Span> spansOf(Request request) throws IOException {
        Span asked = Requests.span(request);
        return request.getFile().isEmpty()
                ? List.of(asked)
                : find(request).stream()
                        .map(found -> found.minutes().equals(Span.ALWAYS)
                                ? Orders.NO_SAMPLES
                                : found.minutes().intersection(asked))
                        .filter(span -> span.length() > 0)
                        .toList();
    }

    private int forget(Request request, Found found) throws IOException {
        Span asked = Requests.span(request);
        Ledger ledger = Ledger.read(found.ledger());
        Forgotten forgotten = ledger.header().forgotten;
        List<Ledger.BlockKey> blocks = new ArrayList<>();
        Map<String, Span> minutes = new HashMap<>();
        Set<String> remaining = new HashSet<>();
        long reached = ledger.header().reachedAt(request.getTime().toEpochMilli());
        for (Ledger.BlockKey block : ledger.earlier().keySet()) {
            if (asked.contains(block.minute())
                    && block.minute() < reached
                    && isFor(request, found, ledger, block.entry())) {
                blocks.add(block);
                minutes.merge(block.entry(), Span.holding(block.minute(), Span.MINUTE), Span::hull);
            } else {
                remaining.add(block.entry());
            }
        }
        Set<String> whole = new TreeSet<>(minutes.keySet());
        if (asked.contains(Span.ALWAYS)) {
            ledger.outcomes().stream()
                    .filter(entry -> isFor(request, found, ledger, entry))
                    .forEach(whole::add);
        }
        whole.removeAll(remaining);
        if (blocks.isEmpty() && whole.isEmpty()) {
            return 0;
        }
        ledger.assumeEarlierResend(folder.resendTime());
        ledger.header().name = found.name();
        minutes.forEach(forgotten::add);
        whole.forEach(entry -> forgotten.setWhole(entry, true));
        identify(ledger.header(), found.file(), remaining.isEmpty());
        if (withdrawal != null && found.name() != null) {
            withdrawal.send(ledger, found.name(), blocks, whole);
        }
        blocks.forEach(ledger.earlier()::remove);
        ledger.outcomes().removeAll(whole);
        store(
                ledger,
                found,
                remaining.isEmpty() && (!blocks.isEmpty() || ledger.outcomes().isEmpty()));
        return blocks.size();
    }

    /** @param isEmpty whether nothing of the file is left */
    private void store(Ledger ledger, Found found, boolean isEmpty) throws IOException {
        String name = found.name();
        boolean isRotated = name != null && !found.ledger().equals(folder.ledgerOf(name));
        boolean isUpload = name != null && name.startsWith(KeptUploads.SOURCE);
        if (isEmpty && name != null && isUpload && !isRotated) {
            kept.delete(folder.site(), folder.instrument(), name);
        }
        if (isEmpty && name != null && (isRotated || isUpload)) {
            ledger.discard(folder, name);
        } else {
            ledger.rewrite();
        }
    }

    /** Makes sure that the ledger will know its file again. Release 0.1.0 stored no checksum, and a file without samples may have none. */
    private static void identify(LedgerHeader header, @Nullable Path file, boolean isEmpty) throws IOException {
        FileStamp stamp = file == null ? null : FileStamp.of(file).orElse(null);
        if (file == null || stamp == null) {
            return;
        }
        if (header.isFinishedAs(stamp)) {
            if (header.content == null || (isEmpty && header.content.size() != stamp.size())) {
                header.content = FileChecksum.of(file);
            }
        } else if (header.content == null && stamp.size() > 0 && header.mayHaveGrownTo(stamp)) {
            header.content = FileChecksum.ofFirst(Source.HEAD_BYTES, file);
        }
    }

    private static boolean isFor(Request request, Found found, Ledger ledger, String entry) {
        return Requests.isForSource(request, found.name() + entry + ledger.header().suffix);
    }

    private List<Found> find(Request request) throws IOException {
        Map<Path, InputFile> present = new HashMap<>();
        Stream.concat(watched.get().stream(), kept.files(folder.site(), folder.instrument()).stream())
                .forEach(file -> present.put(folder.ledgerOf(file.name()), file));
        String source = request.getFile();
        // The source is a file's name, perhaps followed by an entry or a suffix.
        Map<Path, String> named = new HashMap<>();
        for (int end = 1; end <= source.length(); end++) {
            if (end == source.length() || source.charAt(end) == '!' || source.charAt(end) == '#') {
                String name = source.substring(0, end);
                named.put(folder.ledgerOf(name), name);
                named.put(folder.rotatedLedgerOf(name, ""), name);
                named.put(folder.rotatedLedgerOf(name, source.substring(Math.max(0, source.lastIndexOf('#')))), name);
            }
        }
        List<Found> found = new ArrayList<>();
        for (Path ledger : source.isEmpty() ? folder.ledgers() : named.keySet()) {
            LedgerHeader header = LedgerHeader.read(ledger);
            InputFile file = present.get(ledger);
            String name = header.name != null ? header.name : file != null ? file.name() : named.get(ledger);
            // A file that is being read may not have reached the period yet.
            if (Files.exists(ledger)
                    && (folder.isLocked(ledger) || header.minutes().overlaps(Requests.span(request)))) {
                found.add(new Found(ledger, name, file == null ? null : file.path(), header.minutes()));
            }
        }
        return found;
    }
}
