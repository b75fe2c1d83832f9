package io.eddystream.app.fuzz;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.UnreadableRecordException;
import io.eddystream.schemas.Window;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;

/** Decodes an input as a record on a topic, and checks it as a service would. */
final class RecordCheck implements Check {
    static List<byte[]> seeds() {
        List<byte[]> records = new ArrayList<>();
        for (byte[] file : List.of(
                SonicSeeds.toa5().get(0),
                SonicSeeds.toa5().get(1),
                LidarSeeds.hpl().get(1))) {
            List<byte[]> blocks = new ArrayList<>();
            Formats.read(
                    Source.of("a", file), new Reading("a", null, (id, block) -> blocks.add(Records.encode(block))));
            blocks.stream().findFirst().ifPresent(records::add);
        }
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(10.0);
        level.setEpsilon(0.01f);
        level.setExcluded(List.of());
        level.setWarnings(List.of("slope"));
        Window window = new Window("s", "i", "probe-fit", Instant.EPOCH, Instant.EPOCH.plusSeconds(600), "a=1");
        records.add(Records.encode(new EpsilonProfile(window, List.of(level, level))));
        return records;
    }

    @Override
    public boolean run(byte[] input, Path folder) {
        SpecificRecord record;
        try {
            record = Records.decode(input);
        } catch (UnreadableRecordException refused) {
            if (refused.getCause() instanceof OutOfMemoryError) {
                throw refused;
            }
            return false;
        }
        Records.encode(record);
        try {
            if (record instanceof SonicBlock sonic) {
                Blocks.check(sonic);
            } else if (record instanceof LidarBlock lidar) {
                Blocks.check(lidar);
            } else if (record instanceof MetBlock met) {
                Blocks.check(met);
            }
            return true;
        } catch (IllegalArgumentException refused) {
            return false;
        }
    }
}
