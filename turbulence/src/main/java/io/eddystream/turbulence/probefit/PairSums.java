package io.eddystream.turbulence.probefit;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Counts how the structure function D enters the products of a segment's increments. A gap is bridged by a straight
 * line, so every increment is a share of the difference of two real samples, and the expected product of any two is a
 * sum of four values of D. The expected spectrum is therefore exact for any pattern of gaps.
 */
final class PairSums {
    private final int length;

    /** By [kernel index][lag], flattened; empty until something is added. */
    private double[] sums = new double[0];

    PairSums(int length) {
        this.length = length;
    }

    /** Adds a segment without gaps. */
    void addWholeSegment() {
        for (int s = 1; s < length; s++) {
            for (int t = s; t < length; t++) {
                add(s, t, s - 1, s, t - 1, t, s == t ? 1 : 2);
            }
        }
    }

    /** Adds what a segment's gaps change, given the slots that hold a sample. */
    void addGaps(BitSet samples) {
        if (samples.cardinality() == length) {
            return;
        }
        // The increment into slot t is share[t] of the difference between the samples at left[t] and right[t].
        int[] left = new int[length];
        int[] right = new int[length];
        double[] share = new double[length];
        for (int from = samples.nextSetBit(0), to; (to = samples.nextSetBit(from + 1)) > 0; from = to) {
            Arrays.fill(left, from + 1, to + 1, from);
            Arrays.fill(right, from + 1, to + 1, to);
            Arrays.fill(share, from + 1, to + 1, 1.0 / (to - from));
        }

        for (int s = 1; s < length; s++) {
            if (share[s] == 1) {
                continue;
            }
            for (int t = 1; t < length; t++) {
                // A pair of two changed increments is visited twice.
                double times = share[t] == 1 ? 2 : 1;
                add(s, t, s - 1, s, t - 1, t, -times);
                add(s, t, left[s], right[s], left[t], right[t], times * share[s] * share[t]);
            }
        }
    }

    /** By [band][lag], the weight of D in each band's expected energy. */
    double[][] lagWeights(double[][] kernels) {
        double[][] weights = new double[kernels.length][length];
        double[] row = new double[length];
        for (int m = 0; m * length < sums.length; m++) {
            System.arraycopy(sums, m * length, row, 0, length);
            for (int b = 0; b < kernels.length; b++) {
                double kernel = kernels[b][m];
                double[] band = weights[b];
                for (int lag = 0; lag < row.length; lag++) {
                    band[lag] += kernel * row[lag];
                }
            }
        }
        return weights;
    }

    private void add(int s, int t, int leftS, int rightS, int leftT, int rightT, double times) {
        if (sums.length == 0) {
            sums = new double[(length + 1) * length];
        }
        int near = Math.abs(s - t) * length;
        int mirror = Math.min(s + t, 2 * length - s - t) * length;
        addLag(near, mirror, rightT - leftS, times / 2);
        addLag(near, mirror, leftT - rightS, times / 2);
        addLag(near, mirror, rightT - rightS, -times / 2);
        addLag(near, mirror, leftT - leftS, -times / 2);
    }

    private void addLag(int near, int mirror, int lag, double weight) {
        sums[near + Math.abs(lag)] += weight;
        sums[mirror + Math.abs(lag)] -= weight;
    }
}
