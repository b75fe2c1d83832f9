package io.eddystream.qc;

import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.RainNotice;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.SonicKeys;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.Stores;

/** The quality-control service, which reads the raw topics and writes {@code qc.sonic}, {@code qc.lidar} and {@code screening}. */
public final class QcService {
    public static final String NAME = "qc";

    private QcService() {}

    public static Pipe pipe(Network network) {
        return new Pipe(
                NAME,
                List.of(Topic.RAW_SONIC, Topic.RAW_LIDAR, Topic.RAW_MET),
                List.of(Topic.QC_SONIC, Topic.QC_LIDAR, Topic.SCREENING, Topic.REQUESTS),
                () -> new QcStage(network),
                List.of(Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(ScreeningSettings.STORE), Serdes.Bytes(), Serdes.ByteArray())));
    }

    /**
     * What the service makes of one raw block for the estimators, without Kafka: the screened block, or a station's rain
     * and weather. The raw block is not changed.
     *
     * @throws IllegalArgumentException if the service would set the block aside
     */
    public static List<SpecificRecord> screen(SpecificRecord raw, Instrument instrument) {
        SpecificRecord copy = Records.decode(Records.encode(raw));
        if (copy instanceof SonicBlock block) {
            Blocks.check(block);
            return List.of(SonicBlocks.screen(block, setupOf(block.getId(), instrument)));
        }
        if (copy instanceof LidarBlock block) {
            Blocks.check(block);
            return List.of(LidarBlocks.screen(block, setupOf(block.getId(), instrument)));
        }
        MetBlock block = (MetBlock) copy;
        Blocks.check(block);
        return List.of(
                MetBlocks.exclusion(block, setupOf(block.getId(), instrument).qc()), MetBlocks.weather(block));
    }

    /** The setup with which a block is screened. */
    static Setup setupOf(BlockId id, Instrument instrument) {
        return instrument.at(id.getMinute().toEpochMilli());
    }

    /** The tests that this network leaves out, a sentence each, for whoever starts the service to show once. */
    public static List<String> notices(Network network) {
        Stream<String> rain =
                RainNotice.of(
                        network,
                        "no rain gauge",
                        site -> site.instruments(Kind.MET).isEmpty())
                        .stream();
        return Stream.concat(rain, wakeNotices(network).stream()).toList();
    }

    /** Those of the {@link #notices} that are about a wake which cannot be tested. */
    public static List<String> wakeNotices(Network network) {
        return network.instruments().stream()
                .filter(sonic -> sonic.setups().stream()
                        .map(Setup::settings)
                        .anyMatch(settings -> settings.find(SonicKeys.WAKE).isPresent()
                                && settings.find(CommonKeys.AZIMUTH).isEmpty()))
                .map(sonic -> sonic.key()
                        + " has a wake but no azimuth, so the wake is not screened unless its files give the bearing")
                .toList();
    }
}
