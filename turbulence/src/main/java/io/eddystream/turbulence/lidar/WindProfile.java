package io.eddystream.turbulence.lidar;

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

    Wind wind(int level) {
        return new Wind(east[level], north[level]);
    }
}
