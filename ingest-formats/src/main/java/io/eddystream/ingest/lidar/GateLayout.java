package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.LidarKeys;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The gate ranges of consecutive rays, and the probe settings that their file states, in the network file's units. */
final class GateLayout {
    static final int MAX_GATES = 20_000;
    /** Metres. */
    static final double MAX_RANGE = 1e6;
    /** dB, far under the noise of any lidar. */
    private static final double NO_THRESHOLD = -60;

    private final float[] ranges;
    private final Map<Key<? extends Number>, Double> stated;

    private GateLayout(float[] ranges, Map<Key<? extends Number>, Double> stated) {
        this.ranges = ranges;
        this.stated = stated;
    }

    /** @param ranges metres along the beam to each gate's centre */
    static GateLayout of(float[] ranges) throws RefusedException {
        checkGateCount(ranges.length);
        for (int gate = 0; gate < ranges.length; gate++) {
            if (!(ranges[gate] >= 0 && ranges[gate] < MAX_RANGE) || (gate > 0 && ranges[gate] <= ranges[gate - 1])) {
                throw new RefusedException(
                        "the ranges of the gates must rise, but gate " + gate + " is at " + ranges[gate] + " m");
            }
        }
        return new GateLayout(ranges, Map.of());
    }

    static void checkGateCount(long gates) throws RefusedException {
        if (gates < 1 || gates > MAX_GATES) {
            throw new RefusedException("a ray has " + gates + " gates; the limits are 1 and " + MAX_GATES);
        }
    }

    /**
     * A copy in which the file states this value. A value outside the limits, such as a fill value or NaN, is ignored.
     */
    GateLayout withStated(Key<? extends Number> key, double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            return this;
        }
        Map<Key<? extends Number>, Double> more = new HashMap<>(stated);
        more.put(key, value);
        return new GateLayout(ranges, more);
    }

    /** A copy for a file in which the lidar marks each sample good or bad. That status replaces the SNR threshold. */
    GateLayout withStatus() {
        return withStated(LidarKeys.SNR_THRESHOLD, NO_THRESHOLD, NO_THRESHOLD, 0);
    }

    /** A copy with the same probe and other gates. */
    GateLayout at(float[] otherRanges) throws RefusedException {
        return new GateLayout(of(otherRanges).ranges, stated);
    }

    Optional<Double> stated(Key<? extends Number> key) {
        return Optional.ofNullable(stated.get(key));
    }

    float[] ranges() {
        return ranges;
    }

    int gates() {
        return ranges.length;
    }

    boolean hasGatesOf(GateLayout other) {
        return ranges == other.ranges || Arrays.equals(ranges, other.ranges);
    }
}
