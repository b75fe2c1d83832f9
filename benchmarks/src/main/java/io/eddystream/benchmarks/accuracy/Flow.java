package io.eddystream.benchmarks.accuracy;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import java.util.function.DoubleFunction;

/** The air of each run of a trial. */
@FunctionalInterface
interface Flow {
    /**
     * The air by height.
     *
     * @param middle m, the height in the middle of what the instrument sees
     */
    DoubleFunction<Air> of(int run, double middle);

    /** The same turbulence at all heights, with the air's own wind at the middle one. */
    static Flow uniform(Air air) {
        return (run, middle) -> centred(air, middle);
    }

    static DoubleFunction<Air> centred(Air air, double middle) {
        return air.withWindGradient(air.shear().gradient(), middle)::at;
    }

    /** What a lidar records. Air that is the same at every height takes the simulator's quicker way. */
    static LidarRecord measure(Lidar lidar, DoubleFunction<Air> air, Scan scan, double seconds, long seed) {
        return air.apply(10).equals(air.apply(200))
                ? lidar.measure(air.apply(10), scan, seconds, seed)
                : lidar.measureProfile(air, scan, seconds, seed);
    }
}
