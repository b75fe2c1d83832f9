package io.eddystream.turbulence.lidar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The wind from one scan, or from one window of beam swinging. A level without a fit holds NaN.
 *
 * @param start s
 * @param end s
 * @param heights m above the lidar, rising
 * @param east m/s toward the east
 * @param north m/s toward the north
 * @param hasDirection false if only the speed is known, as from a sonic without an azimuth; the components then point
 *     anywhere
 */
public record WindProfile(
        double start, double end, double[] heights, double[] east, double[] north, boolean hasDirection) {
    /** A profile whose directions are known. */
    public WindProfile(double start, double end, double[] heights, double[] east, double[] north) {
        this(start, end, heights, east, north, true);
    }

    public double middle() {
        return (start + end) / 2;
    }

    /** This profile if it has a direction; otherwise its speeds in the direction of the nearest of the others. */
    WindProfile directedBy(List<WindProfile> others) {
        if (hasDirection) {
            return this;
        }
        return others.stream()
                .filter(other -> other.heights.length > 0 && other.wind(0).speed() > 0)
                .min(Comparator.comparingDouble(other -> Math.abs(other.middle() - middle())))
                .map(other -> turnedTo(other.wind(0)))
                .orElse(this);
    }

    private WindProfile turnedTo(Wind other) {
        double[] turnedEast = new double[heights.length];
        double[] turnedNorth = new double[heights.length];
        Arrays.setAll(turnedEast, level -> wind(level).speed() * other.east() / other.speed());
        Arrays.setAll(turnedNorth, level -> wind(level).speed() * other.north() / other.speed());
        return new WindProfile(start, end, heights, turnedEast, turnedNorth);
    }

    Wind wind(int level) {
        return new Wind(east[level], north[level]);
    }
}
