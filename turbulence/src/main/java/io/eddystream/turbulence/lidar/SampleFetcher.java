package io.eddystream.turbulence.lidar;

import java.util.Arrays;
import java.util.List;

/**
 * Reads the samples of rays of which only times and angles are known. It caches the last interval read. For one thread.
 */
final class SampleFetcher {

    /** Seconds; the largest rounding error of a ray's time when it is counted from another origin. */
    private static final double ROUNDING = 1e-7;

    private final RaySource source;
    private List<Rays> held = List.of();
    private long from;
    private long to;

    SampleFetcher(RaySource source) {
        this.source = source;
    }

    /** Reads the rays from one time to another, both included, unless they are cached. */
    void hold(double first, double last) {
        if (first < from || last >= to) {
            from = (long) Math.floor(first);
            to = (long) Math.floor(last) + 1;
            held = source.read(from, to);
        }
    }

    /** The chosen rays of a group, with their samples. */
    Rays fetch(Rays group, int[] chosen) {
        double[] times =
                Arrays.stream(chosen).mapToDouble(i -> group.times()[i]).toArray();
        hold(times[0], times[times.length - 1]);
        for (Rays candidate : held) {
            if (candidate.probe().equals(group.probe())
                    && candidate.snrThreshold() == group.snrThreshold()
                    && Arrays.equals(candidate.ranges(), group.ranges())) {
                int[] indices = new int[times.length];
                Arrays.setAll(
                        indices, i -> Math.min(candidate.size() - 1, candidate.indexAt(times[i] - from - ROUNDING)));
                Rays rays = candidate.select(indices);
                return new Rays(
                        rays.probe(),
                        rays.ranges(),
                        times,
                        rays.azimuths(),
                        rays.elevations(),
                        rays.velocity(),
                        rays.snr(),
                        rays.snrThreshold());
            }
        }
        throw new IllegalStateException("the source lacks rays whose angles it gave");
    }
}
