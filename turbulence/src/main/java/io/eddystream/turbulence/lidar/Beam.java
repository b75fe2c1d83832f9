package io.eddystream.turbulence.lidar;

/**
 * The time series in one fixed direction. It has gaps where the lidar did something else.
 *
 * @param rays at least one
 * @param azimuth degrees clockwise from true north; 0 for a vertical beam
 * @param elevation degrees to the nearest tenth, so that a scanner's jitter moves no height; exactly 90 if vertical
 */
public record Beam(Rays rays, double azimuth, double elevation) {

    boolean isVertical() {
        return elevation == 90;
    }

    /** Metres above the lidar of each gate's centre. */
    double[] heights() {
        return Gates.heights(rays, elevation);
    }
}
