package io.eddystream.qc;

import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Setup;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.turbulence.qc.Folds;
import io.eddystream.turbulence.qc.LidarChecks;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;

/** Screens a lidar's block. Near gates and hard targets leave it altogether: they never had a height to report. */
final class LidarBlocks {
    private LidarBlocks() {}

    /** Reuses the block's groups. */
    static LidarBlock screen(LidarBlock block, Setup setup) {
        List<RayGroup> kept = new ArrayList<>();
        for (RayGroup group : block.getGroups()) {
            float[] ranges = Packed.floats(group.getRanges());
            int[] gates = LidarChecks.usableGates(
                    ranges,
                    group.getGateLength(),
                    setup.settings().get(LidarKeys.MIN_RANGE),
                    setup.settings().get(LidarKeys.HARD_TARGETS));
            if (gates.length > 0) {
                screen(group, ranges, gates, setup);
                kept.add(group);
            }
        }
        return new LidarBlock(block.getId(), kept);
    }

    private static void screen(RayGroup group, float[] ranges, int[] gates, Setup setup) {
        float[] velocity = select(group.getVelocity(), ranges.length, gates);
        float[] snr = select(group.getSnr(), ranges.length, gates);
        double threshold = setup.settings().given(LidarKeys.SNR_THRESHOLD).orElse(group.getSnrThreshold());
        byte[] faults = Checks.lidar(setup, threshold)
                .apply(Packed.floats(group.getAzimuths()), Packed.floats(group.getElevations()), velocity, snr);
        if (group.getNyquist() > 0) {
            Folds.remove(velocity, gates.length, setup.qc().get(QcOptions.FOLD_STEP) * group.getNyquist(), faults);
        }
        group.setSnrThreshold(threshold);
        group.setRanges(Packed.of(select(group.getRanges(), ranges.length, gates)));
        group.setVelocity(Packed.of(velocity));
        group.setSnr(Packed.of(snr));
        group.setFlags(Flags.of(faults));
    }

    /** These gates of every ray, copied a run of neighbours at a time. */
    private static float[] select(ByteBuffer packed, int gatesPerRay, int[] gates) {
        FloatBuffer values = Packed.view(packed).asFloatBuffer();
        int rays = values.remaining() / gatesPerRay;
        float[] selected = new float[rays * gates.length];
        for (int first = 0, end = 1; first < gates.length; first = end++) {
            while (end < gates.length && gates[end] == gates[end - 1] + 1) {
                end++;
            }
            for (int ray = 0; ray < rays; ray++) {
                values.get(ray * gatesPerRay + gates[first], selected, ray * gates.length + first, end - first);
            }
        }
        return selected;
    }
}
