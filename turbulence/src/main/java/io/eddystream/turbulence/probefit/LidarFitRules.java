package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.NoiseModel;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.trace.Trace;
import java.util.Optional;

/** The constants and tests that the fits of fixed beams and of sweeps share. */
final class LidarFitRules {
    /** m²/s² that rounding and pointing add to the noise of the best signal. */
    private static final double NOISE_FLOOR = 2e-4;

    /** m²/s², assumed without a signal-to-noise ratio. */
    private static final double UNKNOWN_NOISE = 0.01;

    /**
     * Standard deviations of a step beyond which a value is an outlier. Probe averaging makes steps nearly Gaussian.
     */
    static final double OUTLIER_LIMIT = 5;

    /** Fewer good samples than this cannot determine three unknowns. */
    static final int FEWEST_SAMPLES = 20;

    /** The typical ratio of the total velocity variance to the variance that a gate resolves. */
    private static final double TOTAL_PER_RESOLVED = 1.4;

    private LidarFitRules() {}

    /** The noise variance that the signal-to-noise ratio of a gate's good samples suggests, m²/s². */
    static double usualNoise(Rays rays, int gate) {
        float[] snr = rays.snr()[gate];
        float[] velocity = rays.velocity()[gate];
        double sum = 0;
        int count = 0;
        for (int ray = 0; ray < snr.length; ray++) {
            if (!Float.isNaN(velocity[ray]) && snr[ray] > 0) {
                sum += snr[ray];
                count++;
            }
        }
        double noise = new NoiseModel(rays.probe()).variance(sum / count);
        return noise >= 0 && Double.isFinite(noise) ? noise + NOISE_FLOOR : UNKNOWN_NOISE;
    }

    /** The reason why this wind allows no fit; empty if it allows one. */
    static Optional<Reason> exclusionReason(Advection advection, Limits limits, Trace trace) {
        double speed = advection.wind().speed();
        if (!Double.isFinite(speed)) {
            return Optional.of(Reason.NO_WIND);
        }
        return speed < limits.calm() || speed == 0
                ? Optional.of(trace.reason(
                        Reason.CALM, "The wind speed is {} m/s; the least is {} m/s.", speed, limits.calm()))
                : Optional.empty();
    }

    /** A first guess at the sweeping velocity's standard deviation, m/s. {@link SpeedPrior} corrects it. */
    static double roughSweeping(SeriesStatistics statistics) {
        return Math.sqrt(TOTAL_PER_RESOLVED * statistics.variance());
    }
}
