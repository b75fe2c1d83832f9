package io.eddystream.ingest.lidar;

/**
 * One ray of a text table, with the gates that the table lists for it.
 *
 * @param line where the ray starts
 * @param time microseconds since 1970 by the lidar's clock
 * @param ranges metres along the beam, rising
 * @param velocity by gate: m/s, taken as positive away from the lidar
 * @param snr by gate: the linear signal-to-noise ratio
 */
@SuppressWarnings("ArrayRecordComponent")
record TableRay(long line, long time, double azimuth, double elevation, float[] ranges, float[] velocity, float[] snr) {
    float farthest() {
        return ranges[ranges.length - 1];
    }
}
