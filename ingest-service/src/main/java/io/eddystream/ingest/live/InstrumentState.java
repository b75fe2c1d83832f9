package io.eddystream.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.eddystream.platform.network.Instrument;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The stored state of one instrument, for both watched and uploaded files: the files' ledgers, and the time of its
 * latest sample.
 */
final class InstrumentState {
    static final String RESEND = "resend";

    private static final Logger LOG = LoggerFactory.getLogger(InstrumentState.class);
    private static final long LEDGER_LIFE = Duration.ofDays(30).toMillis();
    /**
     * A sample further in the future than this has a wrong time. It is ignored, or a stopped instrument would look
     * active for years.
     */
    private static final long FURTHEST_AHEAD = Duration.ofDays(1).toMillis();

    private static final int REMEMBERED_NOTES = 100;

    private final Instrument instrument;
    private final Path root;
    private final Path folder;
    private final AtomicLong lastSample = new AtomicLong(Long.MIN_VALUE);
    private final Set<String> notes = ConcurrentHashMap.newKeySet();

    /** @param root the folder of all instruments' ledgers */
    InstrumentState(Instrument instrument, Path root) {
        this.instrument = instrument;
        this.root = root;
        this.folder = root.resolve("sites").resolve(instrument.site()).resolve(instrument.id() + ".files");
    }

    Instrument instrument() {
        return instrument;
    }

    Path ledgerOf(String fileName) {
        return folder.resolve(UUID.nameUUIDFromBytes(fileName.getBytes(UTF_8)) + Ledger.EXTENSION);
    }

    /**
     * A value that changes whenever an operator touches a {@code resend} file. Ledger entries from an earlier value no
     * longer count as sent.
     */
    long resendGeneration() {
        return Math.max(
                root.resolve(RESEND).toFile().lastModified(),
                folder.resolve(RESEND).toFile().lastModified());
    }

    /** Records that Kafka has a sample of this time. */
    void delivered(long sample) {
        if (sample < System.currentTimeMillis() + FURTHEST_AHEAD) {
            lastSample.accumulateAndGet(sample, Math::max);
        }
    }

    /** Seconds since the latest sample; NaN before the first. */
    double age() {
        long last = lastSample.get();
        return last == Long.MIN_VALUE ? Double.NaN : (System.currentTimeMillis() - last) / 1000.0;
    }

    /** Logs a note only once, even if every file of the instrument gives it. */
    void note(String origin, String remark) {
        if (notes.size() >= REMEMBERED_NOTES) {
            notes.clear();
        }
        if (notes.add(remark)) {
            LOG.warn("{}: {}: {}", instrument.key(), origin, remark);
        }
    }

    /**
     * Reads the time of the latest sample from the ledgers, and deletes old ledgers that belong to none of these files.
     */
    void pruneLedgers(Collection<String> present) throws IOException {
        Files.createDirectories(folder);
        Set<Path> needed = present.stream().map(this::ledgerOf).collect(Collectors.toSet());
        try (DirectoryStream<Path> ledgers = Files.newDirectoryStream(folder, "*" + Ledger.EXTENSION)) {
            for (Path ledger : ledgers) {
                if (needed.contains(ledger)) {
                    continue;
                }
                Ledger.finished(ledger).ifPresent(finished -> delivered(finished.lastSample()));
                if (System.currentTimeMillis() - ledger.toFile().lastModified() > LEDGER_LIFE) {
                    Files.deleteIfExists(ledger);
                }
            }
        }
    }
}
