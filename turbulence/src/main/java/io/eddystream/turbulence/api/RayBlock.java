package io.eddystream.turbulence.api;

import io.eddystream.turbulence.lidar.Probe;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/** A lidar's rays within one UTC minute that share their gates and probe. */
public final class RayBlock {
    final long minute;
    final int[] micros;
    final float[] azimuths;
    final float[] elevations;
    final Gates gates;
    final FloatBuffer velocity;
    final FloatBuffer snr;
    private float @Nullable [] velocityByGate;
    private float @Nullable [] snrByGate;

    /**
     * The gates, probe and threshold, which all rays of one series share.
     *
     * @param ranges m along the beam to each gate's centre
     * @param snrThreshold dB under which a sample is weak
     */
    public record Gates(Probe probe, FloatBuffer ranges, double snrThreshold) {
        float[] rangeArray() {
            float[] array = new float[ranges.remaining()];
            ranges.duplicate().get(array);
            return array;
        }
    }

    /**
     * The arrays and buffers are kept, and must not be changed.
     *
     * @param minute the start of the minute, in milliseconds since 1970
     * @param micros microseconds from the start of the minute to the middle of each ray
     * @param velocity m/s away from the lidar: all gates of the first ray, then those of the next
     * @param snr linear signal-to-noise ratio, in the same order
     */
    public RayBlock(
            long minute,
            int[] micros,
            float[] azimuths,
            float[] elevations,
            Gates gates,
            FloatBuffer velocity,
            FloatBuffer snr) {
        int samples = micros.length * gates.ranges.remaining();
        Arguments.sameLength("azimuths", azimuths.length, "micros", micros.length);
        Arguments.sameLength("elevations", elevations.length, "micros", micros.length);
        Arguments.sameLength("velocity", velocity.remaining(), "rays times gates", samples);
        Arguments.sameLength("snr", snr.remaining(), "rays times gates", samples);
        this.minute = minute;
        this.micros = micros;
        this.azimuths = azimuths;
        this.elevations = elevations;
        this.gates = gates;
        this.velocity = velocity.slice();
        this.snr = snr.slice();
    }

    /**
     * The velocities ordered by gate, then by ray. They are reordered on first use, since many methods use few of the
     * rays.
     */
    synchronized float[] velocityByGate() {
        if (velocityByGate == null) {
            velocityByGate = byGate(velocity.duplicate());
        }
        return velocityByGate;
    }

    synchronized float[] snrByGate() {
        if (snrByGate == null) {
            snrByGate = byGate(snr.duplicate());
        }
        return snrByGate;
    }

    private float[] byGate(FloatBuffer byRay) {
        int rays = micros.length;
        float[] byGate = new float[byRay.remaining()];
        float[] ray = new float[byGate.length / rays];
        for (int i = 0; i < rays; i++) {
            byRay.get(ray);
            for (int gate = 0, at = i; gate < ray.length; gate++, at += rays) {
                byGate[at] = ray[gate];
            }
        }
        return byGate;
    }
}
