package io.eddystream.turbulence.lidar;

/** Finds a minimum between the points of an even grid. */
final class ParabolicMinimum {

    private ParabolicMinimum() {}

    /** The fractional index of the lowest point of the parabola through the best cost and its neighbours. */
    static double refine(double[] cost, int best) {
        if (best == 0 || best == cost.length - 1) {
            return best;
        }
        double curvature = cost[best - 1] - 2 * cost[best] + cost[best + 1];
        return curvature > 0 && Double.isFinite(curvature)
                ? best + (cost[best - 1] - cost[best + 1]) / (2 * curvature)
                : best;
    }
}
