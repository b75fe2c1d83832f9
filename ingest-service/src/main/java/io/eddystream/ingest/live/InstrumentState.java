package io.eddystream.ingest.live;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The stored state of one instrument, for both watched and uploaded files: the files' ledgers, the orders to read
 * them again, and the time of its latest sample.
 */
final class InstrumentState {
    private static final Logger LOG = LoggerFactory.getLogger(InstrumentState.class);
    /**
     * A sample further in the future than this has a wrong time. It is ignored, or a stopped instrument would look
     * active for years.
     */
    private static final long FURTHEST_AHEAD = Duration.ofDays(1).toMillis();

    private static final int REMEMBERED_NOTES = 100;

    private final Instrument instrument;
    private final LedgerFolder folder;
    private final OrderFile orderFile;
    private final SettingsTimeline reading;
    private final Acknowledgements acknowledgements = new Acknowledgements();
    private final CountDownLatch checked = new CountDownLatch(1);
    private final AtomicLong lastSample = new AtomicLong(Long.MIN_VALUE);
    private final AtomicLong kafkaWait = new AtomicLong();
    private final Set<String> notes = ConcurrentHashMap.newKeySet();

    /** @param root the folder of all instruments' ledgers */
    InstrumentState(Instrument instrument, Path root) {
        this.instrument = instrument;
        folder = new LedgerFolder(root, instrument.site(), instrument.id());
        orderFile = new OrderFile(folder);
        reading = SettingsTimeline.of(instrument).reading();
    }

    static Topic rawTopicOf(Instrument instrument) {
        return switch (instrument.kind()) {
            case SONIC -> Topic.RAW_SONIC;
            case LIDAR -> Topic.RAW_LIDAR;
            case MET -> Topic.RAW_MET;
        };
    }

    Instrument instrument() {
        return instrument;
    }

    Topic rawTopic() {
        return rawTopicOf(instrument);
    }

    LedgerFolder folder() {
        return folder;
    }

    Path ledgerOf(String fileName) {
        return folder.ledgerOf(fileName);
    }

    /**
     * Waits until blocks may be sent, and no other thread sends or withdraws this file's.
     *
     * @throws KafkaException if the first check of Kafka takes longer than an upload may wait
     */
    LedgerFolder.Lock lock(String fileName) {
        awaitCheck();
        return folder.lock(ledgerOf(fileName));
    }

    OrderFile orderFile() {
        return orderFile;
    }

    Orders orders() {
        return orderFile.orders();
    }

    Acknowledgements acknowledgements() {
        return acknowledgements;
    }

    /** Compares the instrument with what was applied before, and orders what the changes need. */
    void applySettings() {
        List<String> changes = orderFile.apply(reading, instrument.files());
        if (!changes.isEmpty()) {
            LOG.info("{}: the settings for reading have changed: {}", instrument.key(), String.join("; ", changes));
        }
    }

    /** States in a block's id the settings with which it was read. */
    void stamp(BlockId id) {
        id.setReadWith(reading.checksumAt(id.getMinute().toEpochMilli()));
    }

    /**
     * Lets blocks be sent. Before that, Kafka must be checked for losses, which new records would hide, and earlier
     * requests must be applied, which are not meant for new files.
     */
    void markChecked() {
        checked.countDown();
    }

    boolean isChecked() {
        return checked.getCount() == 0;
    }

    private void awaitCheck() {
        try {
            if (!checked.await(IngestTimings.USUAL.upload(), TimeUnit.MILLISECONDS)) {
                throw new KafkaException("Kafka has not answered since ingest started");
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    /** The milliseconds for which its readers have waited for Kafka, in all. */
    long kafkaWait() {
        return kafkaWait.get();
    }

    void addKafkaWait(long millis) {
        kafkaWait.addAndGet(millis);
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
}
