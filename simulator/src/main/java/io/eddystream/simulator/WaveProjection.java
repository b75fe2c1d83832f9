package io.eddystream.simulator;

/** Adds a wave, as the gates of a lidar measure it, to their sums. Not thread-safe. */
interface WaveProjection {
    void add(Wave wave, LineSums sums);
}
