package io.eddystream.estimator.explain;

import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One ray's sample at a height.
 *
 * @param seconds see {@link SampleAxis}
 * @param range m along the beam
 * @param velocity NaN if it was dropped
 * @param snr linear
 * @param threshold dB under which the sample is weak
 * @param raw the velocity before quality control; null if that is not at hand
 */
record GateSample(
        double seconds,
        float azimuth,
        float elevation,
        float range,
        float velocity,
        float snr,
        double threshold,
        int flags,
        @Nullable Float raw) {
    /**
     * The samples of the rays that have a gate at a height, in order of time. A ray that two files have counts once.
     *
     * @param height m above the lens
     */
    static List<GateSample> at(double height, List<SampleBlock> blocks, SampleAxis axis) {
        Map<Double, GateSample> byTime = new TreeMap<>();
        for (SampleBlock block : blocks) {
            LidarBlock screened = (LidarBlock) block.screened();
            for (RayGroup group : screened.getGroups()) {
                int[] times = Packed.ints(group.getTimes());
                float[] azimuths = Packed.floats(group.getAzimuths());
                float[] elevations = Packed.floats(group.getElevations());
                float[] ranges = Packed.floats(group.getRanges());
                byte[] flags = Packed.bytes(group.getFlags());
                Optional<RayGroup> raw = rawGroup(block, group);
                for (int ray = 0; ray < times.length; ray++) {
                    double seconds = axis.seconds(screened.getId(), times[ray]);
                    int gate =
                            gateAt(height / Math.sin(Math.toRadians(elevations[ray])), ranges, group.getGateLength());
                    if (gate >= 0 && axis.shows(seconds)) {
                        int at = ray * ranges.length + gate;
                        byTime.putIfAbsent(
                                seconds,
                                new GateSample(
                                        seconds,
                                        azimuths[ray],
                                        elevations[ray],
                                        ranges[gate],
                                        value(group.getVelocity(), at),
                                        value(group.getSnr(), at),
                                        group.getSnrThreshold(),
                                        flags.length == 0 ? 0 : flags[at],
                                        raw.isEmpty() ? null : rawVelocity(raw.get(), ray, ranges[gate])));
                    }
                }
            }
        }
        return List.copyOf(byTime.values());
    }

    /** The gate nearest to a range, or -1 if none holds it. */
    private static int gateAt(double range, float[] ranges, double gateLength) {
        int nearest = -1;
        double least = gateLength / 2 + 0.01;
        for (int gate = 0; gate < ranges.length; gate++) {
            if (Math.abs(ranges[gate] - range) < least) {
                least = Math.abs(ranges[gate] - range);
                nearest = gate;
            }
        }
        return nearest;
    }

    private static Optional<RayGroup> rawGroup(SampleBlock block, RayGroup screened) {
        return block.raw() instanceof LidarBlock raw
                ? raw.getGroups().stream()
                        .filter(group -> group.getTimes().equals(screened.getTimes()))
                        .findFirst()
                : Optional.empty();
    }

    /** The raw group still has the gates that quality control removed, so its gate is found by the range. */
    private static @Nullable Float rawVelocity(RayGroup raw, int ray, float range) {
        float[] ranges = Packed.floats(raw.getRanges());
        int gate = Arrays.binarySearch(ranges, range);
        return gate < 0 ? null : value(raw.getVelocity(), ray * ranges.length + gate);
    }

    private static float value(ByteBuffer packed, int index) {
        return Packed.view(packed).getFloat(index * Float.BYTES);
    }
}
