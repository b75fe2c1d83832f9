package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.lidar.WindField;
import java.util.Arrays;

/**
 * The wind that carries the air through a lidar's beam, and how it was measured. ε goes with its speed to a power
 * between -1 and -2.5, so the speed's error belongs in the interval.
 *
 * @param scans how many brief wind scans it is the mean of, which need not be whole; 0 if it was measured throughout
 */
public record Advection(Wind wind, double scans) {
    /** Times in a window at which the wind between scans is taken. */
    private static final int MOMENTS = 20;

    /** A wind that was measured all through the window. */
    public static Advection continuous(Wind wind) {
        return new Advection(wind, 0);
    }

    /** A wind without error, as a simulation knows it. */
    public static Advection exact(Wind wind) {
        return new Advection(wind, Double.POSITIVE_INFINITY);
    }

    /**
     * The mean wind in [from, to) at one height. Between brief scans it is the mean of the interpolated wind, which
     * uses every scan in the window and the two beside it.
     *
     * @param scanTimes s, when the wind profiles were taken, rising
     */
    public static Advection over(WindField.Column column, double[] scanTimes, double from, double to) {
        Wind mean = column.mean(from, to);
        if (mean.isKnown() || !column.at((from + to) / 2).isKnown()) {
            return continuous(mean);
        }
        double east = 0;
        double north = 0;
        double speed = 0;
        int known = 0;
        double[] weights = new double[scanTimes.length];
        for (int i = 0; i <= MOMENTS; i++) {
            double time = from + (to - from) * ((double) i / MOMENTS);
            Wind wind = column.at(time);
            if (wind.isKnown()) {
                east += wind.east();
                north += wind.north();
                speed += wind.speed();
                known++;
                addInterpolation(scanTimes, time, weights);
            }
        }
        double stretch = east == 0 && north == 0 ? 0 : speed / known / Math.hypot(east, north);
        double squares = Arrays.stream(weights).map(weight -> weight * weight).sum();
        return new Advection(new Wind(east * stretch, north * stretch), squares > 0 ? known * known / squares : 1);
    }

    /** Adds the weights with which the scans give the wind at one time. */
    private static void addInterpolation(double[] scanTimes, double time, double[] weights) {
        int after = 0;
        while (after < scanTimes.length && scanTimes[after] < time) {
            after++;
        }
        if (after > 0 && after < scanTimes.length) {
            double share = (time - scanTimes[after - 1]) / (scanTimes[after] - scanTimes[after - 1]);
            weights[after - 1] += 1 - share;
            weights[after] += share;
        } else if (scanTimes.length > 0) {
            weights[Math.max(0, after - 1)]++;
        }
    }

    /** How a fixed point moves through the air, m/s. */
    Vec pointVelocity() {
        return new Vec(-wind.east(), -wind.north(), 0);
    }
}
