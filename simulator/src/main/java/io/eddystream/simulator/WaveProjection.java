package io.eddystream.simulator;

/** A way to add a wave, as the gates of a lidar see it, to their sums. For one thread. */
interface WaveProjection {
    void add(Wave wave, LineSums sums);
}
