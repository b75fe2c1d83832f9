package io.eddystream.simulator;

import java.util.Arrays;

/**
 * What a lidar measured.
 *
 * @param time the middle of each ray, s from the start
 * @param range each gate's centre, m; its height for a profiler
 * @param velocity [gate][ray], m/s away from the lidar
 * @param snr [gate][ray], linear; as in a real instrument it scatters, and can be negative where there is no signal
 */
public record LidarRecord(
        double[] time, double[] azimuth, double[] elevation, double[] range, double[][] velocity, double[][] snr) {
    static LidarRecord of(Scan scan, Lidar.Gates gates, double[][] velocity) {
        int rays = velocity[0].length;
        LidarRecord record = new LidarRecord(
                new double[rays],
                new double[rays],
                new double[rays],
                new double[gates.count()],
                velocity,
                new double[gates.count()][rays]);
        Arrays.setAll(record.time, scan::time);
        Arrays.setAll(record.azimuth, n -> scan.ray(n).azimuth());
        Arrays.setAll(record.elevation, n -> scan.ray(n).elevation());
        Arrays.setAll(record.range, gates::centre);
        return record;
    }

    public int rays() {
        return time.length;
    }
}
