package io.eddystream.qc;

import io.eddystream.platform.kafka.Stage;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Weather;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each raw block through the tests for its kind. An empty block passes too, since it withdraws an earlier one. */
final class QcStage extends Stage {
    private static final Logger LOG = LoggerFactory.getLogger(QcStage.class);

    private final Network network;
    private final ScreeningSettings settings = new ScreeningSettings();
    /** The stations seen so far, so that each is logged once. No result depends on this set. */
    private final Set<String> stationsSeen = new HashSet<>();

    QcStage(Network network) {
        super(QcService.NAME);
        this.network = network;
    }

    /** A task cannot publish while it starts, so the settings are compared at its first tick. */
    @Override
    protected void start(ProcessorContext<String, byte[]> context) {
        KeyValueStore<Bytes, byte[]> store = context.getStateStore(ScreeningSettings.STORE);
        List<Instrument> own = network.instruments().stream()
                .filter(instrument -> owns(instrument.site()))
                .toList();
        AtomicReference<Cancellable> once = new AtomicReference<>();
        once.set(context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, now -> {
            Objects.requireNonNull(once.get()).cancel();
            own.forEach(instrument -> settings.apply(instrument, store)
                    .forEach(request -> publish(Topic.REQUESTS, Keys.of(request), request)));
        }));
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        if (record instanceof SonicBlock block) {
            Blocks.check(block);
            ScreeningCounter counter = ScreeningCounter.before(block);
            SonicBlock screened = SonicBlocks.screen(block, stampedSetup(block.getId(), Kind.SONIC));
            publish(Topic.QC_SONIC, Keys.of(block.getId()), screened);
            publishCounts(block.getId(), counter.after(screened));
        } else if (record instanceof LidarBlock block) {
            Blocks.check(block);
            ScreeningCounter counter = ScreeningCounter.before(block);
            LidarBlock screened = LidarBlocks.screen(block, stampedSetup(block.getId(), Kind.LIDAR));
            publish(Topic.QC_LIDAR, Keys.of(block.getId()), screened);
            publishCounts(block.getId(), counter.after(screened));
        } else if (record instanceof MetBlock block) {
            Blocks.check(block);
            share(block);
        } else {
            throw unexpected(record);
        }
    }

    /**
     * Publishes a station's rain and weather. A site's records share a partition, so one copy on a topic reaches all of
     * its instruments.
     */
    private void share(MetBlock block) {
        String key = Keys.of(block.getId());
        if (block.getTimes().hasRemaining()
                && stationsSeen.add(key)
                && !block.getRain().hasRemaining()) {
            LOG.info("{} has no rain column; unless another station there has one, precipitation is not screened", key);
        }
        Settings qc = stampedSetup(block.getId(), Kind.MET).qc();
        Exclusion rain = MetBlocks.exclusion(block, qc);
        Weather weather = MetBlocks.weather(block);
        // Also publish what nothing at the site needs today: its first lidar may come with archived data.
        publish(Topic.QC_SONIC, key, rain);
        publish(Topic.QC_SONIC, key, weather);
        publish(Topic.QC_LIDAR, key, rain);
        publish(Topic.QC_LIDAR, key, weather);
        publishCounts(
                block.getId(),
                ScreeningCounter.of(block, qc.get(QcOptions.RAIN_THRESHOLD).floatValue()));
    }

    /** An empty block withdraws the counts of the block that it replaces. */
    private void publishCounts(BlockId id, Optional<Screening> counts) {
        publishEncoded(
                Topic.SCREENING,
                Keys.ofScreening(id),
                counts.map(Records::encode).orElse(null));
    }

    /** The setup with which a block is screened. Its checksum is written into the block's identity. */
    private Setup stampedSetup(BlockId id, Kind kind) {
        Instrument instrument = network.instrument(id.getSite(), id.getInstrument(), kind);
        settings.stamp(id, instrument);
        return QcService.setupOf(id, instrument);
    }
}
