package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import java.util.function.UnaryOperator;

/**
 * The beams of a profiling WINDCUBE. Its levels are heights, so the slanted and the vertical beam have different ranges.
 */
final class ProfilerBeams {
    private final double[] heights;
    private final double statedCone;
    private final double offset;
    private final Instrument instrument;
    private final GateLayout vertical;
    private GateLayout slanted;
    private double cone;

    /**
     * @param statedCone the file's degrees between the slanted beams and the vertical; can be NaN
     * @param offset the file's bearing of position 0; can be NaN
     * @param probe adds the probe settings that the file states
     */
    ProfilerBeams(
            double[] heights, double statedCone, double offset, Instrument instrument, UnaryOperator<GateLayout> probe)
            throws RefusedException {
        this.heights = heights;
        this.statedCone = statedCone;
        this.offset = offset;
        this.instrument = instrument;
        vertical = probe.apply(GateLayout.of(ranges(0))).withStated(CommonKeys.AZIMUTH, offset, -360, 360);
        slanted = vertical;
    }

    /** Points a ray at the zenith, and returns its gates. */
    GateLayout pointUp(RawRay ray) {
        ray.azimuth = 0;
        ray.elevation = 90;
        return vertical;
    }

    /** Points a ray, which must have its time, along a slanted beam, and returns its gates. */
    GateLayout point(RawRay ray, double position) throws RefusedException {
        // The beams are at right angles in the lidar's own frame, so any other position already has the offset in it.
        boolean turned = !isRightAngle(position) && isRightAngle(position - offset);
        ray.azimuth = turned ? position - offset : position;
        Settings settings = instrument.at(ray.time / 1000).settings();
        boolean stated = statedCone >= 5 && statedCone <= 60;
        double angle =
                settings.given(LidarKeys.CONE_ANGLE).orElse(stated ? statedCone : settings.get(LidarKeys.CONE_ANGLE));
        if (angle != cone) {
            cone = angle;
            slanted = vertical.at(ranges(angle));
        }
        ray.elevation = 90 - cone;
        return slanted;
    }

    static boolean isRightAngle(double degrees) {
        return Math.abs(Math.IEEEremainder(degrees, 90)) < 0.6;
    }

    private float[] ranges(double degreesFromVertical) {
        float[] ranges = new float[heights.length];
        for (int level = 0; level < ranges.length; level++) {
            ranges[level] = (float) (heights[level] / StrictMath.cos(Math.toRadians(degreesFromVertical)));
        }
        return ranges;
    }
}
