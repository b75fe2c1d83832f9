package io.eddystream.simulator;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a lidar points: a cycle of rays that repeats.
 *
 * @param rays in order of time
 * @param period seconds from the start of one cycle to the start of the next
 */
public record Scan(List<Ray> rays, double period) {
    /**
     * One ray: the accumulation of pulses that gives one velocity at each gate.
     *
     * @param time its middle, in seconds from the start of the cycle
     * @param azimuth at its middle
     * @param dwell its length, s
     * @param sweep degrees of azimuth turned meanwhile; the arc is taken as straight, which holds to about 6°
     */
    public record Ray(double time, double azimuth, double elevation, double dwell, double sweep) {
        public Ray {
            Require.within("ray time (s)", time, 0, 1e7);
            Require.within("azimuth (degrees)", azimuth, -1e6, 1e6);
            Require.within("elevation (degrees)", elevation, -90, 180);
            Require.within("dwell (s)", dwell, 0, 600);
            Require.within("sweep (degrees)", sweep, -15, 15);
            azimuth -= 360 * Math.floor(azimuth / 360);
        }
    }

    public Scan {
        rays = List.copyOf(rays);
        Require.within("rays in a scan", rays.size(), 1, 1e6);
        double previous = 0;
        for (Ray ray : rays) {
            Require.within("ray time (s)", ray.time(), previous, period);
            previous = ray.time();
        }
        Require.within("scan period (s)", period, 1e-3, 1e7);
    }

    /** A vertical beam with no pause between rays. */
    public static Scan stare(double dwell) {
        return stare(0, 90, dwell, dwell);
    }

    public static Scan stare(double azimuth, double elevation, double dwell, double interval) {
        return new Scan(List.of(new Ray(dwell / 2, azimuth, elevation, dwell, 0)), interval);
    }

    /** Beam swinging: north, east, south and west at one elevation, then vertical. */
    public static Scan profiler(double elevation, double dwell, double interval) {
        List<Ray> rays = new ArrayList<>(vad(4, elevation, dwell, interval).rays());
        rays.add(new Ray(4 * interval + dwell / 2, 0, 90, dwell, 0));
        return new Scan(rays, 5 * interval);
    }

    /** Evenly spaced azimuths from north, with the beam at rest during each ray. */
    public static Scan vad(int beams, double elevation, double dwell, double interval) {
        List<Ray> rays = new ArrayList<>();
        for (int i = 0; i < beams; i++) {
            rays.add(new Ray(i * interval + dwell / 2, 360.0 * i / beams, elevation, dwell, 0));
        }
        return new Scan(rays, beams * interval);
    }

    /** A continuous cone; a negative step turns anticlockwise. */
    public static Scan cone(double elevation, double step, double dwell) {
        return sector(elevation, 0, step, (int) Math.round(360 / Math.abs(step)), dwell);
    }

    /** A continuous sweep that jumps back to its first azimuth. */
    public static Scan sector(double elevation, double firstAzimuth, double step, int count, double dwell) {
        Require.within("rays in a sweep", count, 1, 1e6);
        List<Ray> rays = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            rays.add(new Ray((i + 0.5) * dwell, firstAzimuth + i * step, elevation, dwell, step));
        }
        return new Scan(rays, count * dwell);
    }

    /** This scan, then the same rays in reverse. */
    public Scan backAndForth() {
        List<Ray> both = new ArrayList<>(rays);
        for (int i = rays.size() - 1; i >= 0; i--) {
            Ray ray = rays.get(i);
            both.add(new Ray(2 * period - ray.time(), ray.azimuth(), ray.elevation(), ray.dwell(), -ray.sweep()));
        }
        return new Scan(both, 2 * period);
    }

    /** The same rays, with a pause that fills the cycle up to this many seconds. */
    public Scan every(double seconds) {
        return new Scan(rays, seconds);
    }

    /** The middle of the nth ray of a record, s. */
    double time(int n) {
        int cycle = n / rays.size();
        return cycle * period + ray(n).time();
    }

    Ray ray(int n) {
        return rays.get(n % rays.size());
    }

    int raysWithin(double seconds) {
        Require.within("rays in one record", seconds / period * rays.size(), 0, 1e7);
        int wholeCycles = (int) (seconds / period);
        int count = wholeCycles * rays.size();
        while (time(count) < seconds) {
            count++;
        }
        return count;
    }
}
