package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The coherence of a gate with a second gate of the same beam. The second gate is the nearest one that is a probe
 * length away: at longer range if a good gate lies there, otherwise at shorter range.
 *
 * @param separation m between the two, to the metre
 */
record GatePair(double separation, Coherence coherence) {
    /** Gates closer than this many pulse lengths share much of their noise. */
    private static final double NEAREST = 1.8;
    /** Gates more than this many probe lengths apart have little coherence. */
    private static final double FURTHEST = 2;
    /** The share of a gate's samples that the second gate must have too. */
    private static final double LEAST_IN_COMMON = 0.85;

    /**
     * The pair for a gate; null if no second gate is suitable.
     *
     * @param series a gate's evenly sampled series, without outliers
     */
    static @Nullable GatePair of(Rays rays, int gate, IntFunction<List<double[]>> series, CrossSpectrumBasis basis) {
        List<double[]> own = series.apply(gate);
        for (int way = 1; way >= -1; way -= 2) {
            int other = nearest(rays, gate, way);
            if (other >= 0) {
                List<double[]> theirs = series.apply(other);
                List<double[]> mine = withGapsOf(theirs, own);
                if (count(mine) >= LEAST_IN_COMMON * count(own)) {
                    theirs = withGapsOf(own, theirs);
                    return new GatePair(
                            Math.rint(Math.abs(rays.ranges()[other] - rays.ranges()[gate])),
                            way > 0 ? new Coherence(mine, theirs, basis) : new Coherence(theirs, mine, basis));
                }
            }
        }
        return null;
    }

    private static List<double[]> withGapsOf(List<double[]> others, List<double[]> series) {
        List<double[]> copies = new ArrayList<>();
        for (int i = 0; i < series.size(); i++) {
            double[] copy = series.get(i).clone();
            double[] other = others.get(i);
            for (int t = 0; t < copy.length; t++) {
                copy[t] = Double.isNaN(other[t]) ? Double.NaN : copy[t];
            }
            copies.add(copy);
        }
        return copies;
    }

    private static int count(List<double[]> series) {
        return series.stream().mapToInt(Series::count).sum();
    }

    /** The gate's index, or -1 if there is none within reach. */
    private static int nearest(Rays rays, int gate, int way) {
        Probe probe = rays.probe();
        double least = Math.max(1, 0.99 * Math.max(probe.gateLength(), NEAREST * probe.pulseLength()));
        for (int other = gate + way; other >= 0 && other < rays.gates(); other += way) {
            double apart = Math.abs(rays.ranges()[other] - rays.ranges()[gate]);
            if (apart >= least) {
                return apart <= FURTHEST * Math.sqrt(12 * ProbeVolume.spreadOf(probe)) ? other : -1;
            }
        }
        return -1;
    }
}
