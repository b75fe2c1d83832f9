package io.eddystream.turbulence.probefit;

import java.util.Arrays;

/**
 * The spectrum of the velocity along a beam over two wavenumbers: κ, the frequency over the probe's speed, and q, the
 * wavenumber along the beam. It holds for any range gate, which only filters q. It depends on L only through κL.
 */
final class PlaneSpectrum {
    /** Nodes of κL, which start and step as those of a {@link BeamTensor} do. */
    static final int NODES = 78;
    /** Nodes of q / κ. The first also holds all below it. */
    static final int RATIOS = 70;
    /** The node of q / κ = 1. */
    static final int UNIT_RATIO = 39;

    /** Waves whose frequency is under 0.0015 of their wavenumber add nothing. */
    private static final int SLOWEST = RingFrequencies.UNIT + 28;

    private static final int TENSOR_ROW = BeamTensor.NODES * Shapes.SHEARS;
    private static final int ROW = NODES * Shapes.SHEARS;

    /** By [sign][ratio][node and Γ], the variance for each unit of ln κ, over (ε / κ)^⅔. */
    private final float[][][] density = new float[2][RATIOS][ROW];

    private final float[] shifted = new float[ROW];

    /** The velocities are those that {@link RingFrequencies} takes. */
    PlaneSpectrum(BeamTensor tensor, Vec velocity, double sweeping) {
        for (int ring = 0; ring < BeamTensor.RINGS; ring++) {
            RingFrequencies frequencies = new RingFrequencies(ring, velocity, sweeping);
            for (int sign = 0; sign < 2; sign++) {
                addRing(tensor, ring, frequencies, sign);
                if (ring == 0) {
                    repeatTowardNormalPlane(density[sign]);
                }
            }
        }
    }

    /** By node and Γ, for waves whose frequency has the sign of q, or the other. */
    float[] density(boolean sameSign, int ratio) {
        return density[sameSign ? 0 : 1][ratio];
    }

    private void addRing(BeamTensor tensor, int ring, RingFrequencies frequencies, int sign) {
        float[] sum = new float[TENSOR_ROW];
        boolean filled = false;
        double logCosine = Math.log(BeamTensor.cosine(ring)) / Shapes.LOG_STEP;
        double solidAngle = BeamTensor.solidAngle(ring);
        for (int node = 0; node <= SLOWEST; node++) {
            if (node < RingFrequencies.NODES) {
                filled = sumSpokes(tensor, ring, frequencies.probabilities(sign == 0, node), sum);
            }
            if (filled) {
                double speed = RingFrequencies.speed(node);
                double rarity = Math.min(1, speed / RingFrequencies.speed(RingFrequencies.NODES - 1));
                double weight = solidAngle * rarity * Math.cbrt(speed * speed);
                int steps = node - RingFrequencies.UNIT;
                shift(sum, steps);
                CubicInterpolation cubic = CubicInterpolation.within(UNIT_RATIO + logCosine + steps, RATIOS);
                for (int i = 0; i < 4; i++) {
                    RowSums.add(shifted, weight * cubic.weights()[i], density[sign][cubic.first() + i]);
                }
            }
        }
    }

    private static boolean sumSpokes(BeamTensor tensor, int ring, double[] probabilities, float[] sum) {
        Arrays.fill(sum, 0);
        boolean filled = false;
        for (int spoke = 0; spoke < probabilities.length; spoke++) {
            if (probabilities[spoke] != 0) {
                RowSums.add(tensor.density(ring, spoke), probabilities[spoke], sum);
                filled = true;
            }
        }
        return filled;
    }

    /** Turns a row by kL into one by κL, for waves whose k is the given number of steps above κ. */
    private void shift(float[] byWavenumber, int steps) {
        int from = Math.max(0, -steps) * Shapes.SHEARS;
        int to = Math.min(ROW, TENSOR_ROW - steps * Shapes.SHEARS);
        Arrays.fill(shifted, 0, from, 0);
        System.arraycopy(byWavenumber, from + steps * Shapes.SHEARS, shifted, from, to - from);
        for (int done = Shapes.SHEARS; to < ROW; to += done, done *= 2) {
            System.arraycopy(shifted, to - done, shifted, to, Math.min(done, ROW - to));
        }
    }

    /** The rings between the first and the normal plane are like the first, each with a smaller q and area. */
    private static void repeatTowardNormalPlane(float[][] byRatio) {
        double shrink = Math.exp(-Shapes.LOG_STEP);
        for (int ratio = RATIOS - 1; ratio > 0; ratio--) {
            RowSums.add(byRatio[ratio], ratio > 1 ? shrink : shrink / (1 - shrink), byRatio[ratio - 1]);
        }
    }
}
