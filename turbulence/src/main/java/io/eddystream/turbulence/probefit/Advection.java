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
     * @param variance of each component
     * @param excessSquare by how much the squared speed is too high, since each scan's error across the wind adds to it
     */
    record WindError(double variance, double excessSquare) {}

    /**
     * @param height m above the lidar
     * @param spread m², the variance of the range weight
     * @param gain a factor on the variance of a wind that was measured throughout
     */
    WindError error(LargeEddies large, double height, double spread, double gain) {
        if (scans == Double.POSITIVE_INFINITY) {
            return new WindError(0, 0);
        }
        double ofScan = scans > 0 ? large.scanWindError(height, spread) : 0;
        // However many scans there are, they see no more air than a continuous measurement.
        double variance = Math.max(scans > 0 ? ofScan / scans : 0, gain * large.meanWindError());
        return new WindError(variance + unseenChange, ofScan);
    }
}
