package io.eddystream.turbulence.lidar;

/**
 * The numbers of good and of weak samples at one gate.
 *
 * @param good how many have a velocity
 * @param weak how many were dropped for low SNR
 */
record SampleCounts(int good, int weak) {

    static SampleCounts of(Rays rays, int gate) {
        int good = 0;
        int weak = 0;
        for (int ray = 0; ray < rays.size(); ray++) {
            good += Float.isFinite(rays.velocity()[gate][ray]) ? 1 : 0;
            weak += rays.isWeak(gate, ray) ? 1 : 0;
        }
        return new SampleCounts(good, weak);
    }
}
