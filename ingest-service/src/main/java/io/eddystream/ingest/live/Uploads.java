package io.eddystream.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.files.Sha256;
import io.eddystream.platform.network.HttpToken;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Secret;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.SiteKeys;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives whole files from field computers. It keeps them on disk and sends their blocks. */
final class Uploads implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final Pattern NAME = Pattern.compile("[^/\\\\\\p{Cc}]{1,255}");
    private static final long MIB = 1 << 20;
    private static final int MOST_AT_A_SITE = 8;
    private static final int MOST_READING = 2;

    /** An upload that was refused, with its HTTP status. */
    static final class UploadRefusedException extends Exception {
        private static final long serialVersionUID = 1;

        private final int status;

        UploadRefusedException(int status, String message) {
            super(message);
            this.status = status;
        }

        int status() {
            return status;
        }
    }

    /** @param token its SHA-256, so that comparing takes the same time whatever is offered */
    private record SiteAccess(byte[] token, int limitMib, Semaphore places, UploadRetention retention) {}

    private final Map<String, SiteAccess> accessBySite = new HashMap<>();
    private final Map<String, InstrumentState> instrumentStates = new HashMap<>();
    private final Semaphore readers = new Semaphore(MOST_READING, true);
    private final SharedProducer sharedProducer;
    private final KeptUploads kept;
    private final ScheduledThreadPoolExecutor cleaner = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "upload-retention");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // UploadRetention logs its own faults.
    Uploads(Network network, List<InstrumentState> allFeeds, KeptUploads kept, SharedProducer sharedProducer) {
        this.kept = kept;
        try {
            kept.deleteDrafts();
        } catch (IOException e) {
            LOG.warn("unfinished uploads cannot be deleted: {}", e.toString());
        }
        this.sharedProducer = sharedProducer;
        allFeeds.forEach(instrumentState ->
                instrumentStates.put(instrumentState.instrument().key(), instrumentState));
        for (Site site : network.sites()) {
            Optional<Secret> secret = site.settings().find(SiteKeys.UPLOAD_TOKEN);
            Optional<String> token = secret.flatMap(Secret::reveal);
            int limit = site.settings().get(SiteKeys.UPLOAD_LIMIT);
            UploadRetention retention = new UploadRetention(kept, site);
            cleaner.scheduleWithFixedDelay(retention::apply, 0, 1, TimeUnit.HOURS);
            token.ifPresent(text -> accessBySite.put(
                    site.id(), new SiteAccess(hash(text), limit, new Semaphore(MOST_AT_A_SITE), retention)));
            if (secret.isPresent() && token.isEmpty()) {
                LOG.warn(
                        "uploads are off for site {}: the variable of its 'upload-token' is unset, or under {} characters",
                        site.id(),
                        Secret.MIN_LENGTH);
            }
        }
    }

    /**
     * What a request says before its body.
     *
     * @param name a file of the same name replaces this one; without a name, the content alone tells it from others
     * @param length -1 if it is not stated
     */
    record Request(
            String site,
            String instrument,
            @Nullable String name,
            @Nullable String authorization,
            long length) {
        @Override
        public String toString() {
            return "an upload for " + site + "/" + instrument;
        }
    }

    /** @param name under which the upload can be replaced or withdrawn */
    record Received(String name, List<FileReport> reports) {}

    /** Returns once the file is on disk and Kafka has every block of it. The body is not touched unless the token is right. */
    Received receive(Request request, InputStream body) throws UploadRefusedException {
        SiteAccess access = admit(request);
        InstrumentState instrumentState = stateOf(request);
        if (request.name() != null) {
            checkName(request.name());
        }
        checkSize(request.length(), access);
        if (!access.places().tryAcquire()) {
            throw new UploadRefusedException(
                    429, "the site already has " + MOST_AT_A_SITE + " uploads under way; try again");
        }
        try {
            return spoolAndSend(request, instrumentState, access, body);
        } catch (KafkaException e) {
            LOG.warn("{} was not taken: {}", instrumentState.instrument().key(), e.getMessage());
            throw new UploadRefusedException(503, "Kafka did not take the data; keep the file and send it again");
        } catch (IOException | UncheckedIOException e) {
            LOG.warn(
                    "an upload for {} was not taken: {}",
                    instrumentState.instrument().key(),
                    e.toString());
            throw new UploadRefusedException(503, "the file could not be received; keep it and send it again");
        } finally {
            access.places().release();
        }
    }

    /**
     * Withdraws an upload's blocks and deletes its kept copy. Returns its source, once Kafka has the withdrawals.
     *
     * @param request its name may also be the source, as an upload's answer gives it
     */
    @SuppressWarnings("try") // The lock is only held.
    String withdraw(Request request) throws UploadRefusedException {
        admit(request);
        InstrumentState instrumentState = stateOf(request);
        String name = Objects.requireNonNullElse(request.name(), "").replaceFirst('^' + KeptUploads.SOURCE, "");
        checkName(name);
        String source = KeptUploads.SOURCE + name;
        try (LedgerFolder.Lock lock = instrumentState.lock(source)) {
            if (Ledger.read(instrumentState.ledgerOf(source)).isBlank()) {
                // If the state folder was deleted, only reading the file again tells which blocks it gave.
                Path file = kept.find(request.site(), request.instrument(), source)
                        .orElseThrow(() -> new UploadRefusedException(
                                404,
                                "the instrument has no upload of this name; one that is no longer kept, or a"
                                        + " watched file, is removed with 'eddystream forget'"));
                send(instrumentState, source, file);
            }
            new Withdrawal(instrumentState, sharedProducer).ofLedger(instrumentState.ledgerOf(source), source, false);
            kept.delete(request.site(), request.instrument(), source);
        } catch (KafkaException | IOException | UncheckedIOException e) {
            LOG.warn(
                    "{}: {} was not withdrawn: {}", instrumentState.instrument().key(), source, e.toString());
            throw new UploadRefusedException(503, "the upload may be withdrawn only in part; ask again");
        }
        LOG.info("{}: {} is withdrawn", instrumentState.instrument().key(), source);
        return source;
    }

    private InstrumentState stateOf(Request request) throws UploadRefusedException {
        InstrumentState instrumentState = instrumentStates.get(request.site() + '/' + request.instrument());
        if (instrumentState == null) {
            throw new UploadRefusedException(404, "the site has no such instrument");
        }
        return instrumentState;
    }

    private static void checkName(String name) throws UploadRefusedException {
        if (!NAME.matcher(name).matches()) {
            throw new UploadRefusedException(
                    400, "a file's name has 1 to 255 characters, and no slashes or control characters");
        }
    }

    private SiteAccess admit(Request request) throws UploadRefusedException {
        SiteAccess access = accessBySite.get(request.site());
        if (access == null) {
            throw new UploadRefusedException(
                    403, "uploads are off for this site; they need an 'upload-token' in the network file");
        }
        if (!MessageDigest.isEqual(hash(HttpToken.offered(request.authorization())), access.token())) {
            throw new UploadRefusedException(401, "send the site's token as 'Authorization: Bearer TOKEN'");
        }
        return access;
    }

    private Received spoolAndSend(Request request, InstrumentState instrumentState, SiteAccess access, InputStream body)
            throws IOException, UploadRefusedException {
        Path draft;
        try {
            draft = kept.newDraft();
        } catch (IOException e) {
            throw notStored(request, e.toString());
        }
        try {
            if (request.length() > Files.getFileStore(draft).getUsableSpace()) {
                throw notStored(request, "it has " + request.length() + " bytes, and the disk has less free");
            }
            byte[] checksum = spool(request, access, body, draft);
            // Without digits, which 'file-time' could take for a time.
            String unnamed = Base64.getEncoder().encodeToString(checksum).replaceAll("[^A-Za-z]", "");
            String name = Objects.requireNonNullElse(request.name(), unnamed);
            long size = Files.size(draft);
            try {
                return new Received(name, keepAndSend(request, instrumentState, KeptUploads.SOURCE + name, draft));
            } finally {
                access.retention().added(size);
            }
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Writes the body to a file, and returns its SHA-256. */
    private static byte[] spool(Request request, SiteAccess access, InputStream body, Path draft)
            throws IOException, UploadRefusedException {
        MessageDigest content = Sha256.digest();
        try (OutputStream out = Files.newOutputStream(draft)) {
            byte[] buffer = new byte[64 * 1024];
            long length = 0;
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                length += count;
                checkSize(length, access);
                content.update(buffer, 0, count);
                try {
                    out.write(buffer, 0, count);
                } catch (IOException e) {
                    throw notStored(request, e.toString());
                }
            }
            if (length < request.length()) {
                throw new UploadRefusedException(400, "the body is shorter than its Content-Length");
            }
        }
        return content.digest();
    }

    /** Keeps the file before it is read, so that Kafka has no block whose file a kill has lost. */
    @SuppressWarnings("try") // The lock is only held.
    private List<FileReport> keepAndSend(Request request, InstrumentState instrumentState, String source, Path draft)
            throws IOException, UploadRefusedException {
        synchronized (instrumentState) {
            try (LedgerFolder.Lock lock = instrumentState.lock(source)) {
                Optional<List<FileReport>> useless = hasGoodCopy(request, instrumentState, source)
                        ? reportsIfUseless(instrumentState, source, draft)
                        : Optional.empty();
                if (useless.isPresent()) {
                    LOG.warn(
                            "{}: {} has no records, so the earlier upload of that name stays",
                            instrumentState.instrument().key(),
                            source);
                    return useless.get();
                }
                kept.pin(request.site(), request.instrument(), source, true);
                try {
                    return send(instrumentState, source, keep(request, source, draft));
                } finally {
                    kept.pin(request.site(), request.instrument(), source, false);
                }
            }
        }
    }

    private Path keep(Request request, String source, Path draft) throws UploadRefusedException {
        try {
            return kept.keep(request.site(), request.instrument(), source, draft);
        } catch (IOException e) {
            throw notStored(request, e.toString());
        }
    }

    /** Whether an upload of this name is kept, and Kafka has blocks of it. */
    private boolean hasGoodCopy(Request request, InstrumentState instrumentState, String source) throws IOException {
        return kept.find(request.site(), request.instrument(), source).isPresent()
                && !Ledger.read(instrumentState.ledgerOf(source)).earlier().isEmpty();
    }

    private Optional<List<FileReport>> reportsIfUseless(InstrumentState instrumentState, String source, Path file)
            throws IOException {
        readers.acquireUninterruptibly();
        try {
            return new WholeFile(instrumentState, source, file, sharedProducer).reportsIfUseless();
        } finally {
            readers.release();
        }
    }

    private List<FileReport> send(InstrumentState instrumentState, String source, Path file) throws IOException {
        readers.acquireUninterruptibly();
        try {
            return new WholeFile(instrumentState, source, file, sharedProducer).sendAll();
        } finally {
            readers.release();
        }
    }

    private static UploadRefusedException notStored(Request request, String cause) {
        LOG.error("{} cannot be stored ({}); free some disk, or lower the site's 'upload-storage'", request, cause);
        return new UploadRefusedException(
                507, "the server's disk is full or cannot be written; keep the file and send it again later");
    }

    @Override
    public void close() {
        cleaner.shutdownNow();
    }

    private static void checkSize(long length, SiteAccess access) throws UploadRefusedException {
        if (length > access.limitMib() * MIB) {
            throw new UploadRefusedException(
                    413, "the file is over the site's 'upload-limit' of " + access.limitMib() + " MiB");
        }
    }

    static byte[] hash(String text) {
        return Sha256.digest().digest(text.getBytes(UTF_8));
    }
}
