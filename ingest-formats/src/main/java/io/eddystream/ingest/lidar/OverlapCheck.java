package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.network.LidarKeys;

/**
 * Detects gates that overlap although the file says that they do not, which makes every range about ten times too
 * large. In pure noise, a separate gate differs as much from its neighbour as from the tenth gate further on. If gates
 * advance by one sample in M, the mean square difference from the neighbour is about 1/min(M, 10) of that; in a smooth
 * profile it is 1/100.
 */
final class OverlapCheck {
    private static final int FAR = 10;
    private static final int PAIRS = 1000;
    private static final int MOST_RAYS = 100;
    /** The linear SNR, -21 dB, under which a gate is taken for noise. */
    private static final float NOISE = 0.008f;

    private final Problems problems;
    private double near;
    private double far;
    private int pairs;
    private int rays;

    OverlapCheck(Problems problems) {
        this.problems = problems;
    }

    void look(GateLayout layout, RawRay ray) {
        float[] ranges = layout.ranges();
        if (pairs >= PAIRS || rays++ >= MOST_RAYS || ranges.length < 10 * FAR) {
            return;
        }
        if (ranges[1] - ranges[0] < 0.9 * layout.stated(LidarKeys.GATE_LENGTH).orElse(0.0)) {
            return;
        }
        float[] snr = ray.snr;
        for (int gate = ranges.length / 2; gate + FAR < ranges.length; gate++) {
            if (Math.abs(snr[gate]) < NOISE && Math.abs(snr[gate + 1]) < NOISE && Math.abs(snr[gate + FAR]) < NOISE) {
                near += Math.pow(snr[gate + 1] - snr[gate], 2);
                far += Math.pow(snr[gate + FAR] - snr[gate], 2);
                pairs++;
            }
        }
        if (pairs >= PAIRS && near > 0.03 * far && near < 0.3 * far) {
            problems.note(
                    Problem.WHOLE_FILE,
                    "neighbouring gates share their noise, so they may overlap although the file does not say so; if"
                            + " they do, every height is wrong until you set 'gate-spacing'");
        }
    }
}
