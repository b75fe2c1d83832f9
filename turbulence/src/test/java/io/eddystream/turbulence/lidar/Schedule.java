package io.eddystream.turbulence.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes down where a lidar points, ray by ray, and fills the rays with any field. */
final class Schedule {

    static final Probe HALO = new Probe(30, 170e-9, 1, 15000, 10, 19.4, 1.5);
    static final double THRESHOLD = 0.01;

    /** The radial velocity of a sample. */
    interface Field {
        double at(double time, double azimuth, double elevation, double range);
    }

    private final List<double[]> rays = new ArrayList<>();
    private double clock;

    static Field uniform(double east, double north, double up) {
        return (time, azimuth, elevation, range) -> {
            double az = Math.toRadians(azimuth);
            double el = Math.toRadians(elevation);
            return (east * Math.sin(az) + north * Math.cos(az)) * Math.cos(el) + up * Math.sin(el);
        };
    }

    /** One ray, which takes a second. */
    Schedule ray(double azimuth, double elevation) {
        rays.add(new double[] {clock + 0.5, ((azimuth % 360) + 360) % 360, elevation});
        return pause(1);
    }

    Schedule pause(double seconds) {
        clock += seconds;
        return this;
    }

    Schedule stare(double azimuth, double elevation, int count) {
        return sweep(azimuth, 0, count, elevation);
    }

    Schedule sweep(double first, double step, int count, double elevation) {
        for (int i = 0; i < count; i++) {
            ray(first + i * step, elevation);
        }
        return this;
    }

    /** Cycles of four slanted beams and a vertical one. */
    Schedule swing(int cycles) {
        for (int i = 0; i < cycles; i++) {
            sweep(0, 90, 4, 62).ray(0, 90);
        }
        return this;
    }

    Rays rays(Field field, float... ranges) {
        int size = rays.size();
        double[] times = new double[size];
        float[] azimuths = new float[size];
        float[] elevations = new float[size];
        float[][] velocity = new float[ranges.length][size];
        float[][] snr = new float[ranges.length][size];
        for (int i = 0; i < size; i++) {
            double[] ray = rays.get(i);
            times[i] = ray[0];
            azimuths[i] = (float) ray[1];
            elevations[i] = (float) ray[2];
            for (int gate = 0; gate < ranges.length; gate++) {
                velocity[gate][i] = (float) field.at(ray[0], ray[1], ray[2], ranges[gate]);
            }
        }
        Arrays.stream(snr).forEach(gate -> Arrays.fill(gate, 0.1f));
        return new Rays(HALO, ranges, times, azimuths, elevations, velocity, snr, THRESHOLD);
    }

    Scans scans() {
        return scans(rays(uniform(0, 0, 0), 100, 200));
    }

    static Scans scans(Rays... groups) {
        return Scans.recognise(List.of(groups), ScanRules.DEFAULT);
    }
}
