package io.eddystream.qc;

import io.eddystream.platform.kafka.Stage;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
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
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each raw block through the tests for its kind. An empty block passes too, since it withdraws an earlier one. */
final class QcStage extends Stage {
    private static final Logger LOG = LoggerFactory.getLogger(QcStage.class);

    private final Network network;
    /** The stations seen so far, so that each is logged once. No result depends on this set. */
    private final Set<String> stationsSeen = new HashSet<>();

    QcStage(Network network) {
        super(QcService.NAME);
        this.network = network;
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        if (record instanceof SonicBlock block) {
            Blocks.check(block);
            ScreeningCounter counter = ScreeningCounter.before(block);
            SonicBlock screened = SonicBlocks.screen(block, setup(block.getId(), Kind.SONIC));
            publish(Topic.QC_SONIC, Keys.of(block.getId()), screened);
            publishCounts(block.getId(), counter.after(screened));
        } else if (record instanceof LidarBlock block) {
            Blocks.check(block);
            ScreeningCounter counter = ScreeningCounter.before(block);
            LidarBlock screened = LidarBlocks.screen(block, setup(block.getId(), Kind.LIDAR));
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
        Exclusion rain =
                MetBlocks.exclusion(block, setup(block.getId(), Kind.MET).qc());
        Weather weather = MetBlocks.weather(block);
        // Also publish for a kind of instrument that the site lacks today: its first lidar may come with archived data.
        publish(Topic.QC_SONIC, key, rain);
        publish(Topic.QC_SONIC, key, weather);
        publish(Topic.QC_LIDAR, key, rain);
        if (givesWind(block.getId())) {
            publish(Topic.QC_LIDAR, key, weather);
        }
    }

    /** An empty block withdraws the counts of the block that it replaces. */
    private void publishCounts(BlockId id, Optional<Screening> counts) {
        publishEncoded(
                Topic.SCREENING,
                Keys.ofScreening(id),
                counts.map(Records::encode).orElse(null));
    }

    /** Whether a lidar takes its wind from this station. */
    private boolean givesWind(BlockId station) {
        return network.site(station.getSite()).stream()
                .flatMap(site -> site.instruments(Kind.LIDAR).stream())
                .anyMatch(lidar -> station.getInstrument().equals(lidar.windFrom()));
    }

    private Setup setup(BlockId id, Kind kind) {
        return network.instrument(id.getSite(), id.getInstrument(), kind)
                .at(id.getMinute().toEpochMilli());
    }
}
