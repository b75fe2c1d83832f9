package io.eddystream.turbulence.lidar;

/**
 * Cones, or sectors, that share gates, probe, elevation and step. They can turn either way.
 *
 * @param type cone or sector
 * @param rays the rays of all sweeps, in order of time
 * @param starts sweep s holds the rays from {@code starts[s]} up to {@code starts[s + 1]}
 * @param elevation degrees, to the nearest tenth
 * @param step degrees of azimuth from one ray to the next, to the nearest hundredth; positive
 */
public record Sweeps(ScanType type, Rays rays, int[] starts, double elevation, double step) {

    /** The number of sweeps, whole or not. */
    public int count() {
        return starts.length - 1;
    }

    /** Metres above the lidar of each gate's centre. */
    public double[] heights() {
        return Gates.heights(rays, elevation);
    }

    /** Metres that a gate moves from one ray to the next. */
    public double spacing(int gate) {
        return rays.ranges()[gate] * Math.cos(Math.toRadians(elevation)) * Math.toRadians(step);
    }
}
