package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Wind;

/**
 * The wind that carries the air through a lidar's beam, and how it was measured. ε goes with its speed to a power
 * between -1 and -2.5, so the speed's error belongs in the interval.
 *
 * @param scans how many brief wind scans it is the mean of, which need not be whole; 0 if it was measured throughout
 * @param unseenChange m²/s², the error variance from changes of the wind between those scans
 */
public record Advection(Wind wind, double scans, double unseenChange) {

    /** A wind that was measured all through the window. */
    public static Advection continuous(Wind wind) {
        return new Advection(wind, 0, 0);
    }

    /** A wind without error, as a simulation knows it. */
    public static Advection exact(Wind wind) {
        return new Advection(wind, Double.POSITIVE_INFINITY, 0);
    }

    /** How a fixed point moves through the air, m/s. */
    Vec pointVelocity() {
        return new Vec(-wind.east(), -wind.north(), 0);
    }

    /**
     * The error of a wind, in m²/s².
     *
     * @param variance of each component, about the wind that carried the eddies in this window
     * @param climateVariance the same about the mean of many such windows, which is what shears the eddies
     * @param excessSquare by how much the squared speed is too high, since each scan's error across the wind adds to it
     */
    record WindError(double variance, double climateVariance, double excessSquare) {}

    /**
     * @param height m above the lidar
     * @param spread m², the variance of the range weight
     * @param gain the variance of a wind that is fitted to an arc, over that from all round
     */
    WindError error(LargeEddies large, double height, double spread, double gain) {
        if (scans == Double.POSITIVE_INFINITY) {
            return new WindError(0, 0, 0);
        }
        double ofScan = scans > 0 ? large.scanWindError(height, spread) : 0;
        double ofWindow = large.meanWindError();
        // A wind that is measured all round and throughout is the very wind that carried the eddies.
        double variance = Math.max(scans > 0 ? ofScan / scans : 0, (gain - 1) * ofWindow) + unseenChange;
        return new WindError(variance, Math.max(variance, gain * ofWindow + unseenChange), ofScan);
    }
}
