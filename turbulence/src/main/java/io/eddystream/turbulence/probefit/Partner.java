package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Series;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The gate of the same beam that a gate is compared with: the nearest that lies a probe's length off, further out if
 * there is a good one there.
 *
 * @param separation m between the two, to the metre
 */
record Partner(double separation, Coherence coherence) {
    /** Nearer gates than so many pulse lengths share much of their noise. */
    private static final double NEAREST = 1.8;
    /** Gates further off than so many lengths of the probe have little in common. */
    private static final double FURTHEST = 2;
    /** The share of a gate's samples that its partner must have too. */
    private static final double LEAST_IN_COMMON = 0.85;

    /** @param series a gate's values on the beam's grid, without wild ones */
    static Optional<Partner> of(Rays rays, int gate, IntFunction<double[]> series, CrossPlan plan) {
        for (int way = 1; way >= -1; way -= 2) {
            int other = nearest(rays, gate, way);
            if (other >= 0) {
                double[] nearer = series.apply(Math.min(gate, other)).clone();
                double[] further = series.apply(Math.max(gate, other)).clone();
                for (int t = 0; t < nearer.length; t++) {
                    if (Double.isNaN(nearer[t] + further[t])) {
                        nearer[t] = Double.NaN;
                        further[t] = Double.NaN;
                    }
                }
                if (Series.count(nearer) >= LEAST_IN_COMMON * Series.count(series.apply(gate))) {
                    double separation = Math.rint(Math.abs(rays.ranges()[other] - rays.ranges()[gate]));
                    return Optional.of(new Partner(separation, new Coherence(nearer, further, plan)));
                }
            }
        }
        return Optional.empty();
    }

    /** The gate's index, or -1 if there is none within reach. */
    private static int nearest(Rays rays, int gate, int way) {
        Probe probe = rays.probe();
        double least = Math.max(1, 0.99 * Math.max(probe.gateLength(), NEAREST * probe.pulseLength()));
        for (int other = gate + way; other >= 0 && other < rays.gates(); other += way) {
            double apart = Math.abs(rays.ranges()[other] - rays.ranges()[gate]);
            if (apart >= least) {
                return apart <= FURTHEST * Math.sqrt(12 * Volume.spreadOf(probe)) ? other : -1;
            }
        }
        return -1;
    }
}
