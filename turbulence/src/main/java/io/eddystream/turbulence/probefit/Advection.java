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

    /** The variance of the logarithm of the speed, at the height of a volume. */
    double logVariance(LargeEddies large, Volume volume) {
        if (scans == Double.POSITIVE_INFINITY) {
            return 0;
        }
        double ofScans =
                scans > 0 ? large.scanWindError(Math.abs(volume.centre().z()), volume.spread()) / scans : 0;
        // However many scans there are, they see no more air than a continuous measurement.
        return (Math.max(ofScans, large.meanWindError()) + unseenChange) / (wind.speed() * wind.speed());
    }
}
