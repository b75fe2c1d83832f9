package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Wind;

/**
 * The wind that advects the air through a lidar's beam, and how it was measured. ε is proportional to the wind speed to
 * a power between -1 and -2.5, so the interval of ε includes the error of the speed.
 *
 * @param scans the effective number of short wind scans in the mean, which need not be whole; 0 if the wind was
 *     measured throughout
 * @param unseenChange m²/s², the error variance from changes of the wind between those scans, and between the
 *     place where it was measured and the gate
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

    /** The velocity of a fixed point relative to the air, m/s. */
    Vec pointVelocity() {
        return new Vec(-wind.east(), -wind.north(), 0);
    }

    /**
     * The error of a wind, in m²/s².
     *
     * @param variance of each component, about the wind that carried the eddies in this window
     * @param climateVariance the variance about the mean wind of many such windows, whose gradient is the shear
     * @param excessSquare the positive bias of the squared speed, caused by each scan's error across the wind
     */
    record WindError(double variance, double climateVariance, double excessSquare) {}

    /**
     * @param height m above the lidar
     * @param spread m², the variance of the range weight
     * @param gain the variance of a wind that is fitted to an arc, divided by that from a full circle
     */
    WindError error(LargeEddies large, double height, double spread, double gain) {
        if (scans == Double.POSITIVE_INFINITY) {
            return new WindError(0, 0, 0);
        }
        double ofScan = scans > 0 ? large.scanWindError(height, spread) : 0;
        double ofWindow = large.meanWindError();
        // A wind measured over the full circle and the whole window is exactly the wind that advected the eddies.
        double variance = Math.max(scans > 0 ? ofScan / scans : 0, (gain - 1) * ofWindow) + unseenChange;
        return new WindError(variance, Math.max(variance, gain * ofWindow + unseenChange), ofScan);
    }
}
