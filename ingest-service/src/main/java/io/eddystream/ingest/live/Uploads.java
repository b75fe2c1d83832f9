package io.eddystream.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.FileReport;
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
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives whole files from field computers. Only the ledger of an upload is stored, not the file. */
final class Uploads {
    private static final Logger LOG = LoggerFactory.getLogger(Uploads.class);
    private static final Pattern NAME = Pattern.compile("[^/\\\\\\p{Cc}]{1,255}");
    /** The prefix of an upload's source name. No path of a watched file has it. */
    private static final String SOURCE = "upload://";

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
    private record SiteAccess(byte[] token, int limitMib, Semaphore places) {}

    private final Map<String, SiteAccess> accessBySite = new HashMap<>();
    private final Map<String, InstrumentState> instrumentStates = new HashMap<>();
    private final Semaphore readers = new Semaphore(MOST_READING, true);
    private final SharedProducer sharedProducer;

    Uploads(Network network, List<InstrumentState> allFeeds, SharedProducer sharedProducer) {
        this.sharedProducer = sharedProducer;
        allFeeds.forEach(instrumentState ->
                instrumentStates.put(instrumentState.instrument().key(), instrumentState));
        for (Site site : network.sites()) {
            Optional<Secret> secret = site.settings().find(SiteKeys.UPLOAD_TOKEN);
            Optional<String> token = secret.flatMap(Secret::reveal);
            int limit = site.settings().get(SiteKeys.UPLOAD_LIMIT);
            token.ifPresent(text ->
                    accessBySite.put(site.id(), new SiteAccess(hash(text), limit, new Semaphore(MOST_AT_A_SITE))));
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

    /** Returns once Kafka has every block of the file. The body is not touched unless the token is right. */
    List<FileReport> receive(Request request, InputStream body) throws UploadRefusedException {
        SiteAccess access = admit(request);
        InstrumentState instrumentState = instrumentStates.get(request.site() + '/' + request.instrument());
        if (instrumentState == null) {
            throw new UploadRefusedException(404, "the site has no such instrument");
        }
        if (request.name() != null && !NAME.matcher(request.name()).matches()) {
            throw new UploadRefusedException(
                    400, "a file's name has 1 to 255 characters, and no slashes or control characters");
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

    private List<FileReport> spoolAndSend(
            Request request, InstrumentState instrumentState, SiteAccess access, InputStream body)
            throws IOException, UploadRefusedException {
        Path spool = Files.createTempFile("eddystream-", ".upload");
        try {
            MessageDigest content = sha256();
            try (OutputStream out = Files.newOutputStream(spool)) {
                byte[] buffer = new byte[64 * 1024];
                long length = 0;
                for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                    length += count;
                    checkSize(length, access);
                    content.update(buffer, 0, count);
                    out.write(buffer, 0, count);
                }
                if (length < request.length()) {
                    throw new UploadRefusedException(400, "the body is shorter than its Content-Length");
                }
            }
            // Without digits, which 'file-time' could take for a time.
            String unnamed =
                    Base64.getEncoder().encodeToString(content.digest()).replaceAll("[^A-Za-z]", "");
            return send(instrumentState, SOURCE + (request.name() == null ? unnamed : request.name()), spool);
        } finally {
            Files.deleteIfExists(spool);
        }
    }

    private List<FileReport> send(InstrumentState instrumentState, String name, Path file) throws IOException {
        synchronized (instrumentState) {
            readers.acquireUninterruptibly();
            try {
                FilePublisher delivery = FilePublisher.ofAll(instrumentState, name, sharedProducer);
                List<FileReport> reports = Formats.read(file, name, instrumentState.instrument(), delivery);
                reports.forEach(delivery::report);
                delivery.finish("uploaded");
                return reports;
            } finally {
                readers.release();
            }
        }
    }

    private static void checkSize(long length, SiteAccess access) throws UploadRefusedException {
        if (length > access.limitMib() * MIB) {
            throw new UploadRefusedException(
                    413, "the file is over the site's 'upload-limit' of " + access.limitMib() + " MiB");
        }
    }

    private static byte[] hash(String token) {
        return sha256().digest(token.getBytes(UTF_8));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
