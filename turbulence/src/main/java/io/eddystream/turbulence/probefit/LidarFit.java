package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.NoiseModel;
import io.eddystream.turbulence.lidar.Rays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the fits of fixed beams and of sweeps share. */
final class LidarFit {
    /** m, the range of the integral scale. Turbulence of a smaller scale is hidden within any lidar's probe. */
    private static final double SMALLEST_SCALE = 5;

    private static final double LARGEST_SCALE = 2000;

    /** All large scales look alike in a short record. Given even chances, their number alone would draw ε down. */
    private static final double SCALE_POWER = -0.5;

    /** m²/s² that rounding and pointing add to the noise of the best signal. */
    private static final double NOISE_FLOOR = 2e-4;

    /** m²/s², assumed without a signal-to-noise ratio. */
    private static final double UNKNOWN_NOISE = 0.01;

    /** Standard deviations of a step beyond which a value is wild. Probe averaging leaves steps near Gaussian. */
    static final double WILD_LIMIT = 5;

    /** Fewer good samples than this cannot tell three unknowns apart. */
    static final int FEWEST_SAMPLES = 40;

    /** The standard deviation over the wind speed beyond which frozen turbulence is doubtful. */
    private static final double HIGH_INTENSITY = 0.5;

    private LidarFit() {}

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

    static Prior prior(double usualNoise) {
        return Prior.of(Eddies.Shape.VON_KARMAN, SMALLEST_SCALE, LARGEST_SCALE, SCALE_POWER, usualNoise);
    }

    /** Why this wind allows no fit, if it does not. */
    static Optional<Reason> refusal(Advection advection, Limits limits) {
        double speed = advection.wind().speed();
        if (!Double.isFinite(speed)) {
            return Optional.of(Reason.NO_WIND);
        }
        return speed < limits.calm() || speed == 0 ? Optional.of(Reason.CALM) : Optional.empty();
    }

    /**
     * The power of the wind speed that ε goes with.
     *
     * @param faster the same bands under a wind that is faster by {@link Eddies#SCALE_STEP}
     * @param scaleSteps by how many steps the integral scale then seems larger
     */
    static double windPower(Fit fit, Prior prior, Bands bands, Bands faster, int scaleSteps) {
        int scale = Math.min(fit.scale(), Eddies.SCALES - 1 - scaleSteps);
        double change = Whittle.fit(faster, prior.at(scale + scaleSteps)).logEpsilon()
                - Whittle.fit(bands, prior.at(scale)).logEpsilon();
        return Double.isFinite(change) ? change / Math.log(Eddies.SCALE_STEP) : -1;
    }

    /** The large eddies that go with a value of ε, as a volume sees them in so many metres of air. */
    static LargeEddies largeEddies(Consensus value, List<Fit> fits, Tally tally, Volume volume, double fetch) {
        double[] seen = new double[Eddies.COUNT];
        Eddies.addCovariance(volume, volume, 1, seen);
        return LargeEddies.of(Math.exp(value.logEpsilon()), tally.variance() - ProbeFit.meanNoise(fits), seen, fetch);
    }

    static Set<Warning> warnings(Tally tally, Advection advection, LargeEddies large) {
        Set<Warning> warnings = tally.warnings();
        if (Math.sqrt(large.variance()) > HIGH_INTENSITY * advection.wind().speed()) {
            warnings.add(Warning.HIGH_INTENSITY);
        }
        return warnings;
    }
}
