package io.eddystream.qc;

import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.platform.analysis.QcSettings;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.turbulence.api.LidarScreening;
import java.util.ArrayList;
import java.util.List;

/** Screens a lidar's block. Near gates and gates on hard targets are removed from it, and get no results. */
final class LidarBlocks {
    private LidarBlocks() {}

    /** The screened block. The ray groups of the input are changed and reused. */
    static LidarBlock screen(LidarBlock block, Setup setup) {
        LidarScreening screening = QcSettings.lidar(setup);
        List<RayGroup> kept = new ArrayList<>();
        for (RayGroup group : block.getGroups()) {
            screening.apply(BlockArrays.of(block.getId(), group)).ifPresent(screened -> {
                group.setSnrThreshold(screened.snrThreshold());
                group.setRanges(Packed.of(screened.ranges()));
                group.setVelocity(Packed.of(screened.velocity()));
                group.setSnr(Packed.of(screened.snr()));
                group.setFlags(Flags.of(screened.faults()));
                kept.add(group);
            });
        }
        return new LidarBlock(block.getId(), kept);
    }
}
