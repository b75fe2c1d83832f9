package io.eddystream.ingest.live;

import io.eddystream.platform.kafka.DeadLetters;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Applies the topic {@code requests} to every instrument that has state here. Requests to send again are gathered until
 * they pause, so that a burst of them becomes one order. For one thread.
 */
final class RequestFollower {
    private static final Logger LOG = LoggerFactory.getLogger(RequestFollower.class);
    /** The longest that requests are gathered, as a multiple of the pause that ends a burst. */
    private static final int LONGEST_BURST = 30;

    /** One instrument, with the requests that it has gathered. */
    private static final class Recipient {
        final LedgerFolder folder;
        final OrderFile orderFile;
        final Forgetter forgetter;
        final List<Span> spans = new ArrayList<>();
        final Set<String> reasons = new LinkedHashSet<>();
        long position;

        Recipient(LedgerFolder folder, OrderFile orderFile, Forgetter forgetter) {
            this.folder = folder;
            this.orderFile = orderFile;
            this.forgetter = forgetter;
        }
    }

    private final KafkaView kafka;
    private final IngestTimings timings;
    private final List<Recipient> recipients = new ArrayList<>();
    private KafkaView.@Nullable TopicState topic;
    private boolean positioned;
    private boolean gathering;
    private long firstGathered;
    private long lastGathered;

    RequestFollower(KafkaView kafka, IngestTimings timings) {
        this.kafka = kafka;
        this.timings = timings;
    }

    void add(LedgerFolder folder, OrderFile orderFile, Forgetter forgetter) {
        recipients.add(new Recipient(folder, orderFile, forgetter));
    }

    /** Fits the stored positions to the topic as it is now, which may be new, shorter or absent. It does not save. */
    void meet(Optional<KafkaView.TopicState> found) {
        for (Recipient recipient : recipients) {
            OrderFile orderFile = recipient.orderFile;
            long stored = orderFile.position();
            long end = found.map(state -> state.endOf(recipient.folder.site())).orElse(0L);
            boolean isNew = found.isPresent()
                    && orderFile.isReplaced(Topic.REQUESTS, found.get().id());
            found.ifPresent(state -> orderFile.meet(Topic.REQUESTS, state.id()));
            if (isNew || stored == OrderFile.AT_END || (found.isPresent() && stored > end)) {
                positioned = false;
                orderFile.moveTo(isNew ? 0 : end);
            }
            positioned &= found.isPresent() && recipient.position <= end;
        }
        topic = found.orElse(null);
    }

    /** Saves what {@link #meet} has changed, also for instruments that are no longer configured. */
    void saveChanges() throws IOException {
        for (Recipient recipient : recipients) {
            recipient.orderFile.saveChanges();
        }
    }

    /**
     * Applies the requests that come within one poll, and returns whether there were any. After a fault it starts again
     * from the stored positions.
     */
    boolean poll() throws IOException, InterruptedException {
        KafkaView.TopicState known = topic;
        if (known == null || recipients.isEmpty()) {
            Thread.sleep(timings.poll());
            return false;
        }
        if (!positioned) {
            seek(known);
        }
        positioned = false;
        List<KafkaView.StoredRequest> polled = kafka.pollRequests(timings.poll());
        for (KafkaView.StoredRequest stored : polled) {
            Request request = decode(stored);
            for (Recipient recipient : List.copyOf(recipients)) {
                LedgerFolder folder = recipient.folder;
                if (request != null
                        && Requests.isForInstrument(request, folder.site(), folder.instrument())
                        && stored.partition() == known.partitionOf(folder.site())
                        && stored.offset() >= recipient.position) {
                    apply(request, stored.offset(), recipient);
                }
            }
        }
        long now = IngestTimings.now();
        if (gathering
                && (now - lastGathered >= timings.settle()
                        || now - firstGathered >= LONGEST_BURST * timings.settle())) {
            for (Recipient recipient : recipients) {
                store(recipient);
            }
            gathering = false;
        }
        positioned = true;
        return !polled.isEmpty();
    }

    /** Whether this instrument has met every request that was there at the last {@link #meet}. */
    boolean hasCaughtUp(LedgerFolder folder, OrderFile orderFile) {
        KafkaView.TopicState known = topic;
        if (known == null || orderFile.position() >= known.endOf(folder.site())) {
            return true;
        }
        return positioned && kafka.requestPosition(known.partitionOf(folder.site())) >= known.endOf(folder.site());
    }

    private void seek(KafkaView.TopicState known) {
        Map<Integer, Long> positions = new HashMap<>();
        for (Recipient recipient : recipients) {
            recipient.position = recipient.orderFile.position();
            recipient.spans.clear();
            recipient.reasons.clear();
            positions.merge(known.partitionOf(recipient.folder.site()), recipient.position, Math::min);
        }
        kafka.seekRequests(positions);
    }

    private static @Nullable Request decode(KafkaView.StoredRequest stored) {
        try {
            return stored.value() != null && Records.decode(stored.value()) instanceof Request request ? request : null;
        } catch (RuntimeException e) {
            LOG.warn(
                    "the request at offset {} of partition {} cannot be read, and is skipped: {}",
                    stored.offset(),
                    stored.partition(),
                    DeadLetters.reason(e));
            return null;
        }
    }

    private void apply(Request request, long offset, Recipient recipient) throws IOException {
        String action = request.getAction();
        if (Requests.span(request).length() <= 0) {
            return;
        }
        if (action.equals(Requests.FORGET)) {
            store(recipient);
            if (recipient.forgetter.forget(request)) {
                recipient.position = offset + 1;
                recipient.orderFile.advance(recipient.position, List.of());
            } else {
                recipients.remove(recipient);
            }
        } else if (action.equals(Requests.RESEND)
                || action.equals(Requests.RESTORE)
                || (action.equals(Requests.REPROCESS) && request.getMethod().isEmpty())) {
            if (action.equals(Requests.RESTORE)) {
                recipient.forgetter.restore(request);
            }
            recipient.spans.addAll(recipient.forgetter.spansOf(request));
            recipient.reasons.add(action + " (" + request.getReason() + ")");
            recipient.position = offset + 1;
            lastGathered = IngestTimings.now();
            firstGathered = gathering ? firstGathered : lastGathered;
            gathering = true;
        }
    }

    private static void store(Recipient recipient) throws IOException {
        if (!recipient.reasons.isEmpty()) {
            LOG.info(
                    "{}: asked to {}{}, for {}",
                    recipient.folder.key(),
                    recipient.reasons.iterator().next(),
                    recipient.reasons.size() > 1 ? " and more" : "",
                    LogText.periods(recipient.spans));
            recipient.orderFile.advance(recipient.position, recipient.spans);
            recipient.spans.clear();
            recipient.reasons.clear();
        }
    }
}
