package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Rays;
import java.util.Optional;

/**
 * A stare's ε from the differences between a gate and its neighbours. It is rougher than the fit in time, but hardly
 * depends on the wind speed, so it can take back part of that speed's error.
 *
 * @param variance that of the difference between this ln ε and the fit's, were the wind exact
 */
record RangeCheck(double logEpsilon, double variance) {
    /** The error of ln ε from an uncertain range weight, and from the change of ε along the beam. */
    private static final double MODEL_ERROR = 0.1;

    /** Real gates share some of their noise, so the check is not used where noise is a larger part of a difference. */
    private static final double MOST_NOISE = 0.25;

    /** Standard deviations beyond which a neighbour is taken to see something else, such as a cloud. */
    private static final double CREDIBLE = 3.5;

    /** Neighbours further off than so many lengths of the probe say more about the integral scale than about ε. */
    private static final double FURTHEST = 2.5;

    /** Compares a gate with the nearest gate on each side that does not overlap it. */
    static Optional<RangeCheck> of(BeamSeries beam, GatePairs pairs, Vec velocity, int scale, double noise) {
        Rays rays = beam.beam().rays();
        Volume here = beam.volume(velocity);
        double recorded = 0;
        double expected = 0;
        double freedom = 0;
        int sides = 0;
        for (int way = -1; way <= 1; way += 2) {
            int other = neighbour(rays, beam.gate(), way, FURTHEST * Math.sqrt(12 * here.spread()));
            GatePairs.Difference difference = other < 0 ? null : pairs.between(rays, beam.gate(), other);
            if (difference != null && 2 * difference.samples() > beam.samples()) {
                double[] byEddy = new double[Eddies.COUNT];
                double apart = rays.ranges()[other] - rays.ranges()[beam.gate()];
                Eddies.addCovariance(here, here, 2, byEddy);
                Eddies.addCovariance(here, here.after(apart, here.axis()), -2, byEddy);
                expected += Eddies.sum(byEddy, Eddies.Shape.VON_KARMAN, scale);
                recorded += difference.variance();
                freedom += difference.independentSamples();
                sides++;
            }
        }
        double ofNoise = 2 * sides * noise;
        if (!(ofNoise < MOST_NOISE * recorded && expected > 0)) {
            return Optional.empty();
        }
        double gain = 1.5 * recorded / (recorded - ofNoise);
        return Optional.of(new RangeCheck(
                1.5 * Math.log((recorded - ofNoise) / expected),
                gain * gain * 2 / freedom + MODEL_ERROR * MODEL_ERROR));
    }

    /**
     * Moves a fit toward this value by the part of their difference that the wind's error explains.
     *
     * @param fromWind the part of the fit's variance that comes from the wind
     */
    Consensus correct(Consensus fit, double fromWind) {
        double difference = logEpsilon - fit.logEpsilon();
        if (!(Math.abs(difference) < CREDIBLE * Math.sqrt(fromWind + variance))) {
            return fit;
        }
        double share = fromWind / (fromWind + variance);
        return new Consensus(fit.logEpsilon() + share * difference, fit.variance() - share * fromWind, fit.disagree());
    }

    /** The gate's index, or -1 if there is none within reach. */
    private static int neighbour(Rays rays, int gate, int way, double reach) {
        for (int other = gate + way; other >= 0 && other < rays.gates(); other += way) {
            double apart = Math.abs(rays.ranges()[other] - rays.ranges()[gate]);
            if (apart >= 0.99 * rays.probe().gateLength()) {
                return apart <= reach ? other : -1;
            }
        }
        return -1;
    }
}
