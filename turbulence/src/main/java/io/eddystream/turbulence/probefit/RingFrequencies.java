package io.eddystream.turbulence.probefit;

/**
 * The frequencies at which a probe meets the waves of one ring of a {@link BeamTensor}. A wave of wavenumber k has the
 * frequency c k, where c is the probe's velocity along the wave vector plus a Gaussian sweeping velocity (Wilczek and
 * Narita 2012, Phys. Rev. E 86). This class gives the probability of each |c| on a logarithmic grid, for each spoke and
 * sign.
 */
final class RingFrequencies {
    /** The node of |c| = 1. Each node is {@link Shapes#LOG_STEP} slower than the one before. */
    static final int UNIT = 6;
    /** The probability for each unit of c hardly changes below the last node, at |c| = 0.025. */
    static final int NODES = UNIT + 17;

    /** Directions from one spoke to the next. */
    private static final int PARTS = 4;

    private static final double REACH = 4;
    private static final double[] SPEEDS = new double[NODES];

    static {
        for (int node = 0; node < NODES; node++) {
            SPEEDS[node] = speed(node);
        }
    }

    /** By [sign][node][spoke]; the positive frequencies come first. */
    private final double[][][] probabilities = new double[2][NODES][BeamTensor.SPOKES];

    /**
     * The velocities are scaled so that their combined size is about 1.
     *
     * @param velocity of the probe through the air: x along the first spoke, y along the horizontal spoke, z along the
     *     beam
     * @param sweeping the standard deviation of each component of the sweeping velocity; positive
     */
    RingFrequencies(int ring, Vec velocity, double sweeping) {
        double along = BeamTensor.cosine(ring);
        double across = Math.sqrt(1 - along * along);
        int count = PARTS * BeamTensor.SPOKES;
        double step = 2 * Math.PI / count;
        for (int i = 0; i < count; i++) {
            double cos = Math.cos(i * step);
            double sin = Math.sin(i * step);
            double mean = along * velocity.z() + across * (cos * velocity.x() + sin * velocity.y());
            double change = across * step * Math.abs(cos * velocity.y() - sin * velocity.x());
            // Neighbouring directions must overlap, or the probabilities would ripple.
            double deviation = Math.max(sweeping, 0.6 * change);
            if (Math.abs(mean) > REACH * deviation) {
                addNarrow(i, mean, deviation);
            } else {
                addWide(i, mean, deviation);
            }
        }
    }

    /** |c| at a node, also beyond the last. */
    static double speed(int node) {
        return Math.exp((UNIT - node) * Shapes.LOG_STEP);
    }

    /** The probability, by spoke, that a wave of the ring has this |c| and sign. */
    double[] probabilities(boolean positive, int node) {
        return probabilities[positive ? 0 : 1][node];
    }

    /** A Gaussian that the grid cannot resolve, as the three points of Gauss-Hermite quadrature. */
    private void addNarrow(int direction, double mean, double deviation) {
        for (int point = -1; point <= 1; point++) {
            double speed = Math.abs(mean) + point * Math.sqrt(3) * deviation;
            CubicInterpolation cubic = CubicInterpolation.within(UNIT - Math.log(speed) / Shapes.LOG_STEP, NODES);
            for (int i = 0; i < 4; i++) {
                add(direction, mean > 0 ? 0 : 1, cubic.first() + i, cubic.weights()[i] * (point == 0 ? 4 : 1) / 6);
            }
        }
    }

    private void addWide(int direction, double mean, double deviation) {
        double norm = Shapes.LOG_STEP / (deviation * Math.sqrt(2 * Math.PI));
        for (int sign = 0; sign < 2; sign++) {
            for (int node = 0; node < NODES; node++) {
                double score = ((1 - 2 * sign) * SPEEDS[node] - mean) / deviation;
                if (Math.abs(score) < REACH) {
                    add(direction, sign, node, norm * SPEEDS[node] * Math.exp(-score * score / 2));
                }
            }
        }
    }

    /** Shares a direction's probability between the spokes on either side of it. */
    private void add(int direction, int sign, int node, double probability) {
        double[] bySpoke = probabilities[sign][node];
        double share = probability / (PARTS * BeamTensor.SPOKES);
        double next = (double) (direction % PARTS) / PARTS;
        bySpoke[direction / PARTS] += (1 - next) * share;
        bySpoke[(direction / PARTS + 1) % BeamTensor.SPOKES] += next * share;
    }
}
