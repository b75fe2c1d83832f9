package io.eddystream.ingest.lidar;

import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import java.util.Arrays;

/** Collects the rays of one {@link RayGroup} until its block is complete. The arrays are reused for the next block. */
final class RayGroupBuffer {
    /** Loggers and converters mark gaps with -999, -9999 and the like. */
    private static final float FILL = 999;

    private final GateLayout layout;
    private final ProbeSettings probe;
    private int rays;
    private int[] times = new int[0];
    private float[] azimuths = new float[0];
    private float[] elevations = new float[0];
    private float[] velocity = new float[0];
    private float[] snr = new float[0];

    RayGroupBuffer(GateLayout layout, ProbeSettings probe) {
        this.layout = layout;
        this.probe = probe;
    }

    boolean suits(GateLayout otherLayout, ProbeSettings otherProbe) {
        return layout.hasGatesOf(otherLayout) && probe.equals(otherProbe);
    }

    boolean isEmpty() {
        return rays == 0;
    }

    /** The bytes that the next ray adds to the block. The first ray also adds the ranges and the probe settings. */
    int bytesOfNextRay() {
        int gates = layout.gates();
        return Float.BYTES * (3 + 2 * gates) + (isEmpty() ? 128 + Float.BYTES * gates : 0);
    }

    void add(int microsInMinute, float azimuth, float elevation, RawRay ray) {
        int gates = layout.gates();
        if (rays == times.length) {
            int room = Math.max(1, 2 * rays);
            times = Arrays.copyOf(times, room);
            azimuths = Arrays.copyOf(azimuths, room);
            elevations = Arrays.copyOf(elevations, room);
            velocity = Arrays.copyOf(velocity, room * gates);
            snr = Arrays.copyOf(snr, room * gates);
        }
        times[rays] = microsInMinute;
        azimuths[rays] = azimuth;
        elevations[rays] = elevation;
        for (int gate = 0, at = rays * gates; gate < gates; gate++, at++) {
            velocity[at] = Math.abs(ray.velocity[gate]) < FILL ? ray.velocity[gate] : Float.NaN;
            snr[at] = ray.snr[gate] > -FILL && ray.snr[gate] <= Float.MAX_VALUE ? ray.snr[gate] : Float.NaN;
        }
        rays++;
    }

    void clear() {
        rays = 0;
    }

    /** A copy of the rays so far. */
    RayGroup pack() {
        int samples = rays * layout.gates();
        return new RayGroup(
                probe.gateLength(),
                probe.pulseWidth(),
                probe.dwell(),
                probe.pulses(),
                probe.pointsPerGate(),
                probe.nyquist(),
                probe.spectralWidth(),
                probe.snrThreshold(),
                Packed.of(layout.ranges()),
                Packed.of(times, rays),
                Packed.of(azimuths, rays),
                Packed.of(elevations, rays),
                Packed.of(velocity, samples),
                Packed.of(snr, samples),
                Packed.empty());
    }
}
